import { type Json, TAG } from './format.js';

/** So many items are encoded, written and dropped before the garbage collector would copy them. */
export const BATCH = 256;

/** No encoded value looks like this, since an object with the tag for a key is stored as pairs. */
const GAP: Json = { [TAG]: 0 };

/** Writes JSON text, of which the long lists were written ahead and left a gap in the data. */
export class TextWriter {
  /** The text for each gap that is not yet filled, in the order of the data. */
  readonly #lists: string[] = [];

  /** The text of the data, whose gaps are the latest ones, from number `firstGap` on. */
  write(data: Json, firstGap: number = 0): string {
    const text = JSON.stringify(data);
    if (this.#lists.length === firstGap) return text;
    const lists = this.#lists.splice(firstGap);
    return text.split(JSON.stringify(GAP)).reduce((whole, part, i) => whole + lists[i - 1] + part);
  }

  /** Writes a list, and gives what stands for it in the data. */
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
 * JSON text in which half of a surrogate pair is escaped, since a storage that keeps UTF-8 would
 * replace it. Hermes's `JSON.stringify` leaves it as it is.
 */
export function wellFormed(text: string): string {
  if (ESCAPES_SURROGATES) return text;
  return text.replace(/[\ud800-\udbff][\udc00-\udfff]|[\ud800-\udfff]/g, (units) =>
    units.length === 2 ? units : `\\u${units.charCodeAt(0).toString(16)}`,
  );
}
