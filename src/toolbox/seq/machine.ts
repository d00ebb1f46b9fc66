/*
 * Runs a pipeline in one loop, with no recursion, so that no number of steps can overflow the
 * stack. Only the partner of a `zip` is read by a loop of its own.
 *
 * The steps that look at values are a linked list of *stages*. What is still to be read is a stack
 * of *feeds*: each is an iterable, and the stage at which its values enter. `concat` is only a feed
 * under its source's, `flatMap` pushes one, and a step that has seen enough drops all that are
 * upstream of it.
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

/** Sets a step up in front of `next`. Returns where its input enters, or SKIP if it needs none. */
export type Step = (machine: Machine, next: Stage | undefined) => Stage | undefined;

/** A source and the steps after it, the last first. A `partner` is read alongside the source. */
export type Pipeline =
  | { readonly source: Iterable<unknown> }
  | { readonly step: Step; readonly upstream: Pipeline; readonly partner?: Iterable<unknown> };

interface Feed {
  readonly values: Iterable<unknown>;
  readonly into: Stage | undefined;
  iterator: Iterator<unknown> | undefined;
  /** How far an array has been read, which is several times quicker by index; -1 for all else. */
  position: number;
  /** Unless -1, this feed is only a mark: on reaching it, close the feeds above that height. */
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

  /** `pipelineOf` opens up a nested pipeline, so that this same loop can run it. */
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

  /**
   * Has the values read before all that is waiting. An iterator, if given, is theirs and already
   * open.
   */
  feed(values: Iterable<unknown>, into: Stage | undefined, iterator?: Iterator<unknown>): void {
    const position = Array.isArray(values) && !iterator ? 0 : -1;
    this.feeds.push({ values, into, iterator, position, closesTo: -1 });
  }

  /** Closes as `close` does, but only once the value under way, and all made of it, has been used. */
  closeAfterValue(height: number): void {
    this.feeds.push({
      values: [],
      into: undefined,
      iterator: undefined,
      position: 0,
      closesTo: height,
    });
  }

  /** Closes those sources of a pipeline that will not run which are iterators, and so open already. */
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
   * Hands values to the sink until it returns true, and then returns true too. It can be run on
   * later.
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
