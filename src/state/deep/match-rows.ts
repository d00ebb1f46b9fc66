/* Finds which old value each new one stands for. An answer lists an old index, or NONE, for each. */
import { combineHashes, hash } from '../../core/hash.js';
import { isObject } from '../../core/kinds.js';
import { toReversed } from '../../core/portable.js';
import { type Gap, gapsAround, NONE, trim } from '../diff/gaps.js';
import { shortestEdit } from '../diff/shortest-edit.js';
import { containerOf } from '../containers/container-of.js';
import type { Comparison } from '../equality/deep-equals.js';

/** A row with more children than this is not searched for something to know it by. */
const MOST_TRAITS = 128;

/** With fewer rows than this, Myers' algorithm would run out of steps before it found anything. */
const MANY_ROWS = 32;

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
 * that have most in common; and the rest by their place after the last pair. With the partners come
 * the new indices of the pairs that are not known to be equal.
 */
export function partnersOfRows(
  old: unknown[],
  fresh: unknown[],
  comparison: Comparison,
): [partners: number[], doubtful: number[]] {
  const equal = (i: number, j: number): boolean => comparison.equalRows(old[i], fresh[j], j);
  const partners = matchesOutside(skipEqualRows(old.length, fresh.length, equal), fresh.length);
  const taken = new Uint8Array(old.length);
  const [free, wanting]: number[][] = [[], []];
  partners.forEach((i, j) => (i === NONE ? wanting.push(j) : (taken[i] = 1)));
  taken.forEach((isTaken, i) => isTaken || free.push(i));
  if (free.length > 1 || wanting.length > 1)
    pairByTraits(old, pairEquals(old, free, fresh, partners, comparison), fresh, partners);
  for (const j of wanting) if (partners[j] !== NONE) taken[partners[j]] = 1;
  for (let j = 0, next = 0; j < fresh.length; j++) {
    if (partners[j] === NONE && taken[next] === 0) partners[j] = next;
    if (partners[j] !== NONE) next = partners[j] + 1;
  }
  if (free.length === 1 && wanting.length === 1) partners[wanting[0]] = free[0];
  return [partners, wanting.filter((j) => partners[j] !== NONE)];
}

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
  return (
    (shorter > MANY_ROWS && shortestEdit(region, areEqual, 2 * shorter)) || gapsAround([], region)
  );
}

/** Matches the rows between the gaps in order, and leaves those in the gaps unmatched. */
function matchesOutside(gaps: Gap[], size: number): number[] {
  const matches: number[] = [];
  let shift = 0;
  for (const [, iEnd, j, jEnd] of [...gaps, [0, 0, size, size]]) {
    while (matches.length < j) matches.push(matches.length + shift);
    while (matches.length < jEnd) matches.push(NONE);
    shift = iEnd - jEnd;
  }
  return matches;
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
  const { hasher } = comparison;
  // Each group is last first, so that equal values keep their order.
  const groups = new Map<number, number[]>();
  for (const i of toReversed(free)) {
    if (!isObject(old[i])) continue;
    const code = hasher.of(old[i], i);
    if (!groups.get(code)?.push(i)) groups.set(code, [i]);
  }
  for (let j = 0; j < fresh.length && groups.size > 0; j++) {
    const group = isWanting(fresh[j], j) ? groups.get(hasher.of(fresh[j], j)) : undefined;
    if (!group) continue;
    let found = group.length - 1;
    while (found >= 0 && !comparison.equalRows(old[group[found]], fresh[j], j)) found--;
    if (found >= 0) [partners[j]] = group.splice(found, 1);
  }
  return [...groups.values()].flat();
}

/** A row that has changed is known by the traits, such as an id, that only one old row has. */
export function pairByTraits(
  old: unknown[],
  free: number[],
  fresh: unknown[],
  partners: number[],
): void {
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
