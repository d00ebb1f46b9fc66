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

/** A value as JSON text. What cannot be stored is a `TypeError` that names its path. O(n). */
export const stringify: Codec['stringify'] = /*@__PURE__*/ codec.stringifierFor(names);

/** The value that `stringify` stored. Damaged data is an error that names its path. O(n). */
export const parse: Codec['parse'] = /*@__PURE__*/ codec.parserFor(names);

/** Like `stringify`, but gives JSON-safe data, for `postMessage` and IndexedDB. O(n). */
export const encode: Codec['encode'] = /*@__PURE__*/ codec.encoderFor(names);

/** The value that `encode` stored. O(n). */
export const decode: Codec['decode'] = /*@__PURE__*/ codec.decoderFor(names);

/** Makes `JSON.stringify` write what `stringify` does. */
export const replacer: Codec['replacer'] = /*@__PURE__*/ codec.replacerFor(names, false);

/** Makes `JSON.parse` read what `parse` does. */
export const reviver: Codec['reviver'] = /*@__PURE__*/ codec.reviverFor(names);
