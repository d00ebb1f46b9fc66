/* Array's most used methods, reading the source itself: through the proxy they are far slower. */
import { iteratorOf } from '../../core/iterator';
import type { ListSource } from './list-view';

type Callback<T> = (value: T, index: number, view: T[]) => unknown;
export type Method = (...args: never[]) => unknown;

/** By name. A call that is borrowed, or whose callback is no function, is left to Array's own. */
export function listMethod<T>(source: ListSource<T>, view: T[], name: PropertyKey): unknown {
  const native: unknown = Reflect.get(Array.prototype, name, view);
  const iterates = name === Symbol.iterator || name === 'values';
  if (!iterates && !Object.hasOwn(METHODS, name)) return native;
  return function (this: unknown, ...args: unknown[]): unknown {
    if (this !== view || !(iterates || typeof args[0] === 'function'))
      return Reflect.apply(native as Method, this, args);
    if (iterates) return source.fixed?.values() ?? liveValues(source);
    if (name === 'reduce' && args.length < 2) return Reflect.apply(native as Method, this, args);
    const callback = args[0] as Callback<T>;
    const bound = name === 'reduce' || args[1] === undefined ? callback : callback.bind(args[1]);
    return METHODS[name as keyof typeof METHODS](source, view, bound, args[1]);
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

/** As in an array, elements added meanwhile are not visited, nor are those removed. */
function some<T>(source: ListSource<T>, test: (value: T, index: number) => unknown): boolean {
  if (source.fixed) return source.fixed.some(test);
  for (let i = 0, size = source.size(); i < size && i < source.size(); i++) {
    if (test(source.get(i), i)) return true;
  }
  return false;
}

const METHODS = {
  some: <T>(source: ListSource<T>, view: T[], test: Callback<T>): boolean =>
    some(source, (value, index) => test(value, index, view)),

  every: <T>(source: ListSource<T>, view: T[], test: Callback<T>): boolean =>
    !some(source, (value, index) => !test(value, index, view)),

  forEach<T>(source: ListSource<T>, view: T[], visit: Callback<T>): void {
    some(source, (value, index) => void visit(value, index, view));
  },

  map<T>(source: ListSource<T>, view: T[], transform: Callback<T>): unknown[] {
    const mapped = new Array<unknown>(source.size());
    some(source, (value, index) => void (mapped[index] = transform(value, index, view)));
    return mapped;
  },

  filter<T>(source: ListSource<T>, view: T[], test: Callback<T>): T[] {
    const kept: T[] = [];
    some(source, (value, index) => void (test(value, index, view) && kept.push(value)));
    return kept;
  },

  reduce<T>(source: ListSource<T>, view: T[], callback: unknown, result: unknown): unknown {
    const reducer = callback as (result: unknown, value: T, index: number, view: T[]) => unknown;
    some(source, (value, index) => void (result = reducer(result, value, index, view)));
    return result;
  },
};
