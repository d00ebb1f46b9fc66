/* The proxy that shows a list as a native array, for `unmodifiable` and `asList`. */
import { checkAllocation, indexNamed } from '../../core/checks.js';
import { describe, INSPECT, type Inspect } from '../../core/print.js';
import { LIVE_VIEW } from '../shared/view.js';
import type { FixedList } from './fixed-list.js';
import { listMethod } from './list-methods.js';
import { refuse } from './refuse.js';

/** The list behind a view. Only a fixed-size view, whose elements can be replaced, has `set`. */
export interface ListSource<T> {
  size(): number;
  get(index: number): T;
  set?(index: number, value: T): void;
  /** Present if the source is immutable, which allows faster loops over it. */
  readonly fixed?: FixedList<T>;
}

const RESIZING = /^(push|pop|shift|unshift|splice)$/;
const REWRITING = /^(sort|reverse|fill|copyWithin)$/;

/**
 * A live array over the source. The proxy's target is an empty array, so an operation that gets
 * past the traps cannot reach the source. Methods that `listMethod` does not implement come from
 * Array.prototype, which works on any array-like.
 */
export function listView<T>(source: ListSource<T>): T[] {
  const deny = (action: string): never => refuse(action, source.set && 'a fixed-size');
  const holds = (index: number): boolean => index >= 0 && index < source.size();
  const write = (key: PropertyKey, value: T): true => {
    if (!source.set || !holds(indexNamed(key))) return deny(`set ${describe(key)}`);
    source.set(indexNamed(key), value);
    return true;
  };

  // Node's console.log skips a proxy's traps, and asks the target how to print.
  const inspect: Inspect = (depth, options, inspect) => {
    const shown = new Array<T>(source.size());
    const count = Math.min(shown.length, options.maxArrayLength ?? Infinity);
    for (let i = 0; i < count; i++) shown[i] = source.get(i);
    return inspect(shown, { ...options, depth });
  };
  const target: T[] = Object.assign([], { [INSPECT]: inspect });

  const view: T[] = new Proxy(target, {
    get(_, key) {
      if (key === 'length') return source.size();
      const index = indexNamed(key);
      if (index >= 0) return holds(index) ? source.get(index) : undefined;
      if (key === LIVE_VIEW) return true;
      const denied =
        typeof key === 'string' && (RESIZING.test(key) || (!source.set && REWRITING.test(key)));
      return denied ? () => deny(key) : listMethod(source, view, key);
    },
    has: (_, key) => holds(indexNamed(key)) || key in Array.prototype,
    ownKeys: () => ownKeysOfList(source),
    getOwnPropertyDescriptor: (_, key) => propertyOfList(source, key),
    set: (_, key, value) => write(key, value),
    defineProperty: (_, key) => deny(`define ${describe(key)}`),
    deleteProperty: (_, key) => deny(`delete ${describe(key)}`),
    setPrototypeOf: () => deny('set the prototype'),
    // A frozen proxy would have to report the contents of its target, which is empty.
    preventExtensions: () => deny('freeze or seal'),
  });
  return view;
}

/** The `ownKeys` trap of a proxy that shows the source as an array. */
export function ownKeysOfList<T>(source: ListSource<T>): string[] {
  checkAllocation(source.size());
  return [...Array.from({ length: source.size() }, (_, index) => String(index)), 'length'];
}

/** The `getOwnPropertyDescriptor` trap of such a proxy. */
export function propertyOfList<T>(
  source: ListSource<T>,
  key: PropertyKey,
): PropertyDescriptor | undefined {
  // A proxy throws unless `length` is reported with the attributes that its target array gives it.
  if (key === 'length') return { value: source.size(), writable: true };
  const index = indexNamed(key);
  if (index < 0 || index >= source.size()) return undefined;
  return { value: source.get(index), writable: !!source.set, enumerable: true, configurable: true };
}
