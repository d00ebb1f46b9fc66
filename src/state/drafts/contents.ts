/*
 * Classifies, iterates and copies containers for the drafts. These functions stand in for those in
 * ../containers, which would add a seventh to the bundle size of `produce`.
 */
import { isCollection, isPlainObject, tagOf } from '../../core/kinds.js';
import { type Container, type Fields, OWN_CONTAINER } from '../containers/container.js';
import { FIELDS, MAP, MEMBERS, NATIVE_MAP, NATIVE_SET, OWN, VECTOR } from './families.js';
import type { ChildFinalizer, DraftClass } from './state.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- methods check their arguments
export type Callback = (...args: any[]) => any;

/** A collection, a builder, a Map or a Set, typed so that any method can be called by name. */
export type Callable = Iterable<unknown> & { readonly size: number } & Record<string, Callback>;

/** What a class keeps under OWN_CONTAINER. If `Draft` is missing, instances are not drafted. */
export interface DraftableContainer extends Container {
  readonly Draft?: DraftClass;
  /**
   * Returns the value with `finalize` applied to each child that `old` lacks. `finalize` is also
   * given a similar draft-free child, so that it can skip what the two share.
   *
   * Other loaded copies of the library, including an older release, use the names `settleNew` and
   * `Draft`, and HistoryDraft's `settle` and `outline`. None of the four can be renamed.
   */
  settleNew(value: unknown, old: unknown, finalize: ChildFinalizer['finalize']): unknown;
}

/** A constant from families.ts, or 0 if the value is no container. Agrees with `containerOf`. */
export function familyOf(value: object): number {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype || isPlainObject(value)) return FIELDS;
  if (isCollection(value)) return 'mapValues' in value ? MAP : 'push' in value ? VECTOR : MEMBERS;
  if (ownContainerOf(value)) return OWN;
  const tag = tagOf(value);
  return prototype.constructor?.name === tag ? ['Array', 'Map', 'Set'].indexOf(tag) + 1 : 0;
}

/** The family as which a class instance is searched for drafts, or 0 if it is not searched. */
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
    // This is twice as fast as Reflect.ownKeys. An Error's `cause` and `errors` are not enumerable.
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

export function differ(mine: unknown[], theirs: unknown[]): boolean {
  return mine.length !== theirs.length || mine.some((child, i) => !Object.is(child, theirs[i]));
}

/**
 * Maps an iterable lazily, in less code than the faster `mapIterator`. The iterator has no `return`
 * method, so it can be resumed after a `break`, like the iterator of a collection.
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
  if (tag === 'Set') return new Set(source as []) as T;
  return Object.setPrototypeOf({ ...source }, prototype);
}
