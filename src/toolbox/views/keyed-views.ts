/*
 * Views shaped like a native Map or Set. A view inherits from the native prototype, so `instanceof`
 * holds, but has no native internal slots, so `Map.prototype.clear.call(view)` just throws. Only
 * its methods, which are closures, can reach the source. They are non-enumerable own properties,
 * because a deep comparison requires two views to have the same prototype.
 */
import { checkFunction } from '../../core/checks.js';
import { mapIterator } from '../../core/iterator.js';
import { INSPECT, type Inspect, inspectCollection } from '../../core/print.js';
import { sourceKindOf } from '../shared/source-kind.js';
import { inspectionProxy, InspectionHandler } from '../../core/inspection.js';
import type { BaseSet } from '../../collections/keyed/base-set.js';
import type { SetBuilder } from '../../collections/keyed/set-builder.js';
import { refuse } from './refuse.js';
import { setMethods } from './set-methods.js';

/** What a native Map or Set, a collection and a builder all have. */
interface KeyedSource<K, V> {
  readonly size: number;
  has(key: K): boolean;
  entries(): Iterable<readonly [K, V]>;
}

/** Carries out, or refuses, the writes made through a view. */
export interface Writer<K, V> {
  put(key: K, value: V): void;
  delete(key: K): boolean;
  clear(): void;
}

const READ_ONLY: Writer<unknown, unknown> = {
  put: () => refuse('insert'),
  delete: () => refuse('delete'),
  clear: () => refuse('clear'),
};

const MAP_VIEW: object = /*@__PURE__*/ Object.freeze(/*@__PURE__*/ Object.create(Map.prototype));
const SET_VIEW: object = /*@__PURE__*/ Object.freeze(/*@__PURE__*/ Object.create(Set.prototype));

export function mapView<K, V>(
  source: KeyedSource<K, V> & { get(key: K): V | undefined },
  writer: Writer<K, V> = READ_ONLY,
): Map<K, V> {
  const getOrInsertComputed = (key: K, compute: (key: K) => V): V => {
    if (writer === READ_ONLY) refuse('insert');
    checkFunction(compute);
    if (source.has(key)) return source.get(key) as V;
    // A native Map stores -0 as 0, and tells the callback so.
    const value = compute(key === 0 ? (0 as K) : key);
    writer.put(key, value);
    return value;
  };
  const view: Map<K, V> = keyedView(MAP_VIEW, source, writer, (key, value) => [key, value], {
    get: (key: K) => source.get(key),
    set: (key: K, value: V) => (writer.put(key, value), view),
    getOrInsert: (key: K, value: V) => getOrInsertComputed(key, () => value),
    getOrInsertComputed,
  });
  return view;
}

export function setView<T>(source: KeyedSource<T, T>, writer: Writer<T, T> = READ_ONLY): Set<T> {
  const view: Set<T> = keyedView(SET_VIEW, source, writer, (key) => key, {
    add: (value: T) => (writer.put(value, value), view),
    ...setMethods<T>({
      get size() {
        return source.size;
      },
      has: (value) => source.has(value),
      [Symbol.iterator]: () => view.values(),
      membersLike: (values) => membersLike(source, values),
    }),
  });
  return view;
}

function membersLike<T>(source: unknown, values: T[]): Iterable<T> {
  const { origin } = sourceKindOf(source)!;
  if (origin === 'builder') source = (source as SetBuilder<T, unknown>).build();
  // The source is a native Set or another view. A view may have an equivalence behind it, which its
  // `difference` applies. A native Set's members are the values themselves.
  if (origin !== 'native') return (source as BaseSet<T>).intersection(values);
  const inner = source as Set<T> & { difference?(other: Set<T>): Set<T> };
  const rest = inner.difference?.(new Set(values));
  return rest ? [...inner].filter((member) => !rest.has(member)) : values;
}

function keyedView<K, V, View extends Map<K, V> | Set<K>>(
  prototype: object,
  source: KeyedSource<K, V>,
  writer: Writer<K, V>,
  itemOf: (key: K, value: V) => unknown,
  methods: object,
): View {
  const iterate = (pick: typeof itemOf): Iterable<unknown> =>
    mapIterator(source.entries(), ([key, value]) => pick(key, value));
  const toArray = (): unknown[] => [...iterate(itemOf)];
  const inspect: Inspect = (...args) => inspectCollection(view, args);
  const members = {
    ...methods,
    get size() {
      return source.size;
    },
    has: (key: K) => source.has(key),
    delete: (key: K) => writer.delete(key),
    clear: () => writer.clear(),
    keys: () => iterate((key) => key),
    values: () => iterate((_, value) => value),
    entries: () => iterate((key, value) => [key, value]),
    [Symbol.iterator]: () => iterate(itemOf),
    forEach(visit: (value: V, key: K, view: View) => void, thisArgument?: unknown) {
      checkFunction(visit);
      for (const [key, value] of source.entries()) visit.call(thisArgument, value, key, view);
    },
    toJSON: toArray,
    [INSPECT]: inspect,
  };
  const view: View = Object.create(prototype);
  for (const key of Reflect.ownKeys(members)) {
    const member = Object.getOwnPropertyDescriptor(members, key);
    Object.defineProperty(view, key, { ...member, enumerable: false });
  }
  // The inspection proxy shows a native copy, so that a deep comparison treats order as it does
  // between native Maps or Sets.
  const copy = (): unknown[] => [
    prototype === MAP_VIEW ? new Map(view as Map<K, V>) : new Set(view as Set<K>),
  ];
  return Object.freeze(
    Object.assign(view, { _contents: inspectionProxy(new InspectionHandler({ toArray: copy })) }),
  ) as View;
}
