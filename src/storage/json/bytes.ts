/* A typed array is stored as its bytes, little-endian, in base64. */
import type { TypedArray } from '../../core/kinds.js';

declare function btoa(bytes: string): string;
declare function atob(text: string): string;

export const TYPED_ARRAYS: readonly string[] = [
  'Int8Array',
  'Uint8Array',
  'Uint8ClampedArray',
  'Int16Array',
  'Uint16Array',
  'Int32Array',
  'Uint32Array',
  'Float16Array',
  'Float32Array',
  'Float64Array',
  'BigInt64Array',
  'BigUint64Array',
];

/** A multiple of 3, so that only the last piece is padded. */
const PIECE = 3 * 2048;

export function textOfBytes(array: TypedArray): string {
  const own = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  const bytes = littleEndian(own, array.BYTES_PER_ELEMENT);
  let text = '';
  for (let i = 0; i < bytes.length; i += PIECE)
    text += btoa(Reflect.apply(String.fromCharCode, undefined, bytes.subarray(i, i + PIECE)));
  return text;
}

/** Undefined if the text is not a whole number of elements in base64. */
export function typedArrayOf(name: string, text: string | null): TypedArray | undefined {
  const Class = Reflect.get(globalThis, name) as Uint8ArrayConstructor | undefined;
  if (!Class) throw new TypeError(`this engine has no ${name}`);
  if (text === null || text.length % 4 !== 0 || /[^A-Za-z\d+/=]|=[^=]|===/.test(text)) return;
  const binary = atob(text);
  if (binary.length % Class.BYTES_PER_ELEMENT !== 0) return undefined;
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = binary.charCodeAt(i);
  return new Class(littleEndian(bytes, Class.BYTES_PER_ELEMENT).buffer as ArrayBuffer);
}

/** Converts either way. */
function littleEndian(bytes: Uint8Array, width: number): Uint8Array {
  const isNative = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  return isNative ? bytes : bytes.map((_, i) => bytes[i ^ (width - 1)]);
}
