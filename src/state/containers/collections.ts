/*
 * The Containers of the library's collections. They call only public methods, so this file adds no
 * tree code to a bundle, and it also works on collections from another loaded copy of the library.
 */
import { isIndex } from '../../core/checks.js';
import { forked } from '../../core/drafted.js';
import type { HashSet } from '../../collections/hash/hash-set.js';
import type { BaseMap } from '../../collections/keyed/base-map.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import type { Vector } from '../../collections/vector/vector.js';
import { ABSENT, type Container, pairsOf } from './container.js';

export const VECTOR: Container = /*@__PURE__*/ Object.freeze<Container<Vector<unknown>, number>>({
  name: 'Vector',
  shape: 'list',
  ordered: true,
  placesByValue: false,
  size: (vector) => vector.size,
  get: (vector, index) => (isIndex(index, vector.size) ? vector.get(index) : ABSENT),
  set: (vector, index, child) => forked(vector).set(index, child),
  delete: (vector, index) => forked(vector).deleteAt(index),
  forEach: (vector, visit) => vector.forEach(visit),
  rebuild: (model, children) => forked(model).clear().concat(children),
});

const SORTED_LIST: Container = /*@__PURE__*/ Object.freeze<Container<SortedList<unknown>, number>>({
  name: 'SortedList',
  shape: 'list',
  ordered: true,
  placesByValue: true,
  size: (list) => list.size,
  get: (list, index) => (isIndex(index, list.size) ? list.at(index) : ABSENT),
  set: (list, index, child) => forked(list).deleteAt(index).add(child),
  delete: (list, index) => forked(list).deleteAt(index),
  forEach: (list, visit) => list.forEach(visit),
  rebuild: (model, children) => forked(model).clear().addAll(children),
});

function mapContainer(name: string, ordered: boolean): Container {
  return Object.freeze<Container<BaseMap<unknown, unknown>>>({
    name,
    shape: 'map',
    ordered,
    placesByValue: false,
    size: (map) => map.size,
    get: (map, key) => map.get(key, ABSENT),
    set: (map, key, child) => forked(map).set(key, child),
    delete: (map, key) => forked(map).delete(key),
    forEach: (map, visit) => map.forEach(visit),
    rebuild: (model, children, keys) => forked(model).clear().merge(pairsOf(keys, children)),
  });
}

function setContainer(name: string, ordered: boolean): Container {
  return Object.freeze<Container<HashSet<unknown>>>({
    name,
    shape: 'set',
    ordered,
    placesByValue: true,
    size: (set) => set.size,
    get: (set, member) => (set.has(member) ? member : ABSENT),
    set: (set, member, child) => forked(set).delete(member).add(child),
    delete: (set, member) => forked(set).delete(member),
    forEach: (set, visit) => set.forEach((member) => visit(member, member)),
    rebuild: (model, children) => forked(model).clear().union(children),
  });
}

export const ORDERED_MAP: Container = /*@__PURE__*/ mapContainer('OrderedMap', true);
const HASH_MAP = /*@__PURE__*/ mapContainer('HashMap', false);
const SORTED_MAP = /*@__PURE__*/ mapContainer('SortedMap', true);
const ORDERED_SET = /*@__PURE__*/ setContainer('OrderedSet', true);
const HASH_SET = /*@__PURE__*/ setContainer('HashSet', false);
const SORTED_SET = /*@__PURE__*/ setContainer('SortedSet', true);

/** This is a switch because every step of a path calls it, and a lookup table is slower. */
export function collectionNamed(name: string): Container | undefined {
  switch (name) {
    case 'OrderedMap':
      return ORDERED_MAP;
    case 'Vector':
      return VECTOR;
    case 'HashMap':
      return HASH_MAP;
    case 'SortedMap':
      return SORTED_MAP;
    case 'OrderedSet':
      return ORDERED_SET;
    case 'HashSet':
      return HASH_SET;
    case 'SortedSet':
      return SORTED_SET;
    case 'SortedList':
      return SORTED_LIST;
    default:
      return undefined;
  }
}
