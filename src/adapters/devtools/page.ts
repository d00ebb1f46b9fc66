import { isObject } from '../../core/kinds.js';
import type { Listing } from './listing.js';

/** The most rows that one click opens. More are slower to render; fewer need more clicks. */
const ROWS = 100;

/** An item and its index, or a range of items that can itself be expanded. */
export type Row = { readonly index: number; readonly item: unknown } | Page;

/** The items of a listing from `start` up to `end`, which are read only when it is opened. */
export class Page {
  readonly listing: Listing;
  readonly start: number;
  readonly end: number;
  readonly #iterator: Iterator<unknown> | undefined;
  #rows: Row[] | undefined;

  constructor(
    listing: Listing,
    start: number = 0,
    end: number = listing.size,
    iterator?: Iterator<unknown>,
  ) {
    this.listing = listing;
    this.start = start;
    this.end = end;
    this.#iterator = iterator;
  }

  /** Unlike `instanceof`, this runs no trap of a user's proxy. */
  static is(value: unknown): value is Page {
    return isObject(value) && #rows in value;
  }

  /** The rows are cached, since an iterator can be read only once. */
  rows(): Row[] {
    return (this.#rows ??= this.listing.at ? this.#byIndex(this.listing.at) : this.#byIterator());
  }

  /** Splits the items into ranges of 100, 10,000 and so on, as the console does a long array. */
  #byIndex(at: (index: number) => unknown): Row[] {
    const { listing, start, end } = this;
    let step = 1;
    while (end - start > step * ROWS) step *= ROWS;
    return Array.from({ length: Math.ceil((end - start) / step) }, (_, i) => {
      const index = start + i * step;
      return step === 1
        ? { index, item: at(index) }
        : new Page(listing, index, Math.min(index + step, end));
    });
  }

  /** Without access by index: reads the next ROWS items, and leaves the rest as one range. */
  #byIterator(): Row[] {
    const { listing, start, end } = this;
    const iterator = this.#iterator ?? listing.items();
    const rows: Row[] = [];
    for (let index = start; index < end; index++) {
      if (rows.length === ROWS) return [...rows, new Page(listing, index, end, iterator)];
      const { done, value: item } = iterator.next();
      if (done) break;
      rows.push({ index, item });
    }
    return rows;
  }
}
