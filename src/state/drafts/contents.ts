/*
 * What `produce` needs of the container protocol, by the methods that natives and collections have
 * in common. The containers themselves would add a seventh to its size.
 */
import { isCollection, isPlainObject, tagOf } from '../../core/kinds.js';
import { type Container, type Fields, OWN_CONTAINER } from '../containers/container.js';
import { FIELDS, MAP, MEMBERS, NATIVE_MAP, NATIVE_SET, OWN, VECTOR } from './families.js';
import type { ChildFinalizer, DraftClass } from './state.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method checks its own arguments
export type Callback = (...args: any[]) => any;

/** A collection, a builder, a Map or a Set, as the drafts call it: by the names of its public methods. */
export type Callable = Iterable<unknown> & { readonly size: number } & Record<string, Callback>;

/** What a class keeps under OWN_CONTAINER. Without a `Draft` it is handed out as it is. */
export interface DraftableContainer extends Container {
  readonly Draft?: DraftClass;
  /**
   * The value with each child that `old` lacks put through `finalize`, which is also given a like
   * child that holds no draft.
   */
  settleNew(value: unknown, old: unknown, finalize: ChildFinalizer['finalize']): unknown;
}

/** One of the constants in families.ts, or 0 for a leaf. It agrees with `containerOf`. */
export function familyOf(value: object): number {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype || isPlainObject(value)) return FIELDS;
  if (isCollection(value)) return 'mapValues' in value ? MAP : 'push' in value ? VECTOR : MEMBERS;
  if (ownContainerOf(value)) return OWN;
  const tag = tagOf(value);
  return prototype.constructor?.name === tag ? ['Array', 'Map', 'Set'].indexOf(tag) + 1 : 0;
}

/** How to search an instance of a class for the drafts that it was given. 0 if it is left alone. */
export function instanceFamilyOf(instance: object): number {
  if (instance instanceof Map) return NATIVE_MAP;
  if (instance instanceof Set) return NATIVE_SET;
  return /^(Object|Array|Error)$/.test(tagOf(instance)) ? FIELDS : 0;
}

export function ownContainerOf(value: object): DraftableContainer | undefined {
  return (value as Fields)[OWN_CONTAINER] as DraftableContainer | undefined;
}

export function forEachChild(
  value: object,
  family: number,
  visit: (child: unknown, key: unknown) => void,
): void {
  if (family > FIELDS || Array.isArray(value)) (value as Callable).forEach(visit);
  else {
    // Twice as fast as Reflect.ownKeys. An Error's `cause` and `errors` are not enumerable.
    const names = value instanceof Error ? Object.getOwnPropertyNames(value) : Object.keys(value);
    for (const key of names) visit((value as Fields)[key], key);
    for (const key of Object.getOwnPropertySymbols(value)) visit((value as Fields)[key], key);
  }
}

export function childrenOf(parent: object): unknown[] {
  const children: unknown[] = [];
  forEachChild(parent, familyOf(parent), (child) => children.push(child));
  return children;
}

export function differ(children: unknown[], others: unknown[]): boolean {
  return (
    children.length !== others.length || children.some((child, i) => !Object.is(child, others[i]))
  );
}

/**
 * Like `mapIterator`, which is quicker but larger. Without a `return` it can be read on after a
 * `break`, as the iterator of a collection can.
 */
export function mapped(values: Iterable<unknown>, transform: Callback): Iterable<unknown> {
  function* generate(index: number): Iterable<unknown> {
    for (const value of values) yield transform(value, index++);
  }
  return Object.defineProperty(generate(0), 'return', { value: undefined });
}

/** Copies a plain object, an array, a native Map or a native Set. */
export function shallowCopy<T extends object>(source: T): T {
  if (Array.isArray(source)) return source.slice() as T;
  const prototype = Object.getPrototypeOf(source);
  if (prototype === Object.prototype) return { ...source };
  const tag = tagOf(source);
  if (tag === 'Map') return new Map(source as []) as T;
  return tag === 'Set'
    ? (new Set(source as []) as T)
    : Object.setPrototypeOf({ ...source }, prototype);
}
