/*
 * Works out which old row of a list each new row is a version of, for `diffDeep` and `reconcile`.
 * A wrong match makes a longer diff or less sharing, but never a wrong result.
 */
import { combineHashes, hash } from '../../core/hash.js';
import { isObject } from '../../core/kinds.js';
import { containerOf } from '../containers/container-of.js';
import { align } from '../diff/align.js';
import { type Gap, gapsAround, type Matches, NONE, shifted, trim } from '../diff/gaps.js';
import { shortestEdit } from '../diff/shortest-edit.js';
import { similarity } from './similarity.js';

/** Gives the same result for rows that should be matched as equal. */
export type HashOf = (row: unknown, index: number) => unknown;

/** With fewer rows than this, Myers' algorithm would run out of steps before it found anything. */
const MYERS_FROM = 32;

/** The fields of a larger row are not hashed. A higher limit finds more moved rows, but reads more. */
const MAX_FIELDS = 128;

/**
 * How far ahead a similar row is sought. Looking further skips longer insertions, but is slower.
 */
const LOOKAHEAD = 8;

/**
 * Narrows two lists down to the gaps between their equal rows, if few edits lie between those. For
 * two loads of one list, which share no objects, this is ten times as fast as hashing every row.
 */
export function skipEqualRows(
  oldSize: number,
  size: number,
  areEqual: (i: number, j: number) => boolean,
): Gap[] {
  const region = trim([0, oldSize, 0, size], areEqual);
  const shorter = Math.min(region[1], region[3]) - region[0];
  const gaps = shorter > MYERS_FROM && shortestEdit(region, areEqual, 2 * shorter);
  return gaps || gapsAround([], region);
}

/**
 * Matches the rows outside the gaps in order, and those inside in four rounds:
 *
 * 1. rows with the same hash that are still in order;
 * 2. rows with the same hash that moved;
 * 3. edited rows, wherever they went, by a field such as an id that only one old row has;
 * 4. the most similar rows within each gap that remains.
 *
 * @param isEager For `reconcile`, to which a poor match costs nothing. Rounds 3 and 4 then match
 * rows however little they have in common, and an old row may be matched more than once.
 */
export function matchRows(
  olds: unknown[],
  news: unknown[],
  gaps: Gap[],
  hashOf: HashOf,
  isEager: boolean,
): Matches {
  const [oldHashes, hashes] = [olds.slice(), news.slice()];
  // One row in place of one other is the usual edit, and needs no hashing.
  const [i, iEnd, j, jEnd] = gaps[0] ?? [];
  const isOneEdit = gaps.length === 1 && iEnd - i === 1 && jEnd - j === 1;
  const alignHashes = ([i, iEnd, j, jEnd]: Gap): Gap[] => {
    for (let k = i; k < iEnd; k++) oldHashes[k] = hashOf(olds[k], k);
    for (let k = j; k < jEnd; k++) hashes[k] = hashOf(news[k], k);
    return shifted(align(oldHashes.slice(i, iEnd), hashes.slice(j, jEnd)), i, j);
  };
  const rest = isOneEdit ? gaps : gaps.flatMap(alignHashes);
  const matching = new Matching(olds, news, rest, isEager);
  if (!isOneEdit) {
    matching.matchMoved(oldHashes, hashes);
    matching.matchEdited();
  }
  for (const gap of rest) matching.matchSimilar([gap]);
  if (isEager && rest.length > 1) matching.matchSimilar(rest);
  return matching.matches;
}

/** The matches so far. It starts with those outside the gaps, and each round adds some inside. */
class Matching {
  readonly matches: Matches = [];
  readonly #isTaken: Uint8Array;

  constructor(
    readonly olds: unknown[],
    readonly news: unknown[],
    readonly gaps: Gap[],
    readonly isEager: boolean,
  ) {
    this.#isTaken = new Uint8Array(olds.length);
    const { matches } = this;
    let shift = 0;
    for (const [, iEnd, j, jEnd] of [...gaps, [0, 0, news.length, news.length]]) {
      while (matches.length < j) matches.push(matches.length + shift);
      while (matches.length < jEnd) matches.push(NONE);
      shift = iEnd - jEnd;
    }
  }

  matchMoved(oldHashes: unknown[], hashes: unknown[]): void {
    const [oldIndices, indices] = this.#unmatchedIn(this.gaps);
    // Equal primitives meet by chance, and moving each would break one splice into many changes.
    const isOnlyPair = oldIndices.length === 1 && indices.length === 1;
    const byHash = new Map<unknown, number[]>();
    for (const i of oldIndices.reverse())
      if (isOnlyPair || isObject(this.olds[i]))
        if (!byHash.get(oldHashes[i])?.push(i)) byHash.set(oldHashes[i], [i]);
    for (const j of indices)
      if (isOnlyPair || isObject(this.news[j]))
        this.#match(byHash.get(hashes[j])?.pop() ?? NONE, j);
  }

  /** Each field that only one old row has votes for that row. */
  matchEdited(): void {
    const { olds, news } = this;
    const [oldIndices, indices] = this.#unmatchedIn(this.gaps);
    const owners = new Map<number, number>();
    for (const i of indices.length > 0 ? oldIndices : [])
      for (const field of fieldHashesOf(olds[i])) owners.set(field, owners.has(field) ? NONE : i);
    for (const j of owners.size > 0 ? indices : []) {
      const votes = new Map<number, number>();
      let best = NONE;
      for (const field of fieldHashesOf(news[j])) {
        const i = owners.get(field) ?? NONE;
        if (i === NONE || (this.#isTaken[i] && !this.isEager)) continue;
        votes.set(i, (votes.get(i) ?? 0) + 1);
        if (votes.get(i)! > (votes.get(best) ?? 0)) best = i;
      }
      if (best === NONE) continue;
      const row = olds[best];
      if (this.isEager || 2 * similarity(row, news[j]) >= containerOf(row)!.size(row))
        this.#match(best, j);
    }
  }

  /** Goes through the shorter side of a gap, and lets the longer side skip ahead to the best match. */
  matchSimilar(gaps: Gap[]): void {
    const [oldIndices, indices] = this.#unmatchedIn(gaps);
    const hasFewerOlds = oldIndices.length <= indices.length;
    const [shorter, longer] = hasFewerOlds ? [oldIndices, indices] : [indices, oldIndices];
    let next = 0;
    shorter.forEach((own, done) => {
      const spare = Math.min(longer.length - next - (shorter.length - done), LOOKAHEAD);
      const pairAt = (skip: number): [i: number, j: number] =>
        hasFewerOlds ? [own, longer[next + skip]] : [longer[next + skip], own];
      let [best, bestScore] = [0, 0];
      for (let skip = 0; skip <= spare && (spare > 0 || !this.isEager); skip++) {
        const [i, j] = pairAt(skip);
        const score = similarity(this.olds[i], this.news[j]);
        if (score > bestScore) [best, bestScore] = [skip, score];
      }
      if (this.isEager || bestScore > 0) this.#match(...pairAt(best));
      next += best + 1;
    });
  }

  #match(i: number, j: number): void {
    if (i !== NONE) this.#isTaken[(this.matches[j] = i)] = 1;
  }

  #unmatchedIn(gaps: Gap[]): [olds: number[], news: number[]] {
    const [oldIndices, indices]: number[][] = [[], []];
    for (const [i, iEnd, j, jEnd] of gaps) {
      for (let k = i; k < iEnd; k++) if (!this.#isTaken[k]) oldIndices.push(k);
      for (let k = j; k < jEnd; k++) if (this.matches[k] === NONE) indices.push(k);
    }
    return [oldIndices, indices];
  }
}

/** A hash of each primitive in a row, together with its key. */
function fieldHashesOf(row: unknown): number[] {
  const hashes: number[] = [];
  const container = containerOf(row);
  if (container && container.size(row) <= MAX_FIELDS) {
    container.forEach(row, (child, key) => {
      if (!isObject(child) && !isObject(key)) hashes.push(combineHashes(hash(key), hash(child)));
    });
  }
  return hashes;
}
