/*
 * The Set methods of ES2025, for a view. The standard specifies which of the two sets each method
 * iterates, which decides the order of the result and the calls made on the argument.
 */
import { wrongType } from '../../core/checks.js';
import { holds } from '../shared/holds.js';
import { describe } from '../../core/print.js';

/** The argument, once its `size`, `has` and `keys` have been read. */
interface Other<T> {
  readonly size: number;
  has(value: T): boolean;
  /** Calls the argument's `keys` at once, not when iteration starts. */
  keys(): Iterable<T>;
}

/** The set behind the view. */
interface Own<T> extends Iterable<T> {
  readonly size: number;
  has(value: T): boolean;
  /** The source's own members that are equivalent to these values. */
  membersLike(values: T[]): Iterable<T>;
}

const METHODS = {
  union<T>(own: Own<T>, other: Other<T>): Set<T> {
    const theirs = other.keys();
    const result = new Set(own);
    for (const value of theirs) if (!holds(own, value)) result.add(value);
    return result;
  },

  intersection<T>(own: Own<T>, other: Other<T>): Set<T> {
    const result = new Set<T>();
    if (own.size <= other.size) {
      for (const value of own) if (other.has(value)) result.add(value);
    } else {
      for (const value of other.keys()) if (holds(own, value)) result.add(value);
    }
    return result;
  },

  difference<T>(own: Own<T>, other: Other<T>): Set<T> {
    const result = new Set(own);
    if (own.size <= other.size) {
      for (const value of result) if (other.has(value)) result.delete(value);
    } else {
      const equivalents: T[] = [];
      for (const value of other.keys()) {
        if (!result.delete(value) && holds(own, value)) equivalents.push(value);
      }
      deleteEquivalents(result, own, equivalents);
    }
    return result;
  },

  symmetricDifference<T>(own: Own<T>, other: Other<T>): Set<T> {
    const theirs = other.keys();
    const result = new Set(own);
    const equivalents: T[] = [];
    for (const value of theirs) {
      if (!holds(own, value)) result.add(value);
      else if (!result.delete(value)) equivalents.push(value);
    }
    deleteEquivalents(result, own, equivalents);
    return result;
  },

  isSubsetOf<T>(own: Own<T>, other: Other<T>): boolean {
    return own.size <= other.size && !some(own, (value) => !other.has(value));
  },

  isSupersetOf<T>(own: Own<T>, other: Other<T>): boolean {
    return own.size >= other.size && !some(other.keys(), (value) => !holds(own, value));
  },

  isDisjointFrom<T>(own: Own<T>, other: Other<T>): boolean {
    return own.size <= other.size
      ? !some(own, other.has)
      : !some(other.keys(), (value) => holds(own, value));
  },
};

export function setMethods<T>(own: Own<T>): Record<string, (other: unknown) => unknown> {
  const bound: Record<string, (other: unknown) => unknown> = {};
  for (const [name, method] of Object.entries(METHODS))
    bound[name] = (other) => method(own, readSetLike<T>(other));
  return bound;
}

/** Deletes members that match `values` only by the source's equivalence or comparator. */
function deleteEquivalents<T>(result: Set<T>, own: Own<T>, values: T[]): void {
  if (values.length > 0) for (const member of own.membersLike(values)) result.delete(member);
}

function some<T>(values: Iterable<T>, test: (value: T) => boolean): boolean {
  for (const value of values) if (test(value)) return true;
  return false;
}

function readSetLike<T>(argument: unknown): Other<T> {
  const refusal = (): TypeError =>
    wrongType('the argument', 'an object with size, has and keys', argument);
  if (Object(argument) !== argument) throw refusal();
  const setLike = argument as ReadonlySet<T>;
  const size = Math.trunc(setLike.size);
  if (Number.isNaN(size)) throw refusal();
  if (size < 0)
    throw new RangeError(`Expected the size to be 0 or more, but got ${describe(size)}`);
  const { has } = setLike;
  if (typeof has !== 'function') throw refusal();
  const { keys } = setLike;
  if (typeof keys !== 'function') throw refusal();
  return {
    size,
    has: (value) => !!has.call(setLike, value),
    keys() {
      const iterator = keys.call(setLike);
      return { [Symbol.iterator]: () => iterator };
    },
  };
}
