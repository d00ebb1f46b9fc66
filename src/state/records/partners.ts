/* Finds which old value each new one stands for. An answer lists an old index, or NONE, for each. */
import { combineHashes, hash } from '../../core/hash';
import { isObject } from '../../core/kinds';
import { containerOf } from '../containers/container-of';
import type { Comparison } from './deep-equals';

export const NONE = -1;

/** A row with more children than this is not searched for something to know it by. */
const MOST_TRAITS = 128;

/** Pairs keys that are the same, and then objects that are deeply equal. No old key is used twice. */
export function partnersOfKeys(old: unknown[], fresh: unknown[], comparison: Comparison): number[] {
  const unpaired = new Map(old.map((key, i) => [key, i]));
  const partners = fresh.map((key) => {
    const partner = unpaired.get(key) ?? NONE;
    unpaired.delete(key);
    return partner;
  });
  pairEquals(old, [...unpaired.values()], fresh, partners, comparison);
  return partners;
}

/**
 * Pairs the elements of two lists: those that are deeply equal, wherever they have gone; then those
 * that have most in common; and the rest by their place after the last pair.
 */
export function partnersOfRows(old: unknown[], fresh: unknown[], comparison: Comparison): number[] {
  const partners = fresh.map(() => NONE);
  let [start, oldEnd, end] = [0, old.length, fresh.length];
  for (
    ;
    start < oldEnd && start < end && comparison.equal(old[start], fresh[start], start);
    start++
  )
    partners[start] = start;
  while (
    start < oldEnd &&
    start < end &&
    comparison.equal(old[oldEnd - 1], fresh[end - 1], end - 1)
  )
    partners[--end] = --oldEnd;
  if (oldEnd - start > 1 || end - start > 1) {
    const between = Array.from({ length: oldEnd - start }, (_, i) => start + i);
    pairSimilar(old, pairEquals(old, between, fresh, partners, comparison), fresh, partners);
  }
  const taken = new Set(partners.slice(start, end));
  for (let j = start, next = start; j < end; j++) {
    if (partners[j] === NONE && next < oldEnd && !taken.has(next)) partners[j] = next;
    if (partners[j] !== NONE) next = partners[j] + 1;
  }
  return partners;
}

/** Gives each unpaired object a deeply equal one of the free old ones, and returns those still free. */
function pairEquals(
  old: unknown[],
  free: number[],
  fresh: unknown[],
  partners: number[],
  comparison: Comparison,
): number[] {
  const isWanting = (value: unknown, j: number): boolean => partners[j] === NONE && isObject(value);
  if (!fresh.some(isWanting)) return [];
  const { fingerprints } = comparison;
  // Each group is last first, so that equal values keep their order.
  const groups = new Map<number, number[]>();
  for (const i of free.toReversed()) {
    if (!isObject(old[i])) continue;
    const code = fingerprints.of(old[i]);
    if (!groups.get(code)?.push(i)) groups.set(code, [i]);
  }
  for (let j = 0; j < fresh.length && groups.size > 0; j++) {
    const group = isWanting(fresh[j], j) ? groups.get(fingerprints.of(fresh[j])) : undefined;
    const found = group?.findLastIndex((i) => comparison.equal(old[i], fresh[j], j)) ?? NONE;
    if (found !== NONE) [partners[j]] = group!.splice(found, 1);
  }
  return [...groups.values()].flat();
}

/** A row that has changed is known by the traits, such as an id, that only one old row has. */
function pairSimilar(old: unknown[], free: number[], fresh: unknown[], partners: number[]): void {
  const owners = new Map<number, number>();
  for (const i of free)
    for (const trait of traitsOf(old[i])) owners.set(trait, owners.has(trait) ? NONE : i);
  for (let j = 0; j < fresh.length && owners.size > 0; j++) {
    if (partners[j] !== NONE) continue;
    const votes = new Map<number, number>();
    for (const trait of traitsOf(fresh[j])) {
      const owner = owners.get(trait) ?? NONE;
      if (owner === NONE) continue;
      votes.set(owner, (votes.get(owner) ?? 0) + 1);
      if (votes.get(owner)! > (votes.get(partners[j]) ?? 0)) partners[j] = owner;
    }
  }
}

/** A hash of each primitive in a row, together with its key. */
function traitsOf(row: unknown): number[] {
  const traits: number[] = [];
  const container = containerOf(row);
  if (container && container.size(row) <= MOST_TRAITS) {
    container.forEach(row, (child, key) => {
      if (!isObject(child) && !isObject(key)) traits.push(combineHashes(hash(key), hash(child)));
    });
  }
  return traits;
}

/** The most partners that are still in their old order: all others have to move. O(n log n). */
export function unmoved(partners: number[]): Set<number> {
  // For each length, the rising run of that length whose last partner is least, by where it ends.
  const ends: number[] = [];
  const before = partners.map((partner, j) => {
    if (partner === NONE) return NONE;
    let [low, high] = [0, ends.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (partners[ends[middle]] < partner) low = middle + 1;
      else high = middle;
    }
    ends[low] = j;
    return ends[low - 1] ?? NONE;
  });
  const run = new Set<number>();
  for (let j = ends.at(-1) ?? NONE; j !== NONE; j = before[j]) run.add(partners[j]);
  return run;
}
