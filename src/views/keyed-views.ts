/*
 * Views shaped like a native Map and Set. They inherit from its prototype, so `instanceof` holds,
 * but have none of its internal state, so a borrowed method such as `Map.prototype.clear` just
 * throws. Their methods are closures on a frozen prototype of each view's own, and only those know
 * the source.
 */
import { checkFunction, wrongType } from '../core/checks';
import { mapIterator } from '../core/iterator';
import { INSPECT, type Inspect, inspectCollection } from '../core/print';
import { openWindow, WindowOn } from '../core/window';
import { refuse } from './refuse';

/** What a native Map or Set, a collection and a builder all have. */
export interface KeyedSource<K, V> {
  readonly size: number;
  has(key: K): boolean;
  entries(): Iterable<readonly [K, V]>;
}

/** Takes the writes of a view. */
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

export function mapView<K, V>(
  source: KeyedSource<K, V> & { get(key: K): V | undefined },
  writer: Writer<K, V> = READ_ONLY,
): Map<K, V> {
  const view: Map<K, V> = keyedView(Map.prototype, source, writer, (key, value) => [key, value], {
    get: (key: K) => source.get(key),
    set: (key: K, value: V) => (writer.put(key, value), view),
  });
  return view;
}

export function setView<T>(source: KeyedSource<T, T>, writer: Writer<T, T> = READ_ONLY): Set<T> {
  const mine = (other: SetLike<T>, shared: boolean): T[] =>
    [...view].filter((value) => !!other.has(value) === shared);
  const theirsAlone = (other: SetLike<T>): T[] =>
    [...keysOfSetLike(other)].filter((value) => !view.has(value));
  const algebra: Record<string, (other: SetLike<T>) => unknown> = {
    union: (other) => new Set([...view, ...theirsAlone(other)]),
    intersection: (other) => new Set(mine(other, true)),
    difference: (other) => new Set(mine(other, false)),
    symmetricDifference: (other) => new Set([...mine(other, false), ...theirsAlone(other)]),
    isSubsetOf: (other) => mine(other, false).length === 0,
    isSupersetOf: (other) => view.size >= other.size && theirsAlone(other).length === 0,
    isDisjointFrom: (other) => mine(other, true).length === 0,
  };
  const methods: Record<string, unknown> = { add: (value: T) => (writer.put(value, value), view) };
  for (const name in algebra)
    methods[name] = (other: SetLike<T>) => algebra[name](checkSetLike(other));
  const view: Set<T> = keyedView(Set.prototype, source, writer, (key) => key, methods);
  return view;
}

function keyedView<K, V, View extends Map<K, V> | Set<K>>(
  native: View,
  source: KeyedSource<K, V>,
  writer: Writer<K, V>,
  itemOf: (key: K, value: V) => unknown,
  methods: object,
): View {
  const iterate = (pick: typeof itemOf): Iterable<unknown> =>
    mapIterator(source.entries(), ([key, value]) => pick(key, value));
  const toArray = (): unknown[] => [...iterate(itemOf)];
  const inspect: Inspect = (...args) => inspectCollection(view, ...args);
  const prototype = {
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
  for (const name in prototype) Object.defineProperty(prototype, name, { enumerable: false });
  const view: View = Object.create(Object.freeze(Object.setPrototypeOf(prototype, native)));
  return Object.freeze(
    Object.assign(view, { _contents: openWindow(new WindowOn({ toArray })) }),
  ) as View;
}

/** What the Set methods of ES2025 take. */
interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

function checkSetLike<T>(other: SetLike<T>): SetLike<T> {
  if (!(other?.size >= 0) || typeof other.has !== 'function' || typeof other.keys !== 'function') {
    throw wrongType('the argument', 'an object with size, has and keys', other);
  }
  return other;
}

function keysOfSetLike<T>(other: SetLike<T>): Iterable<T> {
  return { [Symbol.iterator]: () => other.keys() };
}
