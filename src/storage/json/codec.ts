/* Builds a codec's functions on encode.ts and decode.ts. Each has a factory, for tree shaking. */
import { wrongType } from '../../core/checks.js';
import { isObject, isPlainObject } from '../../core/kinds.js';
import { decode } from './decode.js';
import { encode, needsEscape } from './encode.js';
import type { Json } from './format.js';
import { type CodecOptions, Names } from './names.js';
import { TextWriter, wellFormed } from './text.js';

/** Converts values to JSON and back. Its functions need no `this`, so they can be passed around. */
export interface Codec {
  /**
   * Returns a value as JSON text from which `parse` can restore it, collections included. O(n).
   * @throws TypeError for what cannot be stored. The message names its path.
   * @example
   * const codec = createCodec();
   * codec.stringify({ ids: [1, 2] }); // => '{"ids":[1,2]}'
   * codec.stringify({ run() {} }); // throws TypeError
   */
  readonly stringify: (value: unknown) => string;
  /**
   * Restores the value that `stringify` wrote. Damaged data throws an error that names its path.
   * O(n).
   * @example
   * const codec = createCodec();
   * codec.parse(codec.stringify({ ids: Vector.of(1, 2) })); // => { ids: Vector [1, 2] }
   */
  readonly parse: <T = unknown>(text: string) => T;
  /**
   * Converts a value to JSON-safe data rather than text, for `postMessage` and IndexedDB. O(n).
   * @throws TypeError for what cannot be stored. The message names its path.
   * @example
   * const codec = createCodec();
   * codec.decode(structuredClone(codec.encode(Vector.of(1, 2)))); // => Vector [1, 2]
   */
  readonly encode: (value: unknown) => Json;
  /**
   * Restores the value that `encode` converted. O(n).
   * @example
   * const codec = createCodec();
   * codec.decode(codec.encode(SortedSet.of(2, 1))); // => SortedSet {1, 2}
   */
  readonly decode: <T = unknown>(data: unknown) => T;
  /**
   * Makes `JSON.stringify` write what `stringify` does. O(n) for the whole value.
   * @example
   * const codec = createCodec();
   * codec.parse(JSON.stringify(Vector.of(1, 2), codec.replacer)); // => Vector [1, 2]
   */
  readonly replacer: (this: unknown, key: string, value: unknown) => unknown;
  /**
   * Makes `JSON.parse` read what `parse` does. O(n) for the whole text.
   * @example
   * const codec = createCodec();
   * JSON.parse(codec.stringify(Vector.of(1, 2)), codec.reviver); // => Vector [1, 2]
   */
  readonly reviver: (key: string, value: unknown) => unknown;
}

/**
 * Makes `stringify`, `parse` and the rest for values that use your own classes, comparators or
 * equivalences. O(names in the options).
 * @example
 * class Point {
 *   x = 1;
 * }
 * const codec = createCodec({ classes: { Point } });
 * codec.parse(codec.stringify(Vector.of(new Point()))); // => Vector [Point { x: 1 }]
 */
export function createCodec(options: CodecOptions = {}): Codec {
  const names = new Names(options);
  return Object.freeze<Codec>({
    stringify: stringifierFor(names),
    parse: parserFor(names),
    encode: encoderFor(names),
    decode: decoderFor(names),
    replacer: replacerFor(names, false),
    reviver: reviverFor(names),
  });
}

export function stringifierFor(names: Names): Codec['stringify'] {
  return (value) => {
    const writer = new TextWriter();
    return wellFormed(writer.write(encode(value, names, { writer })));
  };
}

export function parserFor(names: Names): Codec['parse'] {
  return (text) => {
    if (typeof text !== 'string') throw wrongType('the text', 'a string', text);
    return decode(JSON.parse(text.replace(/^\uFEFF/, '')), names, { inPlace: true }) as never;
  };
}

export function encoderFor(names: Names): Codec['encode'] {
  return (value) => encode(value, names);
}

export function decoderFor(names: Names): Codec['decode'] {
  return (data) => decode(data, names, { mayShare: true }) as never;
}

/** A reviver cannot return undefined or know its path, so this decodes everything at the root. */
export function reviverFor(names: Names): Codec['reviver'] {
  return (key, value) => (key === '' ? decode(value, names, { lenient: true }) : value);
}

/** Lets a replacer tell its own output from a user's data that looks the same. */
class Tagged {}

/** The replacer encodes everything at the root, where paths are known, then skips its output. */
export function replacerFor(names: Names, lenient: boolean): Codec['replacer'] {
  return function (key, value) {
    // JSON.stringify calls toJSON first, and leaves the original in `this`. jsan does neither.
    const held = isObject(this) ? this[key] : undefined;
    const original = isObject(held) && typeof held.toJSON === 'function' ? held : value;
    const isReady =
      key !== '' &&
      (Array.isArray(original) || (isPlainObject(original) && !needsEscape(original)));
    return isReady || typeof original === 'string'
      ? original
      : encode(original, names, { Tagged, lenient });
  };
}
