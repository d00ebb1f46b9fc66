/* Turns encoded data into JSON text. */
import { type Json, TAG } from './format.js';

/**
 * Long lists are encoded and written in batches of this size, so that the encoded items die before
 * the garbage collector would copy them. A smaller batch takes more calls of JSON.stringify.
 */
export const BATCH = 256;

/** A placeholder. No encoded value equals it, since an object with a TAG key is stored as pairs. */
const GAP: Json = { [TAG]: 0 };

/** Writes long lists to text early, leaving a GAP in the data for each, then fills the gaps. */
export class TextWriter {
  /** The text for each gap that is not yet filled, in the order of the data. */
  readonly #lists: string[] = [];

  /** Returns the text of `data`, with its gaps filled by the lists from index `firstGap` on. */
  write(data: Json, firstGap: number = 0): string {
    const text = JSON.stringify(data);
    if (this.#lists.length === firstGap) return text;
    const lists = this.#lists.splice(firstGap);
    return text.split(JSON.stringify(GAP)).reduce((whole, part, i) => whole + lists[i - 1] + part);
  }

  /** Encodes a list and keeps its text. Returns the GAP that stands for the list in the data. */
  writeAhead<T>(items: Iterable<T>, encodeItem: (index: number, item: T) => Json): Json {
    const firstGap = this.#lists.length;
    let text = '';
    let batch: Json[] = [];
    let index = 0;
    for (const item of items) {
      if (batch.length === BATCH) {
        text += `${this.write(batch, firstGap).slice(1, -1)},`;
        batch = [];
      }
      batch.push(encodeItem(index++, item));
    }
    text += this.write(batch, firstGap).slice(1, -1);
    this.#lists.push(`[${text}]`);
    return GAP;
  }
}

const ESCAPES_SURROGATES = /*@__PURE__*/ (() => JSON.stringify('\ud800').includes('\\'))();

/**
 * Escapes lone surrogates in JSON text, since a storage that uses UTF-8 would replace them. Most
 * engines' `JSON.stringify` does this already, but Hermes's does not.
 */
export function wellFormed(text: string): string {
  if (ESCAPES_SURROGATES) return text;
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (units) =>
    units.length === 2 ? units : `\\u${units.charCodeAt(0).toString(16)}`,
  );
}
