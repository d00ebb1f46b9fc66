/* How a checked array or builder checks the arguments of its methods. */
import { hasOwn } from '../../core/portable.js';
import type { Check } from './guard.js';

/** By the name of a method: checks its arguments, and replaces any that can be read only once. */
export type Rules = Record<string, ((args: unknown[]) => void) | undefined>;

export function checkFrom(check: Check, values: readonly unknown[], start: number): void {
  for (let i = 0; i < values.length; i++) check(values[i], () => `at index ${start + i}`);
}

/** A method of the source that checks first, and never returns the source itself. */
export function guardedMethod(
  source: object,
  view: object,
  name: PropertyKey,
  rules: Rules,
): unknown {
  return (...args: unknown[]) => {
    if (hasOwn(rules, name)) rules[name as string]?.(args);
    const result: unknown = Reflect.get(source, name).apply(source, args);
    return result === source ? view : result;
  };
}
