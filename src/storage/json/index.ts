/**
 * Round trips through JSON that keep each collection's class, and what JSON loses.
 * @module json
 */
import { type Codec, createCodec, stringifierFor } from './codec.js';
import { Names } from './names.js';

export { type Codec, createCodec };
export type { Json } from './format.js';
export type { CodecOptions, StorableClass } from './names.js';

const standard = /*@__PURE__*/ createCodec();

/** A value as JSON text. What cannot be stored is a `TypeError` that names its path. O(n). */
export const stringify: Codec['stringify'] =
  // Apart from the codec, whose `parse` brings every collection into a bundle.
  /*@__PURE__*/ stringifierFor(/*@__PURE__*/ new Names({}));

/** The value that `stringify` stored. Damaged data is an error that names its path. O(n). */
export const parse: Codec['parse'] = standard.parse;

/** Like `stringify`, but gives JSON-safe data, for `postMessage` and IndexedDB. O(n). */
export const encode: Codec['encode'] = standard.encode;

/** The value that `encode` stored. O(n). */
export const decode: Codec['decode'] = standard.decode;

/** Makes `JSON.stringify` write what `stringify` does. */
export const replacer: Codec['replacer'] = standard.replacer;

/** Makes `JSON.parse` read what `parse` does. */
export const reviver: Codec['reviver'] = standard.reviver;
