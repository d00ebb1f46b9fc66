import { MAX_DEPTH } from '../../core/depth.js';
import { isError } from '../../core/kinds.js';
import { Memo } from '../../core/memo.js';
import { describe } from '../../core/print.js';

/** How a path reaches a child: by field or index, as a map's value, or as a map's nth key. */
export type Via = 'field' | 'value' | 'key';

/** Up to this many ancestors, a linear search is quicker than a Set. Deeper ones go in a Set. */
const SHALLOW = 16;

/**
 * The state of one deep walk. It limits the depth, detects cycles, memoizes shared parts, and
 * tracks the current path for error messages. Its methods come in pairs (`enter` and `leave`,
 * `descend` and `ascend`) instead of taking callbacks, so that 1,000 levels fit on the stack.
 */
export class Walk<R = unknown> extends Memo<R> {
  readonly #action: string;
  readonly #steps: unknown[] = [];
  readonly #vias: Via[] = [];
  readonly #ancestors: unknown[] = [];
  #outer: Walk | undefined;
  #deepAncestors: Set<unknown> | undefined;

  /** @param action The verb in error messages, such as "encode" in "Cannot encode $.a". */
  constructor(action: string) {
    super();
    this.#action = action;
  }

  get depth(): number {
    return this.#ancestors.length;
  }

  /** A walk with its own ancestors and memo, whose paths continue from this walk's path. */
  branch<T>(): Walk<T> {
    const branch = new Walk<T>(this.#action);
    branch.#outer = this;
    return branch;
  }

  /** Adds a step to the path. The step for the root is `undefined`, and is not printed. */
  enter(step: unknown, via: Via = 'field'): void {
    this.#steps.push(step);
    this.#vias.push(via);
  }

  /** Undoes the last `enter`, and returns its argument. */
  leave<T>(result: T): T {
    this.#steps.pop();
    this.#vias.pop();
    return result;
  }

  /** Whether going into the object would close a cycle. */
  isInside(object: object): boolean {
    const ancestors = this.#ancestors;
    const shallow = Math.min(ancestors.length, SHALLOW);
    for (let i = 0; i < shallow; i++) if (ancestors[i] === object) return true;
    return ancestors.length > SHALLOW && this.#deepAncestors!.has(object);
  }

  /** Goes one level down, into the object. A cycle or too many levels is a RangeError. */
  descend(object: object): void {
    if (this.isInside(object)) throw this.#tooDeep('cyclic, and so nested');
    if (this.depth === MAX_DEPTH) throw this.#tooDeep('nested');
    if (this.#ancestors.push(object) > SHALLOW) (this.#deepAncestors ??= new Set()).add(object);
  }

  ascend(): void {
    const object = this.#ancestors.pop();
    if (this.depth >= SHALLOW) this.#deepAncestors!.delete(object);
  }

  /** The current position, which `backTo` restores after an error was caught. */
  mark(): [steps: number, depth: number] {
    return [this.#steps.length, this.depth];
  }

  backTo([steps, depth]: [number, number]): void {
    this.#steps.length = this.#vias.length = steps;
    while (this.depth > depth) this.ascend();
  }

  #tooDeep(nesting: string): Error {
    return this.error(`it is ${nesting} more than ${MAX_DEPTH} levels deep`, RangeError);
  }

  error(cause: string, Kind: ErrorConstructor = TypeError, options?: ErrorOptions): Error {
    const steps = this.#path();
    // A long path shows only its first and last 12 steps, to keep the message readable.
    if (steps.length > 24) steps.splice(12, steps.length - 24, '...');
    return new Kind(`Cannot ${this.#action} $${steps.join('')}: ${cause}`, options);
  }

  #path(): string[] {
    const own = this.#steps.map((step, i) => formatStep(step, this.#vias[i])).filter(Boolean);
    return this.#outer ? [...this.#outer.#path(), ...own] : own;
  }

  /** Wraps an error that the user's code may have thrown in one that includes the current path. */
  blame(cause: unknown, Kind?: ErrorConstructor): Error {
    return this.error(isError(cause) ? cause.message : describe(cause), Kind, { cause });
  }

  /** Runs `work`, and adds the current path to any error that it throws. */
  guard<T>(work: () => T, Kind?: ErrorConstructor): T {
    try {
      return work();
    } catch (cause) {
      throw this.blame(cause, Kind);
    }
  }
}

function formatStep(step: unknown, via: Via): string {
  if (via === 'value') return `.get(${describe(step)})`;
  if (via === 'key') return `["key ${step}"]`;
  if (step === undefined) return '';
  return /^[a-z_$][\w$]*$/i.test(String(step)) ? `.${step}` : `[${describe(step)}]`;
}
