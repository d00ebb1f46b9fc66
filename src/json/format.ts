/*
 * The stored format, which docs/storage.md describes. What any release wrote has to stay readable:
 * a change needs a new VERSION, a migration in decode.ts and new golden files beside the old ones.
 */
import { MAX_DEPTH } from '../core/depth';
import { describe } from '../core/print';

/** The key that marks a tagged value. Its value is the version of the format. */
export const TAG = '$perennial';

export const VERSION = 1;

/** What JSON can hold. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** The way from the root to the value in hand, for error messages. */
export class Trail {
  readonly #action: string;
  readonly #steps: unknown[] = [];
  #depth: number = 0;

  constructor(action: string) {
    this.#action = action;
  }

  /**
   * Runs `visit` on a part of the current value. A step is a key or index, or `{ key }` for a
   * map's.
   */
  at<T, R>(step: unknown, part: T, visit: (part: T) => R): R {
    this.#steps.push(step);
    const result = visit(part);
    this.#steps.pop();
    return result;
  }

  /** Goes one level of nesting down, or with -1 back up. */
  nest(levels: 1 | -1): void {
    if ((this.#depth += levels) > MAX_DEPTH)
      throw this.error(`it is nested more than ${MAX_DEPTH} levels deep`, RangeError);
  }

  error(cause: string, Kind: ErrorConstructor = TypeError, options?: ErrorOptions): Error {
    const steps = this.#steps.map(formatStep);
    if (steps.length > 24) steps.splice(12, steps.length - 24, '...');
    return new Kind(`Cannot ${this.#action} $${steps.join('')}: ${cause}`, options);
  }

  /** Runs code that may be the user's, and adds the path to what it throws. */
  guard<R>(work: () => R): R {
    try {
      return work();
    } catch (cause) {
      throw this.error(cause instanceof Error ? cause.message : describe(cause), TypeError, {
        cause,
      });
    }
  }
}

function formatStep(step: unknown): string {
  if (typeof step === 'object') return `.get(${describe((step as { key: unknown }).key)})`;
  return /^[a-z_$][\w$]*$/i.test(String(step)) ? `.${step}` : `[${describe(step)}]`;
}
