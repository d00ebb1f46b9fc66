/* Array's most used methods for a list view. They read the source, as the proxy is far slower. */
import { NO_INITIAL } from '../../core/collection.js';
import { iteratorOf } from '../../core/iterator.js';
import { hasOwn } from '../../core/portable.js';
import {
  type Callback,
  filterFixed,
  forEachFixed,
  mapFixed,
  reduceFixed,
  type Reducer,
} from './fixed-list.js';
import type { ListSource } from './list-view.js';

type Method = (...args: never[]) => unknown;

/** The property that is true on a list view, by which the console formatter recognises one. */
export const LIST_VIEW: unique symbol = /*@__PURE__*/ Symbol.for('perennial.listView');

/**
 * Gets a view's property other than an index or `length`. A method that is called with another
 * `this`, or with unusual arguments, falls back to Array.prototype's version.
 */
export function listMethod<T>(source: ListSource<T>, view: T[], name: PropertyKey): unknown {
  if (name === LIST_VIEW) return true;
  const native = Reflect.get(Array.prototype, name, view) as Method;
  const key = name === Symbol.iterator ? 'values' : name;
  const callsBack = hasOwn(METHODS, key);
  if (!callsBack && !hasOwn(READS, key)) return native;
  return function (this: unknown, ...args: unknown[]): unknown {
    const [first, second] = args;
    if (this === view && !callsBack) {
      const result = READS[key as keyof typeof READS](source, args);
      if (result !== undefined) return result;
    } else if (this === view && typeof first === 'function') {
      if (key !== 'reduce') {
        const callback = second === undefined ? first : first.bind(second);
        return METHODS[key as keyof typeof METHODS](source, view, callback, undefined);
      }
      if (args.length > 1) return METHODS.reduce(source, view, first, second);
      if (source.size() > 0) return METHODS.reduce(source, view, first, NO_INITIAL);
    }
    return Reflect.apply(native, this, args);
  };
}

function liveValues<T>(source: ListSource<T>): Iterator<T> {
  let index = 0;
  return iteratorOf(() => {
    const done = index >= source.size();
    if (done) index = Infinity;
    return { value: done ? undefined : source.get(index++), done } as IteratorResult<T, undefined>;
  });
}

/** As in an array's `some`, elements added or removed during the loop are not visited. */
function some<T>(source: ListSource<T>, test: (value: T, index: number) => unknown): boolean {
  if (source.fixed) return source.fixed.some(test);
  for (let i = 0, size = source.size(); i < size && i < source.size(); i++) {
    if (test(source.get(i), i)) return true;
  }
  return false;
}

/** If the list shrinks meanwhile, this goes on to the old length, as an array's `find` does. */
function search<T>(source: ListSource<T>, test: (value: T, index: number) => unknown): number {
  let last = -1;
  const size = source.size();
  if (some(source, (value, index) => test(value, (last = index)))) return last;
  while (++last < size) {
    if (test((last < source.size() ? source.get(last) : undefined) as T, last)) return last;
  }
  return -1;
}

/** The methods that take no callback. Each returns undefined to fall back to Array's version. */
const READS = {
  values: <T>(source: ListSource<T>): Iterator<T> => source.fixed?.values() ?? liveValues(source),

  indexOf: <T>(source: ListSource<T>, [sought, from]: unknown[]): number | undefined =>
    from === undefined ? search(source, (value) => value === sought) : undefined,

  includes: <T>(source: ListSource<T>, [sought, from]: unknown[]): boolean | undefined =>
    from === undefined
      ? some(source, (value) => value === sought || Object.is(value, sought))
      : undefined,

  slice: <T>({ fixed }: ListSource<T>, bounds: unknown[]): T[] | undefined =>
    bounds.every(Number.isInteger) ? fixed?.slice(...(bounds as number[])).toArray() : undefined,

  join({ fixed }: ListSource<unknown>, [separator]: unknown[]): string | undefined {
    const values = fixed?.toArray();
    // An object may refer back to the view, and only Array's own join on the view detects that.
    const isFlat = values?.every((value) => Object(value) !== value);
    return isFlat ? values?.join(separator as string) : undefined;
  },
};

const METHODS = {
  findIndex: <T>(source: ListSource<T>, view: T[], test: Callback<T>): number =>
    search(source, (value, index) => test(value, index, view)),

  find<T>(source: ListSource<T>, view: T[], test: Callback<T>): T | undefined {
    let last: T | undefined;
    return search(source, (value, index) => test((last = value), index, view)) < 0
      ? undefined
      : last;
  },

  some: <T>(source: ListSource<T>, view: T[], test: Callback<T>): boolean =>
    some(source, (value, index) => test(value, index, view)),

  every: <T>(source: ListSource<T>, view: T[], test: Callback<T>): boolean =>
    !some(source, (value, index) => !test(value, index, view)),

  forEach<T>(source: ListSource<T>, view: T[], visit: Callback<T>): void {
    if (source.fixed) forEachFixed(source.fixed, view, visit);
    else some(source, (value, index) => void visit(value, index, view));
  },

  map<T>(source: ListSource<T>, view: T[], transform: Callback<T>): unknown[] {
    if (source.fixed) return mapFixed(source.fixed, view, transform);
    const mapped = new Array<unknown>(source.size());
    some(source, (value, index) => void (mapped[index] = transform(value, index, view)));
    return mapped;
  },

  filter<T>(source: ListSource<T>, view: T[], test: Callback<T>): T[] {
    if (source.fixed) return filterFixed(source.fixed, view, test);
    const kept: T[] = [];
    some(source, (value, index) => void (test(value, index, view) && kept.push(value)));
    return kept;
  },

  reduce<T>(source: ListSource<T>, view: T[], callback: unknown, result: unknown): unknown {
    const reducer = callback as Reducer<T>;
    if (source.fixed) return reduceFixed(source.fixed, view, reducer, result);
    some(source, (value, index) => {
      result = result === NO_INITIAL ? value : reducer(result, value, index, view);
    });
    return result;
  },
};
