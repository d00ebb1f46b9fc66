/* How a checked array or builder checks the arguments of its methods. */
import { hasOwn } from '../../core/portable.js';
import type { Check } from './guard.js';

/** By method name: checks the arguments, and replaces in place any that can be read only once. */
export type Rules = Record<string, ((args: unknown[]) => void) | undefined>;

export function checkFrom(check: Check, values: readonly unknown[], start: number): void {
  for (let i = 0; i < values.length; i++) check(values[i], () => `at index ${start + i}`);
}

/** Wraps a method to check its arguments first, and to return the view in place of the source. */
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
