/*
 * `reconcile` walks the old and the new value together. It matches their children, reconciles each
 * matched pair, and writes the children that still differ into the old collection.
 */
import { guardStack } from '../../core/depth.js';
import { redrafted, undrafted } from '../../core/drafted.js';
import { isObject } from '../../core/kinds.js';
import { ABSENT, BY_ARRIVAL, type Table } from '../../collections/keyed/table.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../../collections/ordered/ordered-set.js';
import { type Matches, NONE } from '../diff/gaps.js';
import { longestIncreasing } from '../diff/longest-increasing.js';
import { diffAsAppends } from '../diff/as-appends.js';
import type { Difference } from '../diff/diff-maps.js';
import { type Container, contentsOf, haveSameContents } from '../containers/container.js';
import { ARRAY } from '../containers/natives.js';
import { containerOf } from '../containers/container-of.js';
import { type Via, Walk } from '../containers/walk.js';
import { Comparison } from '../equality/deep-equals.js';
import { MANY_ROWS } from '../equality/fast-equals.js';
import { matchRows, skipEqualRows } from './match-rows.js';
import { rowsToReconcile } from './reconcile-rows.js';
import { exactHashOf } from './row-hashes.js';
import { tableOf } from '../equality/unshared.js';

/**
 * Returns a value deeply equal to `next` that reuses the objects and tree nodes of `previous`
 * wherever they are deeply equal, or `previous` itself if nothing changed. `diff` and the selectors
 * then cost only what changed. Elements are matched by content, not by index. About O(n), skipping
 * what the two share.
 * @example
 * const previous = { user: { name: 'Ada' }, n: 1 };
 * reconcile(previous, { user: { name: 'Ada' }, n: 2 }).user === previous.user; // => true
 */
export function reconcile<T>(previous: unknown, next: T): T {
  return guardStack(() => new Reconciler().reconcile(previous, next) as T);
}

/** Children and their keys. */
type Contents = ReturnType<typeof contentsOf>;

class Reconciler {
  readonly #walk = new Walk('reconcile');
  readonly #comparison = new Comparison(this.#walk);

  reconcile(previous: unknown, next: unknown, step?: unknown, via?: Via): unknown {
    if (!isObject(previous) || !isObject(next)) return next;
    const [old, fresh] = [undrafted(previous), undrafted(next)];
    const known = this.#walk.recallPair(old, fresh);
    if (known) return redrafted(known, previous, next);
    if (this.#comparison.equal(old, fresh, step, via)) return previous;
    const container = containerOf(old);
    if (!container || container !== containerOf(fresh)) return next;
    this.#walk.enter(step, via);
    this.#walk.descend(old);
    const result =
      container.shape === 'list'
        ? this.#list(container, old, fresh)
        : this.#keyed(container, old, fresh);
    this.#walk.ascend();
    this.#walk.leave(this.#walk.rememberPair(old, fresh, result, container.size(fresh) + 1));
    return redrafted(result, previous, next);
  }

  /** Reconciles the rows that two lists do not share, and writes those that still differ. */
  #list(container: Container, old: unknown, fresh: unknown): unknown {
    // The work is in other functions, to keep this frame small enough for 1,000 levels.
    const list = rowsToReconcile(container, old, fresh);
    const rows = list.news.slice();
    const edited = this.#reuseRows(list.olds, rows);
    for (let k = 0; k < edited.length; k++) {
      const j = edited[k];
      rows[j] = this.reconcile(rows[j], list.news[j], list.indexes[j]);
    }
    return list.withRows(rows);
  }

  /** Replaces each row by its match, and returns the indices of those that may not be equal to it. */
  #reuseRows(olds: unknown[], rows: unknown[]): number[] {
    if (!olds.some(isObject)) return [];
    const comparison = this.#comparison;
    const areEqual = (i: number, j: number): boolean => comparison.equalRows(olds[i], rows[j], j);
    const gaps = skipEqualRows(olds.length, rows.length, areEqual);
    const matches = matchRows(olds, rows, gaps, exactHashOf(comparison), true);
    const edited: number[] = [];
    for (const [, , start, end] of gaps)
      for (let j = start; j < end; j++)
        if (matches[j] !== NONE && !comparison.fastEquals(olds[matches[j]], rows[j]))
          edited.push(j);
    matches.forEach((i, j) => i !== NONE && isObject(rows[j]) && (rows[j] = olds[i]));
    return edited;
  }

  #keyed(container: Container, old: unknown, fresh: unknown): unknown {
    const [mine, theirs] = [tableOf(old), tableOf(fresh)];
    const isLike = mine?.isLike(theirs);
    const changes = isLike ? diffAsAppends(mine!, theirs!) : undefined;
    const isInPlace = changes && !(mine!.order === BY_ARRIVAL && mayReorder(changes, theirs!));
    const [before, after] = isInPlace
      ? sidesOf(changes)
      : [contentsOf(container, old), contentsOf(container, fresh)];

    const matches = matchKeys(before[1], after[1], this.#comparison);
    const [children, keys] = after.map((part) => part.slice());
    const via = container.shape === 'map' ? 'value' : 'field';
    for (let j = 0; j < keys.length; j++) {
      const i = matches[j];
      if (i !== NONE) keys[j] = before[1][i];
      if (container.shape === 'set') children[j] = keys[j];
      else if (i !== NONE) {
        const [was, child] = [before[0][i], children[j]];
        const isKept =
          keys.length > MANY_ROWS && isObject(was) && this.#comparison.fastEquals(was, child);
        children[j] = isKept ? was : this.reconcile(was, child, keys[j], via);
      }
    }

    let result = fresh;
    if (isLike) result = edited(container, old, before, [children, keys], matches, !isInPlace);
    else if (![children, keys].every((items, i) => haveSameContents(ARRAY, items, after[i])))
      result = container.rebuild(fresh, children, keys);
    // A reused key may be equivalent to another key, although the deeply equal new one was not. An
    // entry would then be lost, so the new collection is kept as it is.
    return container.size(result) === container.size(fresh) ? result : fresh;
  }
}

/** Matches identical keys, and then objects that are deeply equal. No old key is matched twice. */
function matchKeys(olds: unknown[], keys: unknown[], comparison: Comparison): Matches {
  const unmatched = new Map(olds.map((key, i) => [key, i]));
  const matches = keys.map((key) => {
    const i = unmatched.get(key) ?? NONE;
    unmatched.delete(key);
    return i;
  });
  if (unmatched.size === 0 || !keys.some((key, j) => matches[j] === NONE && isObject(key)))
    return matches;
  const hashOf = exactHashOf(comparison);
  const byHash = new Map<unknown, number[]>();
  for (const [key, i] of [...unmatched].reverse()) {
    const code = hashOf(key, i);
    if (!byHash.get(code)?.push(i)) byHash.set(code, [i]);
  }
  return matches.map((i, j) => (i === NONE ? (byHash.get(hashOf(keys[j], j))?.pop() ?? NONE) : i));
}

/**
 * Whether applying the differences of two ordered tables could give the wrong order. That can
 * happen if a deleted key returns, itself or as a deeply equal object, or if keys have equivalents.
 */
function mayReorder<K, V>(changes: Difference<K, V>[], theirs: Table<K, V>): boolean {
  const mayReturn = (key: K): boolean => isObject(key) || theirs.lookup(key, ABSENT) !== ABSENT;
  return (
    !!theirs.equivalence || changes.some(({ key, after }) => after === ABSENT && mayReturn(key))
  );
}

/** The old entries that the differences remove or change, and the new entries that they bring. */
function sidesOf(changes: Difference[]): Contents[] {
  const olds = changes.filter(({ before }) => before !== ABSENT);
  const news = changes.filter(({ after }) => after !== ABSENT);
  return [
    [olds.map(({ before }) => before), olds.map(({ key }) => key)],
    [news.map(({ after }) => after), news.map(({ newKey }) => newKey)],
  ];
}

/**
 * Replaces some entries of the old collection by new ones, writing only those that differ.
 * @param isWholeOrder Whether the new entries are all the entries, and must come in that order.
 */
function edited(
  container: Container,
  old: unknown,
  [oldChildren, oldKeys]: Contents,
  [children, keys]: Contents,
  matches: number[],
  isWholeOrder: boolean,
): unknown {
  const isSet = container.shape === 'set';
  const staying = new Set(isWholeOrder ? longestIncreasing(matches) : matches);
  let result = old;
  oldKeys.forEach((key, i) => staying.has(i) || (result = container.delete(result, key)));
  keys.forEach((key, j) => {
    const i = matches[j];
    const stays = i !== NONE && staying.has(i);
    if (stays && (isSet || Object.is(children[j], oldChildren[i]))) return;
    if (stays || !isWholeOrder) result = container.set(result, key, children[j]);
    else if (isSet) result = (result as OrderedSet<unknown>).insert(j, key);
    else result = (result as OrderedMap<unknown, unknown>).insert(j, key, children[j]);
  });
  return result;
}
