import { checkFunction, wrongType } from '../core/checks';
import { describe } from '../core/print';

/**
 * The part of a [Standard Schema](https://standardschema.dev) that a guard needs. zod and valibot
 * have it.
 */
export interface StandardSchema<T> {
  readonly '~standard': {
    readonly validate: (value: unknown) => unknown;
    readonly types?: { readonly output: T } | undefined;
  };
}

/** Decides what may be inserted: a predicate, or a synchronous Standard Schema. */
export type Guard<T> =
  ((value: unknown) => value is T) | ((value: T) => boolean) | StandardSchema<T>;

/** Throws unless the value passes. `place` is asked only then. */
export type Check = (value: unknown, place: () => string) => void;

interface Verdict {
  readonly issues?: readonly {
    message: string;
    path?: readonly (PropertyKey | { key: PropertyKey })[];
  }[];
}

export function checkWith(guard: unknown, name: string): Check {
  // A schema may be a function too, so it is asked first.
  const schema = (guard as StandardSchema<unknown> | undefined)?.['~standard'];
  if (!schema && typeof guard !== 'function')
    throw wrongType(name, 'a predicate or a Standard Schema', guard);
  return (value, place) => {
    const verdict = schema ? schema.validate(value) : (guard as (value: unknown) => unknown)(value);
    if (verdict instanceof Promise) {
      verdict.catch(() => {});
      throw new TypeError(`Cannot check ${describe(value)} ${place()}: ${name} is asynchronous`);
    }
    const issues = schema && (verdict as Verdict).issues;
    if (schema ? !issues : verdict) return;
    const reasons = issues?.map(({ message, path = [] }) => {
      const steps = path.map((step) => String(typeof step === 'object' ? step.key : step));
      return steps.length > 0 ? `${steps.join('.')}: ${message}` : message;
    });
    const reason =
      reasons?.join('; ') ?? `it fails ${(guard as (value: never) => boolean).name || name}`;
    throw new TypeError(`Refused ${describe(value)} ${place()}: ${reason}`);
  };
}

/**
 * A guard for the instances of a class. `String`, `Number`, `Boolean`, `BigInt` and `Symbol` match
 * primitives.
 */
export function instanceOf(Class: StringConstructor): (value: unknown) => value is string;
export function instanceOf(Class: NumberConstructor): (value: unknown) => value is number;
export function instanceOf(Class: BooleanConstructor): (value: unknown) => value is boolean;
export function instanceOf(Class: BigIntConstructor): (value: unknown) => value is bigint;
export function instanceOf(Class: SymbolConstructor): (value: unknown) => value is symbol;
export function instanceOf<T>(
  Class: abstract new (...args: never) => T,
): (value: unknown) => value is T;
export function instanceOf<T>(Class: { prototype: T }): (value: unknown) => value is T;
export function instanceOf(Class: object): (value: unknown) => boolean {
  const Type = checkFunction(Class, 'the class') as new () => unknown;
  const primitive =
    ([String, Number, Boolean, BigInt, Symbol] as object[]).includes(Type) &&
    Type.name.toLowerCase();
  const guard = (value: unknown): boolean =>
    primitive ? typeof value === primitive : value instanceof Type;
  return Object.defineProperty(guard, 'name', { value: `instanceOf(${Type.name})` });
}
