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
  /** A value as JSON text. What cannot be stored is a `TypeError` that names its path. O(n). */
  readonly stringify: (value: unknown) => string;
  /** The value that `stringify` stored. Damaged data is an error that names its path. O(n). */
  readonly parse: <T = unknown>(text: string) => T;
  /** Like `stringify`, but gives JSON-safe data, for `postMessage` and IndexedDB. O(n). */
  readonly encode: (value: unknown) => Json;
  /** The value that `encode` stored. O(n). */
  readonly decode: <T = unknown>(data: unknown) => T;
  /** Makes `JSON.stringify` write what `stringify` does. */
  readonly replacer: (this: unknown, key: string, value: unknown) => unknown;
  /** Makes `JSON.parse` read what `parse` does. */
  readonly reviver: (key: string, value: unknown) => unknown;
}

/**
 * Makes `stringify`, `parse` and the rest for values that use your own classes, comparators or
 * equivalences.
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
