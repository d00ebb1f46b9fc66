/* A stage is one step of a pipeline, set up for one run. The stages form a linked list. */

/** What a stage returns to pass nothing on. */
export const SKIP = {} as never;

export interface Stage {
  readonly apply: (value: never, index: number) => unknown;
  /** Whether `apply` is a test that decides if the value goes on, and not a transformation. */
  readonly tests: boolean;
  /** How many values have reached this stage. */
  index: number;
  readonly next: Stage | undefined;
  /** The most values that this stage will ask for. A sort before it keeps no more than that. */
  readonly limit: number;
  /** A stage that passes nothing on may have this. It takes in all of `items` from `start`. */
  readonly applyToAll: ((items: readonly never[], start: number) => void) | undefined;
}

/** A stage that passes on what `apply` returns, unless that is SKIP. */
export function mapping(
  apply: Stage['apply'],
  next: Stage | undefined,
  limit: number = Infinity,
): Stage {
  return { apply, tests: false, index: 0, next, limit, applyToAll: undefined };
}

/** A stage that passes on the values for which `apply` is truthy. */
export function testing(
  apply: Stage['apply'],
  next: Stage | undefined,
  limit: number = Infinity,
): Stage {
  return { apply, tests: true, index: 0, next, limit, applyToAll: undefined };
}

/**
 * A stage that adds every value to `sink`, and passes none on. It reads an array in a loop of its
 * own, where the engine can inline `add`. That measured nearly twice as fast for a top 20.
 */
export function draining<T>(sink: { add(value: T, index: number): void }): Stage {
  const stage: Stage = {
    apply: (value, index) => void sink.add(value, index),
    tests: true,
    index: 0,
    next: undefined,
    limit: Infinity,
    applyToAll(items, start) {
      let { index } = stage;
      for (let i = start; i < items.length; i++) sink.add(items[i], index++);
      stage.index = index;
    },
  };
  return stage;
}

export function limitOf(stage: Stage | undefined): number {
  return stage ? stage.limit : Infinity;
}

/** Passes a value through the stages. Returns what comes out of the last, or SKIP. */
export function passThrough(stage: Stage | undefined, value: unknown): unknown {
  for (; stage !== undefined; stage = stage.next) {
    const { apply } = stage;
    const result = apply(value as never, stage.index++);
    if (stage.tests ? !result : isSkip((value = result))) return SKIP;
  }
  return value;
}

/** Testing the type first spares V8 its slow comparison of values of any type. */
export function isSkip(value: unknown): boolean {
  return typeof value === 'object' && value === SKIP;
}
