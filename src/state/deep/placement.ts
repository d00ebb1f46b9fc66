/* Turns matched and unmatched entries into deletions, insertions and moves by index. */
import { NONE } from '../diff/gaps.js';
import { longestIncreasing } from '../diff/longest-increasing.js';

/** An element or entry that is not shared, that is, not known to be in both containers in order. */
export interface Entry {
  readonly key: unknown;
  readonly value: unknown;
  /** How many shared entries come before this one. */
  readonly sharedBefore: number;
  /** The version of this entry in the other container. */
  match?: Entry;
  /** Whether the entry has a match and need not move. */
  stays?: boolean;
  /** The entry's position in one order of all the old and new entries. */
  slot?: number;
}

export function link(old: Entry, entry: Entry): void {
  [old.match, entry.match] = [entry, old];
}

/** Sets `stays` on the most matched entries that are in the same order in both containers. */
export function markUnmoved(olds: readonly Entry[], news: readonly Entry[]): void {
  olds.forEach((old, i) => (old.slot = i));
  // An entry that has passed one of the shared entries has certainly moved.
  const matches = news.map(({ match, sharedBefore }) =>
    match?.sharedBefore === sharedBefore ? match.slot! : NONE,
  );
  longestIncreasing(matches).forEach((i, j) => {
    if (i !== NONE) olds[i].stays = news[j].stays = true;
  });
}

/** Tracks each entry's index as entries are removed and inserted, in any order. O(log n) each. */
export class Placement {
  /** The old entries that do not stay and all the new ones, merged in order. */
  readonly slots: { readonly entry: Entry; readonly isOld: boolean }[] = [];
  /** A Fenwick tree that counts the filled slots before each slot. */
  readonly #counts: Int32Array;

  constructor(olds: readonly Entry[], news: readonly Entry[]) {
    let next = 0;
    const place = (entry: Entry, isOld: boolean): void => {
      entry.slot = this.slots.push({ entry, isOld }) - 1;
    };
    for (const entry of news) {
      const precedes = (old: Entry): boolean =>
        entry.stays ? !old.stays : old.sharedBefore < entry.sharedBefore;
      while (next < olds.length && precedes(olds[next])) place(olds[next++], true);
      place(entry, false);
      if (entry.stays) olds[next++].slot = entry.slot;
    }
    while (next < olds.length) place(olds[next++], true);
    this.#counts = new Int32Array(this.slots.length + 1);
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

  #add({ slot, sharedBefore }: Entry, count: number): number {
    const counts = this.#counts;
    for (let i = slot! + 1; i < counts.length; i += i & -i) counts[i] += count;
    let index = sharedBefore;
    for (let i = slot!; i > 0; i -= i & -i) index += counts[i];
    return index;
  }
}
