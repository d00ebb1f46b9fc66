/* Turning two rows of entries, some of them paired, into deletions, insertions and moves by index. */
import { NONE } from '../diff/gaps.js';
import { longestIncreasing } from '../diff/longest-increasing.js';

/** An entry that is not known to be in both containers. */
export interface Entry {
  readonly key: unknown;
  readonly value: unknown;
  /** How many of the entries known to be in both come before it. */
  readonly gap: number;
  /** Its counterpart in the other container. */
  partner?: Entry;
  /** Whether it has a partner and need not move. */
  stays?: boolean;
  /** Its place in one row that has room for the old entries and the new. */
  slot?: number;
}

export function pair(a: Entry, b: Entry, stays: boolean): void {
  [a.partner, b.partner] = [b, a];
  a.stays = b.stays = stays;
}

/** Leaves `stays` on as many pairs as are in the same order in both. */
export function findStayers(olds: readonly Entry[], news: readonly Entry[]): void {
  olds.forEach((old, i) => (old.slot = i));
  const staying = longestIncreasing(
    news.map(({ partner, gap }) => (partner?.gap === gap ? partner.slot! : NONE)),
  );
  news.forEach((entry, j) => entry.partner && pair(entry.partner, entry, staying[j] !== NONE));
}

/** Tells the index that each entry has as the old ones are taken out and the new put in, in any order. */
export class Placement {
  /** The old entries that do not stay, and all the new, by slot. */
  readonly row: { readonly entry: Entry; readonly isOld: boolean }[] = [];
  /** A Fenwick tree of the slots that are filled. */
  readonly #counts: Int32Array;

  constructor(olds: readonly Entry[], news: readonly Entry[]) {
    let next = 0;
    const place = (entry: Entry, isOld: boolean): void => {
      entry.slot = this.row.push({ entry, isOld }) - 1;
    };
    for (const entry of news) {
      const precedes = (old: Entry): boolean => (entry.stays ? !old.stays : old.gap < entry.gap);
      while (next < olds.length && precedes(olds[next])) place(olds[next++], true);
      place(entry, false);
      if (entry.stays) olds[next++].slot = entry.slot;
    }
    while (next < olds.length) place(olds[next++], true);
    this.#counts = new Int32Array(this.row.length + 1);
    for (const old of olds) this.#add(old, 1);
  }

  /** Takes an old entry out, and gives the index that it had. */
  remove(old: Entry): number {
    return this.#add(old, -1);
  }

  /** Puts a new entry in, and gives its index. */
  insert(fresh: Entry): number {
    return this.#add(fresh, 1);
  }

  #add({ slot, gap }: Entry, count: number): number {
    const counts = this.#counts;
    for (let i = slot! + 1; i < counts.length; i += i & -i) counts[i] += count;
    let index = gap;
    for (let i = slot!; i > 0; i -= i & -i) index += counts[i];
    return index;
  }
}
