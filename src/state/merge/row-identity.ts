/*
 * Decides which rows are the same row. A wrong guess costs a diff only some bytes, but would put a
 * merged edit on another row. So this is far stricter than the matching of `diffDeep`.
 */
import { EQUIVALENCE } from '../../core/equivalence.js';
import { isMap, isObject } from '../../core/kinds.js';
import { ABSENT, type Container, isSameKind } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { fieldNamesOf } from '../containers/natives.js';
import type { Comparison } from '../equality/deep-equals.js';
import { MAX_READ, partialHash } from '../equality/deep-hash.js';
import { haveSameKeyRule } from '../equality/key-rule.js';
import { leavesEqual } from '../equality/leaves.js';
import { shareAnOrder } from './share-an-order.js';

/** The fields that usually name a row. Only `id` is trusted to find a row that has moved. */
const ID_FIELDS = ['id', '_id', 'uuid', 'key'];

/** The id of an object, or of a map with string keys that stands for one. */
export function idOf(row: unknown, fields: readonly string[] = ['id']): unknown {
  if (!isObject(row)) return undefined;
  const isRecord = isMap(row) && !row.comparator;
  for (const field of fields) {
    const id = isRecord ? recordField(row, field) : row[field];
    if (id != null) return id;
  }
  return undefined;
}

function recordField(map: object, field: string): unknown {
  // A custom equivalence may not take a string.
  return Reflect.get(map, EQUIVALENCE)
    ? undefined
    : (map as ReadonlyMap<string, unknown>).get(field);
}

/** More rows with one partial hash are not compared with each other, and so count as different. */
const MOST_CANDIDATES = 32;

/** Gives each row a token. Rows have the same token if they have equal ids, or else are equal. */
export class Tokens {
  private readonly comparison: Comparison;
  private readonly byId: Map<number, [id: unknown][]> = new Map();
  private readonly byContent: Map<number, [row: unknown][]> = new Map();
  private readonly ambiguous: Set<unknown> = new Set();

  /** @param versions The rows of each version. An id that one version has twice names no row. */
  constructor(comparison: Comparison, versions: readonly (readonly unknown[])[]) {
    this.comparison = comparison;
    for (const rows of versions) {
      const seen = new Set<unknown>();
      for (const token of rows.map((row) => this.ofId(row)))
        if (seen.size === seen.add(token).size) this.ambiguous.add(token);
    }
  }

  of(row: unknown): unknown {
    const token = this.ofId(row);
    return token && !this.ambiguous.has(token) ? token : this.interned(this.byContent, row);
  }

  private ofId(row: unknown): unknown {
    const id = idOf(row);
    return id === undefined ? undefined : this.interned(this.byId, id);
  }

  private interned(table: Map<number, [unknown][]>, value: unknown): [unknown] {
    const code = partialHash(value);
    const candidates = table.get(code) ?? table.set(code, []).get(code)!;
    const known = candidates.find(([each]) => this.comparison.equal(each, value));
    if (known) return known;
    if (candidates.push([value]) > MOST_CANDIDATES) candidates.shift();
    return candidates[candidates.length - 1];
  }
}

/** Whether a row with no `id`, which alone took the place of `old`, is surely a version of it. */
export function isVersionOf(old: unknown, row: unknown): boolean {
  const [oldId, id] = [idOf(old, ID_FIELDS), idOf(row, ID_FIELDS)];
  if (oldId !== undefined || id !== undefined)
    return idOf(old) === undefined && leavesEqual(oldId, id);
  return keepsHalf(old, row, 3);
}

/**
 * Whether at least half of what tells `old` from other rows is still there. Flags and empty values
 * tell little, so they do not count. Of a large container it reads only MAX_READ children.
 */
function keepsHalf(old: unknown, row: unknown, depth: number): boolean {
  const container = containerOf(old);
  if (!container || !isSameKind(container, containerOf(row))) return leavesEqual(old, row);
  if (depth === 0 || !haveSameKeyRule(old, row) || !shareAnOrder([old, row])) return old === row;
  let [telling, kept] = [0, 0];
  for (const key of sampledKeys(container, old)) {
    const child = container.get(old, key);
    if (
      child == null ||
      child === '' ||
      typeof child === 'boolean' ||
      containerOf(child)?.size(child) === 0
    )
      continue;
    const now = container.get(row, key);
    telling++;
    if (now !== ABSENT && (child === now || keepsHalf(child, now, depth - 1))) kept++;
  }
  return kept > 0 && 2 * kept >= telling;
}

function sampledKeys(container: Container, value: unknown): unknown[] {
  const count = Math.min(container.size(value), MAX_READ);
  if (container.shape === 'list') return Array.from({ length: count }, (_, index) => index);
  if (container.shape === 'fields') return fieldNamesOf(value as object).slice(0, count);
  const keys = (value as ReadonlyMap<unknown, unknown>).keys();
  return Array.from({ length: count }, () => keys.next().value);
}
