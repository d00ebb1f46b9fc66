/* Reads a collection in chunks, a leaf at a time, which is faster than its iterator. */
import { draftedOf } from '../../core/drafted.js';
import { type AnyCollection, isCollection, isMap } from '../../core/kinds.js';
import { WIDTH } from '../../core/width.js';
import type { Trie } from '../../collections/hash/champ/trie.js';
import { forEachBetween } from '../../collections/hash/champ/walk.js';
import { MAP_KINDS, SET_KINDS, tableAmong } from '../../collections/keyed/kind.js';
import { BY_HASH, type Visitor } from '../../collections/keyed/table.js';

/** A source whose size is known, and that can be read from any position. */
export interface Indexed {
  readonly size: number;
  /** The values `from` up to `to`, in O(log n) and O(1) for each. */
  between(from: number, to: number): unknown[];
}

interface Sliceable {
  slice(from: number, to: number): AnyCollection;
}

/**
 * Gives undefined for all but a collection, and for a draft, which may change while it is read.
 * No branch imports a tree other than the hash trie, so `seq` bundles no other.
 */
export function indexedOf(source: unknown): Indexed | undefined {
  if (!isCollection(source) || draftedOf(source)) return undefined;
  const { size } = source;
  if (size <= WIDTH) return { size, between: (from, to) => source.toArray().slice(from, to) };
  if (/^(Vector|Sorted)/.test(source[Symbol.toStringTag])) {
    const list = source as AnyCollection & Sliceable;
    return { size, between: (from, to) => list.slice(from, to).toArray() };
  }
  const hasValues = isMap(source);
  const table = tableAmong(hasValues ? MAP_KINDS : SET_KINDS, source);
  // The nodes of another copy of the library are out of reach, so its iterator has to do.
  if (!table) return undefined;
  const between = (from: number, to: number): unknown[] => {
    const chunk: unknown[] = [];
    const add: Visitor<unknown, unknown> = (value, key) =>
      chunk.push(hasValues ? [key, value] : key);
    if (table.order !== BY_HASH) table.forEachBetween!(from, to, add);
    else forEachBetween((table as Trie<unknown, unknown>).root, from, to, add);
    return chunk;
  };
  return { size, between };
}

/** A longer chunk saves descents from the root, but may not fit in the processor's cache. */
const LONGEST_CHUNK = 2048;

/**
 * Returns a function that gives the next chunk, or undefined at the end. The chunks start short and
 * double, so that a pipeline which ends early has copied at most twice what it used.
 */
export function chunksOf(source: Indexed, from: number): () => unknown[] | undefined {
  let length = WIDTH;
  return () => {
    if (from >= source.size) return undefined;
    const chunk = source.between(from, Math.min(from + length, source.size));
    from += length;
    length = Math.min(2 * length, LONGEST_CHUNK);
    return chunk;
  };
}
