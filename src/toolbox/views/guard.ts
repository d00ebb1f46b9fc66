/* The guards that `checked` takes, and how each becomes a check that throws. */
import { checkFunction, wrongType } from '../../core/checks.js';
import { isThenable } from '../../core/kinds.js';
import { describe } from '../../core/print.js';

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
  // An inline predicate gets its parameter's type only if both signatures agree on it.
  ((value: T) => value is T) | ((value: T) => boolean) | StandardSchema<T>;

/** Throws if the value fails the guard. `place` is called only then, to word the message. */
export type Check = (value: unknown, place: () => string) => void;

interface Verdict {
  readonly issues?: readonly {
    message: string;
    path?: readonly (PropertyKey | { key: PropertyKey })[];
  }[];
}

export function checkWith(guard: unknown, name: string): Check {
  // A schema may also be a function, so look for a schema first.
  const schema = (guard as StandardSchema<unknown> | undefined)?.['~standard'];
  if (!schema && typeof guard !== 'function')
    throw wrongType(name, 'a predicate or a Standard Schema', guard);
  return (value, place) => {
    const verdict = schema ? schema.validate(value) : (guard as (value: unknown) => unknown)(value);
    if (isThenable(verdict)) {
      (verdict as Partial<Promise<unknown>>).catch?.(() => {});
      throw new TypeError(`Cannot check ${describe(value)} ${place()}: ${name} is asynchronous`);
    }
    const issues = schema && (verdict as Verdict).issues;
    if (schema ? !issues : verdict) return;
    // ArkType's lists are subclasses of Array, whose `map` would call their own constructors.
    const reasons =
      issues &&
      Array.from(issues, ({ message, path = [] }) => {
        const steps = Array.from(path, (step) =>
          String(typeof step === 'object' ? step.key : step),
        );
        return steps.length > 0 ? `${steps.join('.')}: ${message}` : message;
      });
    const reason =
      reasons?.join('; ') ?? `it fails ${(guard as (value: never) => boolean).name || name}`;
    throw new TypeError(`Refused ${describe(value)} ${place()}: ${reason}`);
  };
}

/**
 * Makes a guard, such as `checked` takes, that accepts primitive strings. O(1).
 * @example instanceOf(String)('fig'); // => true
 */
export function instanceOf(Class: StringConstructor): (value: unknown) => value is string;
/**
 * Makes a guard, such as `checked` takes, that accepts primitive numbers. O(1).
 * @example instanceOf(Number)('1'); // => false
 */
export function instanceOf(Class: NumberConstructor): (value: unknown) => value is number;
/**
 * Makes a guard, such as `checked` takes, that accepts `true` and `false`. O(1).
 * @example instanceOf(Boolean)(false); // => true
 */
export function instanceOf(Class: BooleanConstructor): (value: unknown) => value is boolean;
/**
 * Makes a guard, such as `checked` takes, that accepts primitive bigints. O(1).
 * @example instanceOf(BigInt)(1); // => false
 */
export function instanceOf(Class: BigIntConstructor): (value: unknown) => value is bigint;
/**
 * Makes a guard, such as `checked` takes, that accepts primitive symbols. O(1).
 * @example instanceOf(Symbol)(Symbol.iterator); // => true
 */
export function instanceOf(Class: SymbolConstructor): (value: unknown) => value is symbol;
/**
 * Makes a guard, such as `checked` takes, that accepts the instances of a class. A built-in class,
 * such as `Date`, matches its instances from any realm. O(1).
 * @example instanceOf(Date)(new Date()); // => true
 */
export function instanceOf<T>(
  Class: abstract new (...args: never) => T,
): (value: unknown) => value is T;
/**
 * Makes a guard, such as `checked` takes, that accepts the instances of a class whose constructor
 * is not public. O(1).
 * @example
 * class Token {
 *   static readonly only = new Token();
 *   private constructor() {}
 * }
 * instanceOf(Token)(Token.only); // => true
 */
export function instanceOf<T>(Class: { prototype: T }): (value: unknown) => value is T;
export function instanceOf(Class: object): (value: unknown) => boolean {
  const Type = checkFunction(Class, 'the class') as new () => unknown;
  const builtIn = builtInName(Type);
  const primitive =
    /^(String|Number|Boolean|BigInt|Symbol)$/.test(builtIn) && builtIn.toLowerCase();
  const guard = (value: unknown): boolean =>
    primitive
      ? typeof value === primitive
      : value instanceof Type || (builtIn !== '' && inheritsBuiltIn(value, builtIn));
  return Object.defineProperty(guard, 'name', { value: `instanceOf(${Type.name})` });
}

/** A built-in class's name, or '' for any other. Across realms, only the name is the same. */
function builtInName(Class: unknown): string {
  const isBuiltIn =
    typeof Class === 'function' &&
    /\{\s*\[native code\]\s*\}\s*$/.test(Function.prototype.toString.call(Class));
  return isBuiltIn ? Class.name : '';
}

function inheritsBuiltIn(value: unknown, name: string): boolean {
  if (Object(value) !== value) return false;
  for (let link = Object.getPrototypeOf(value); link; link = Object.getPrototypeOf(link)) {
    if (link.constructor?.prototype === link && builtInName(link.constructor) === name) return true;
  }
  return false;
}
