/* A typed array is stored as its bytes, little-endian, in base64. */
import type { TypedArray } from '../../core/kinds.js';
import { fromBase64, toBase64 } from './base64.js';
import { globalClass } from './built-ins.js';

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

export function textOfBytes(array: TypedArray): string {
  const own = new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  return toBase64(littleEndian(own, array.BYTES_PER_ELEMENT));
}

/** Undefined if the text is not a whole number of elements in base64. */
export function typedArrayOf(name: string, text: string | null): TypedArray | undefined {
  const Class = globalClass<Uint8ArrayConstructor>(name);
  const bytes = text === null ? undefined : fromBase64(text);
  if (!bytes || bytes.length % Class.BYTES_PER_ELEMENT !== 0) return undefined;
  return new Class(littleEndian(bytes, Class.BYTES_PER_ELEMENT).buffer as ArrayBuffer);
}

/** Converts between the platform's byte order and little-endian, in either direction. */
function littleEndian(bytes: Uint8Array, width: number): Uint8Array {
  const isNative = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  return isNative ? bytes : bytes.map((_, i) => bytes[i ^ (width - 1)]);
}
