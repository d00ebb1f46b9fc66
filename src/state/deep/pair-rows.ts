/*
 * Which unshared element of one list is which of another. They are paired in rounds: equal ones in
 * the same order, equal ones that moved, ones with an id in common, and similar ones in the same gap.
 */
import { isObject } from '../../core/kinds.js';
import { align } from '../diff/align.js';
import { NONE } from '../diff/gaps.js';
import { containerOf } from '../containers/container-of.js';
import { deepEquals } from '../equality/deep-equals.js';
import { DeepHasher } from '../equality/deep-hash.js';
import { pairByTraits } from './match-rows.js';
import type { Level } from './level.js';
import { type Entry, findStayers, pair } from './placement.js';
import { resemblance, partialHash } from './similarity.js';

/** The unshared elements of one gap, or of all. Their key is their index. */
export interface Stretch {
  readonly olds: Entry[];
  readonly news: Entry[];
}

/** How far ahead a better partner is sought. */
const LOOKAHEAD = 8;

/** To mistake so few rows for each other costs less than to read them whole. */
const FEW_ALIKE = 4;

export function pairRows(level: Level, stretches: Stretch[], all: Stretch): void {
  const { container, forStorage } = level;
  const isOneEdit = stretches.length === 1 && all.olds.length === 1 && all.news.length === 1;
  if (isOneEdit && !container.placesByValue) return pairSimilar(all);
  const tokenOf = tokenizer(all, level);
  const rest = stretches.flatMap((stretch) => pairInOrder(stretch, tokenOf));
  if (container.placesByValue) return partUnequal(all.olds, forStorage ? Object.is : deepEquals);
  pairMoved(looseIn(all), tokenOf);
  pairEdited(looseIn(all));
  for (const stretch of rest) pairSimilar(looseIn(stretch));
  if (all.news.some(({ partner, stays }) => partner && !stays)) findStayers(all.olds, all.news);
}

function looseIn({ olds, news }: Stretch): Stretch {
  const isLoose = ({ partner }: Entry): boolean => !partner;
  return { olds: olds.filter(isLoose), news: news.filter(isLoose) };
}

const valueOf = ({ value }: Entry): unknown => value;

/** What an element is matched by. Equal tokens are only a likelihood, which the next level checks. */
type Tokenizer = (entry: Entry) => unknown;

function tokenizer({ olds, news }: Stretch, { container, before, walk }: Level): Tokenizer {
  const [mine, theirs] = [olds, news].map((row) => new Set(row.map(valueOf).filter(isObject)));
  const codes = new Map<unknown, number>();
  const alike = new Map<number, number>();
  let unshared = 0;
  for (const value of mine) {
    if (theirs.delete(value)) continue;
    const sketch = partialHash(value);
    codes.set(value, sketch);
    alike.set(sketch, (alike.get(sketch) ?? 0) + 1);
    unshared++;
  }
  for (const value of theirs) codes.set(value, partialHash(value));
  // Only lists that share little are read whole, where their sketches cannot tell the rows apart.
  if (unshared > container.size(before) / 2) {
    const hasher = new DeepHasher(walk);
    const indices = new Map([...olds, ...news].map(({ value, key }) => [value, key]));
    for (const [value, sketch] of codes)
      if (alike.get(sketch)! > FEW_ALIKE) codes.set(value, hasher.of(value, indices.get(value)));
  }
  return ({ value }) => codes.get(value) ?? value;
}

/** Gives what is left between the pairs. */
function pairInOrder({ olds, news }: Stretch, tokenOf: Tokenizer): Stretch[] {
  const rest: Stretch[] = [];
  let [mine, theirs] = [0, 0];
  const pairUpTo = (end: number): void => {
    while (mine < end) pair(olds[mine++], news[theirs++], true);
  };
  for (const [i, iEnd, j, jEnd] of align(olds.map(tokenOf), news.map(tokenOf))) {
    pairUpTo(i);
    rest.push({ olds: olds.slice(i, iEnd), news: news.slice(j, jEnd) });
    [mine, theirs] = [iEnd, jEnd];
  }
  pairUpTo(olds.length);
  return rest;
}

/** An element of a SortedList can be neither edited nor moved, so a pair has to be equal. */
function partUnequal(olds: Entry[], areEqual: (a: unknown, b: unknown) => boolean): void {
  for (const old of olds) {
    const fresh = old.partner;
    if (fresh && !areEqual(old.value, fresh.value))
      old.partner = fresh.partner = old.stays = fresh.stays = undefined;
  }
}

function pairMoved({ olds, news }: Stretch, tokenOf: Tokenizer): void {
  // Primitives meet by chance, and to move each would break one splice into many changes.
  const isOnlyPair = olds.length === 1 && news.length === 1;
  const mayMove = ({ value }: Entry): boolean => isOnlyPair || isObject(value);
  const waiting = new Map<unknown, Entry[]>();
  for (const old of olds.filter(mayMove).reverse()) {
    const token = tokenOf(old);
    if (!waiting.get(token)?.push(old)) waiting.set(token, [old]);
  }
  for (const fresh of news.filter(mayMove)) {
    const old = waiting.get(tokenOf(fresh))?.pop();
    if (old) pair(old, fresh, false);
  }
}

/** Finds a row that was edited, wherever it has gone, if at least half of it is as it was. */
function pairEdited({ olds, news }: Stretch): void {
  const partners = news.map(() => NONE);
  pairByTraits(olds.map(valueOf), [...olds.keys()], news.map(valueOf), partners);
  news.forEach((fresh, j) => {
    const old: Entry | undefined = olds[partners[j]];
    if (!old || old.partner) return;
    const size = containerOf(old.value)!.size(old.value);
    if (2 * resemblance(old.value, fresh.value) >= size) pair(old, fresh, false);
  });
}

/** Goes through the shorter row, and lets the longer skip ahead to the best partner. */
function pairSimilar({ olds, news }: Stretch): void {
  const [shorter, longer] = olds.length <= news.length ? [olds, news] : [news, olds];
  let next = 0;
  shorter.forEach((entry, i) => {
    const spare = Math.min(longer.length - next - (shorter.length - i), LOOKAHEAD);
    const scores = longer
      .slice(next, next + spare + 1)
      .map(({ value }) => resemblance(entry.value, value));
    const best = Math.max(...scores);
    if (best > 0) pair(entry, longer[(next += scores.indexOf(best))], true);
    next++;
  });
}
