import { MAX_DEPTH } from '../../core/depth';
import { isError } from '../../core/kinds';
import { describe } from '../../core/print';

/** A field or an index; the value of a map's key; a map's nth key; or none, for the root. */
export type Step = string | number | { key: unknown } | { nthKey: number } | undefined;

/** The way from the root to the value in hand, for error messages. */
export class Trail {
  readonly #action: string;
  readonly #steps: Step[] = [];
  #depth: number = 0;

  constructor(action: string) {
    this.#action = action;
  }

  /** Not a method that takes a callback: 1,000 levels of its frames would overflow the stack. */
  enter(step: Step): void {
    this.#steps.push(step);
  }

  /** Undoes the last `enter`, and passes a result on. */
  leave<R>(result: R): R {
    this.#steps.pop();
    return result;
  }

  /** Goes one level of nesting down, or with -1 back up. */
  nest(levels: 1 | -1): void {
    if ((this.#depth += levels) > MAX_DEPTH)
      throw this.error(`it is nested more than ${MAX_DEPTH} levels deep`, RangeError);
  }

  error(cause: string, Kind: ErrorConstructor = TypeError, options?: ErrorOptions): Error {
    const steps = this.#steps.filter((step) => step !== undefined).map(formatStep);
    if (steps.length > 24) steps.splice(12, steps.length - 24, '...');
    return new Kind(`Cannot ${this.#action} $${steps.join('')}: ${cause}`, options);
  }

  /** Runs code that may be the user's, and adds the path to what it throws. */
  guard<R>(work: () => R, Kind: ErrorConstructor = TypeError): R {
    try {
      return work();
    } catch (cause) {
      throw this.error(isError(cause) ? cause.message : describe(cause), Kind, {
        cause,
      });
    }
  }
}

function formatStep(step: NonNullable<Step>): string {
  if (typeof step === 'object')
    return 'key' in step ? `.get(${describe(step.key)})` : `["key ${step.nthKey}"]`;
  return /^[a-z_$][\w$]*$/i.test(String(step)) ? `.${step}` : `[${describe(step)}]`;
}
