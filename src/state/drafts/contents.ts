/*
 * What `produce` needs of the container protocol, by the methods that natives and collections have
 * in common. The containers themselves would add a seventh to its size.
 */
import { isCollection, isPlainObject, tagOf } from '../../core/kinds.js';
import { type Container, type Fields, OWN_CONTAINER } from '../containers/container.js';
import type { DraftClass } from './state.js';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method checks its own arguments
export type Callback = (...args: any[]) => any;

/** A collection, a builder, a Map or a Set, as the drafts call it: by the names of its public methods. */
export type Callable = Iterable<unknown> & { readonly size: number } & Record<string, Callback>;

/** What a class keeps under OWN_CONTAINER. Without a `Draft` it is handed out as it is. */
export interface DraftableContainer extends Container {
  readonly Draft?: DraftClass;
  /**
   * The value with each child that `old` lacks put through `settle`, which is also given a like
   * child that holds no draft.
   */
  settleNew?(
    value: unknown,
    old: unknown,
    settle: (child: unknown, old: unknown) => unknown,
  ): unknown;
}

export const FIELDS = 1;
export const NATIVE_MAP = 2;
// 3 is a native Set, which no code has to name.
export const VECTOR = 4;
export const MAP = 5;
/** A set or a SortedList. */
const MEMBERS = 6;
export const OWN = 7;

/** One of the constants above, or 0 for a leaf. It agrees with `containerOf`. */
export function familyOf(value: object): number {
  const prototype = Object.getPrototypeOf(value);
  if (prototype === Array.prototype || isPlainObject(value)) return FIELDS;
  if (isCollection(value)) return 'mapValues' in value ? MAP : 'push' in value ? VECTOR : MEMBERS;
  if (ownContainerOf(value)) return OWN;
  const tag = tagOf(value);
  return prototype.constructor?.name === tag ? ['Array', 'Map', 'Set'].indexOf(tag) + 1 : 0;
}

export function ownContainerOf(value: object): DraftableContainer | undefined {
  return (value as Fields)[OWN_CONTAINER] as DraftableContainer | undefined;
}

export function forEachChild(
  value: object,
  family: number,
  visit: (child: unknown, key: unknown) => void,
): void {
  if (family === OWN) ownContainerOf(value)!.forEach(value, visit);
  else if (family > FIELDS || Array.isArray(value)) (value as Callable).forEach(visit);
  else {
    // Twice as fast as Reflect.ownKeys.
    for (const key of Object.keys(value)) visit((value as Fields)[key], key);
    for (const key of Object.getOwnPropertySymbols(value)) visit((value as Fields)[key], key);
  }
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

export function copyFields(source: object): Fields {
  if (Array.isArray(source)) return source.slice() as object as Fields;
  const prototype = Object.getPrototypeOf(source);
  const copy = { ...source };
  return prototype === Object.prototype ? copy : Object.setPrototypeOf(copy, prototype);
}
