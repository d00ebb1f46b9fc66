/*
 * A selector for each set of parameters. A cache of the latest members alone would not do: with
 * more components mounted than it has room for, each would evict another's selector, get a new
 * result, and render again, for ever. So a member also lives for as long as any of its results.
 */
import { checkCount, checkFunction, wrongType } from '../../core/checks.js';
import { isCollection, isPlainObject } from '../../core/kinds.js';
import { structural } from '../../core/structural.js';
import { type Linked, RecentList } from './recent-list.js';

type AnySelector = (...inputs: never[]) => unknown;

interface Member extends Linked {
  readonly params: readonly unknown[];
  readonly selector: AnySelector;
  lastResult: unknown;
}

interface Reference {
  deref(): Member | undefined;
}

/**
 * Returns a function from parameters to the selector that `create` makes for them. Parameters are
 * compared by `structural`. The family holds the `limit` members that were asked for last, 16 by
 * default, and any other for as long as one of its results is alive. Finding a member is O(1), plus
 * hashing and comparing the parameters.
 * @example
 * const atLeast = selectorFamily((least: number) => filterSelector((n: number) => n >= least));
 * atLeast(2)(Vector.of(1, 2)); // => Vector [2]
 */
export function selectorFamily<Params extends unknown[], S extends AnySelector>(
  create: (...params: Params) => S,
  options: { readonly limit?: number | undefined } = {},
): (...params: Params) => S {
  checkFunction(create);
  if (!isPlainObject(options as unknown) || Object.keys(options).some((name) => name !== 'limit'))
    throw wrongType('the options', 'an object with a limit', options);
  const { limit = 16 } = options;
  if (limit !== Infinity) checkCount(limit, 'the limit');
  const members = new Members();
  const recent = new RecentList(limit);
  return (...params) => {
    // Hashing a single parameter by itself takes a fraction of the time of hashing its array.
    const code = structural.hash(params.length === 1 ? params[0] : params);
    const member =
      members.find(code, params) ??
      members.add(code, params, checkFunction(create(...params), "the callback's result"));
    recent.touch(member);
    return member.selector as S;
  };
}

/** The references are swept once there are this many, and then whenever their number has doubled. */
const FIRST_SWEEP = 64;

/** All the members that are still alive. It keeps none of them alive itself. */
class Members {
  /** By the hash of the parameters, since those too have to be freed with their member. */
  private readonly byHash: Map<number, Reference[]> = new Map();
  private readonly byResult: WeakMap<object, Set<Member>> = new WeakMap();
  private addsUntilSweep: number = FIRST_SWEEP;

  find(code: number, params: readonly unknown[]): Member | undefined {
    for (const reference of this.byHash.get(code) ?? []) {
      const member = reference.deref();
      if (member && areEqual(member.params, params)) return member;
    }
    return undefined;
  }

  add(code: number, params: readonly unknown[], made: AnySelector): Member {
    const selector = (...inputs: never[]): unknown => {
      const result = made(...inputs);
      if (result !== member.lastResult) this.tie((member.lastResult = result), member);
      return result;
    };
    // The wrapper inherits the selector's own fields, such as Reselect's `recomputations`.
    Object.setPrototypeOf(selector, made);
    const member: Member = {
      params,
      selector,
      lastResult: undefined,
      older: undefined,
      newer: undefined,
    };
    if (--this.addsUntilSweep === 0) this.sweep();
    this.byHash.set(code, [...(this.byHash.get(code) ?? []), referenceTo(member)]);
    return member;
  }

  /** Makes the result keep the member alive. */
  private tie(result: unknown, member: Member): void {
    // The shared empty collections live for ever, and every member gives the same ones anyway.
    const isShared = isCollection(result) && result.size === 0 && Object.isFrozen(result);
    if (Object(result) !== result || isShared) return;
    const known = this.byResult.get(result as object);
    if (known) known.add(member);
    else this.byResult.set(result as object, new Set([member]));
  }

  private sweep(): void {
    for (const [code, references] of this.byHash) {
      const alive = references.filter((reference) => reference.deref());
      if (alive.length > 0) this.byHash.set(code, alive);
      else this.byHash.delete(code);
    }
    this.addsUntilSweep = FIRST_SWEEP + this.byHash.size;
  }
}

function areEqual(a: readonly unknown[], b: readonly unknown[]): boolean {
  return (
    a.length === b.length && a.every((each, i) => each === b[i] || structural.equals(each, b[i]))
  );
}

/** Where the engine has no WeakRef, members are kept for good, since evicting could cause a loop. */
function referenceTo(member: Member): Reference {
  return typeof WeakRef === 'function' ? new WeakRef(member) : { deref: () => member };
}
