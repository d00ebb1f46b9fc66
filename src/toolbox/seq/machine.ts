/*
 * Runs a pipeline in one loop, with no recursion, so that no number of steps can overflow the
 * stack. Only the second iterable of a `zip`, its *partner*, is read by a loop of its own.
 *
 * The steps that process values form a linked list of *stages*. The input still to be read is a
 * stack of *feeds*: each is an iterable, and the stage at which its values enter. `concat` only
 * puts feeds under its source's feed, `flatMap` pushes one on top, and a step that needs no more
 * values, such as `take`, drops all the feeds upstream of it.
 */
import { checkIterable } from '../../core/checks.js';

/** What a stage returns to pass nothing on. */
export const SKIP = {} as never;

interface Stage {
  readonly apply: (value: never, index: number) => unknown;
  /** Whether `apply` is a test that decides if the value goes on, and not a transformation. */
  readonly tests: boolean;
  index: number;
  readonly next: Stage | undefined;
}

/** Sets a step up before `next`. Returns the stage for its input, or SKIP if it needs no input. */
export type Step = (machine: Machine, next: Stage | undefined) => Stage | undefined;

/** A linked list from the last step back to the source. Only a `zip` step has a `partner`. */
export type Pipeline =
  | { readonly source: Iterable<unknown> }
  | { readonly step: Step; readonly upstream: Pipeline; readonly partner?: Iterable<unknown> };

interface Feed {
  readonly values: Iterable<unknown>;
  readonly into: Stage | undefined;
  iterator: Iterator<unknown> | undefined;
  /** The next index of an array, which is several times faster to read by index; otherwise -1. */
  position: number;
  /** If not -1, this feed is only a marker: reaching it closes the feeds above this height. */
  readonly closesTo: number;
}

export function stage(
  apply: Stage['apply'],
  next: Stage | undefined,
  tests: boolean = false,
): Stage {
  return { apply, tests, index: 0, next };
}

/** Users cannot reach a machine, so it needs no #fields, which some bundlers make slow. */
export class Machine {
  private readonly feeds: Feed[] = [];
  private started: boolean = false;
  private readonly pipelineOf: (values: Iterable<unknown>) => Pipeline | undefined;

  /** `pipelineOf` returns the pipeline of a nested Seq, so that this same loop can run it. */
  constructor(
    values: Iterable<unknown>,
    pipelineOf: (values: Iterable<unknown>) => Pipeline | undefined,
  ) {
    this.pipelineOf = pipelineOf;
    this.feed(values, undefined);
  }

  /** The feeds pushed from now on lie above this height. */
  get height(): number {
    return this.feeds.length;
  }

  /** Pushes a feed, which is read next. `iterator` is an already open iterator of `values`. */
  feed(values: Iterable<unknown>, into: Stage | undefined, iterator?: Iterator<unknown>): void {
    const position = Array.isArray(values) && !iterator ? 0 : -1;
    this.feeds.push({ values, into, iterator, position, closesTo: -1 });
  }

  /** Like `close`, but waits until the current value, and all derived from it, is consumed. */
  closeAfterValue(height: number): void {
    this.feeds.push({
      values: [],
      into: undefined,
      iterator: undefined,
      position: 0,
      closesTo: height,
    });
  }

  /** For a pipeline that will never run, closes the sources that are already open iterators. */
  release(unread: Pipeline): void {
    const { height } = this;
    const pipelines = new Set([unread]);
    const sources = new Set<Iterable<unknown>>();
    for (const pipeline of pipelines) {
      if ('step' in pipeline) pipelines.add(pipeline.upstream);
      const source = 'step' in pipeline ? pipeline.partner : pipeline.source;
      const nested = source && this.pipelineOf(source);
      if (nested) pipelines.add(nested);
      else if (source) sources.add(source);
    }
    for (const source of sources) if (isIterator(source)) this.feed(source, undefined, source);
    this.close(height);
  }

  /** Ends the run, even one that has not started. */
  stop(): void {
    const unread = this.started ? undefined : this.feeds.pop();
    if (unread) this.release({ source: unread.values });
    this.close();
  }

  /** Drops the feeds above a height, and closes the open ones, all of them even if one throws. */
  close(height: number = 0): void {
    const errors: unknown[] = [];
    while (this.feeds.length > height) {
      try {
        this.feeds.pop()!.iterator?.return?.();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  /**
   * Passes values to `sink` until it returns true, and then returns true; a later call resumes from
   * there. Returns false when the input is exhausted.
   */
  run(sink: (value: never) => unknown): boolean {
    this.started = true;
    try {
      while (this.feeds.length > 0) {
        const feed = this.feeds[this.feeds.length - 1];
        if (feed.closesTo >= 0) this.close(feed.closesTo);
        else if (feed.position < 0 && !feed.iterator) this.open(feed);
        else if (this.drain(feed, sink)) return true;
      }
      return false;
    } catch (error) {
      try {
        this.close();
      } catch {
        // As in a for-of loop, the first error is the one that counts.
      }
      throw error;
    }
  }

  private open(feed: Feed): void {
    let pipeline = this.pipelineOf(feed.values);
    if (!pipeline) {
      feed.iterator = checkIterable(feed.values)[Symbol.iterator]();
      return;
    }
    this.feeds.pop();
    let into = feed.into;
    for (; 'step' in pipeline; pipeline = pipeline.upstream) {
      into = pipeline.step(this, into);
      if (into === SKIP) return this.release(pipeline.upstream);
    }
    this.feed(pipeline.source, into);
  }

  /** Reads a feed for as long as it is the top one. */
  private drain(feed: Feed, sink: (value: never) => unknown): boolean {
    const feeds = this.feeds;
    const height = feeds.length;
    const { iterator } = feed;
    const array = feed.values as never[];
    values: while (feeds.length === height && feeds[height - 1] === feed) {
      const step = iterator?.next();
      if (step ? step.done : feed.position >= array.length) {
        feeds.pop();
        break;
      }
      let value = step ? (step.value as never) : array[feed.position++];
      for (let current = feed.into; current !== undefined; current = current.next) {
        const { apply } = current;
        const result = apply(value, current.index++);
        if (current.tests ? !result : typeof result === 'object' && result === SKIP)
          continue values;
        if (!current.tests) value = result as never;
      }
      if (sink(value)) return true;
    }
    return false;
  }
}

function isIterator(values: Iterable<unknown>): values is IterableIterator<unknown> {
  return typeof (values as Partial<Iterator<unknown>>).next === 'function';
}
