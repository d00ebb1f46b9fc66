/**
 * Converts values to JSON and back, keeping each collection's class and what plain JSON loses.
 * @module json
 */
import type { Codec } from './codec.js';
import * as codec from './codec.js';
import { Names } from './names.js';

export { type Codec, createCodec } from './codec.js';
export type { Json } from './format.js';
export type { CodecOptions, StorableClass } from './names.js';

// Each function is made separately, since those that decode bring every collection into a bundle.
const names = /*@__PURE__*/ new Names({});

/**
 * Returns a value as JSON text from which `parse` can restore it, collections included. O(n).
 * @throws TypeError for what cannot be stored. The message names its path.
 * @example
 * stringify({ ids: [1, 2] }); // => '{"ids":[1,2]}'
 * stringify({ run() {} }); // throws TypeError
 */
export const stringify: Codec['stringify'] = /*@__PURE__*/ codec.stringifierFor(names);

/**
 * Restores the value that `stringify` wrote. Damaged data throws an error that names its path.
 * O(n).
 * @example parse(stringify({ ids: Vector.of(1, 2) })); // => { ids: Vector [1, 2] }
 */
export const parse: Codec['parse'] = /*@__PURE__*/ codec.parserFor(names);

/**
 * Converts a value to JSON-safe data rather than text, for `postMessage` and IndexedDB. O(n).
 * @throws TypeError for what cannot be stored. The message names its path.
 * @example decode(structuredClone(encode(Vector.of(1, 2)))); // => Vector [1, 2]
 */
export const encode: Codec['encode'] = /*@__PURE__*/ codec.encoderFor(names);

/**
 * Restores the value that `encode` converted. O(n).
 * @example decode(encode(SortedSet.of(2, 1))); // => SortedSet {1, 2}
 */
export const decode: Codec['decode'] = /*@__PURE__*/ codec.decoderFor(names);

/**
 * Makes `JSON.stringify` write what `stringify` does. O(n) for the whole value.
 * @example parse(JSON.stringify(Vector.of(1, 2), replacer)); // => Vector [1, 2]
 */
export const replacer: Codec['replacer'] = /*@__PURE__*/ codec.replacerFor(names, false);

/**
 * Makes `JSON.parse` read what `parse` does. O(n) for the whole text.
 * @example JSON.parse(stringify(Vector.of(1, 2)), reviver); // => Vector [1, 2]
 */
export const reviver: Codec['reviver'] = /*@__PURE__*/ codec.reviverFor(names);
