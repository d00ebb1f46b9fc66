/*
 * Runs a pipeline in one loop, with no recursion, so that no number of steps can overflow the
 * stack. Only the second iterable of a `zip` or a `joinBy`, its *partner*, is read by a loop of its own.
 *
 * The steps that process values form a linked list of *stages*. The input still to be read is a
 * stack of *feeds*: each is a source of values, and the stage at which they enter. `concat` only
 * puts feeds under its source's feed, `flatMap` pushes one on top, and a step that needs no more
 * values, such as `take`, drops all the feeds upstream of it. A step that has to see all its input
 * first, such as `sort`, puts a feed of its results under its source's feed.
 */
import { checkIterable } from '../../core/checks.js';
import { chunksOf, indexedOf } from './chunks.js';
import { isSkip, passThrough, SKIP, type Stage } from './stage.js';

/** Sets a step up before `next`. Returns the stage for its input, or SKIP if it needs no input. */
export type Step = (machine: Machine, next: Stage | undefined) => Stage | undefined;

/** A source, without its first `dropped` values. Only a collection has any dropped. */
export interface Source {
  readonly source: Iterable<unknown>;
  readonly dropped: number;
}

/** A linked list from the last step back to the source. `name` is only for printing. */
export type Pipeline =
  | Source
  | {
      readonly name: string;
      readonly step: Step;
      readonly upstream: Pipeline;
      readonly partner: Iterable<unknown> | undefined;
    };

type Reducer<R> = (result: R, value: never, index: number) => R;

const NO_ITEMS: readonly unknown[] = [];

/** A feed gives its `items`, then each chunk that `refill` returns, or else what `iterator` yields. */
class Feed {
  /** An iterable that is not opened until the feed is reached. */
  unopened: Iterable<unknown> | undefined = undefined;
  items: readonly unknown[] = NO_ITEMS;
  /** The next index of `items`. For an unopened collection, the index to start at. */
  position: number = 0;
  refill: (() => readonly unknown[] | undefined) | undefined = undefined;
  iterator: Iterator<unknown> | undefined = undefined;
  readonly into: Stage | undefined;
  readonly below: Feed | undefined;

  constructor(into: Stage | undefined, below: Feed | undefined) {
    this.into = into;
    this.below = below;
  }
}

/** Users cannot reach a machine, so it needs no #fields, which some bundlers make slow. */
export class Machine {
  /** The number of feeds. Those that are pushed from now on lie above this height. */
  height: number = 0;
  /** The feed that is being read. The loops test it after each value, since a stage may change it. */
  private top: Feed | undefined = undefined;
  /** How many values `reduce` has folded. */
  private count: number = 0;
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

  /** Pushes a feed of the values, which is read next. An array is read by index, which is faster. */
  feed(values: Iterable<unknown>, into: Stage | undefined, dropped: number = 0): void {
    const feed = this.push(into);
    feed.position = dropped;
    if (Array.isArray(values)) feed.items = values;
    else feed.unopened = values;
  }

  /** Pushes a feed of the values that `compute` returns. It is called when the feed is reached. */
  feedLater(compute: () => readonly unknown[], into: Stage | undefined): void {
    const feed = this.push(into);
    feed.refill = () => {
      feed.refill = undefined;
      return compute();
    };
  }

  /** Calls `cleanUp` once the feeds pushed from now on have ended, however they end. */
  afterwards(cleanUp: () => void): void {
    let isPending = true;
    const end = (): IteratorResult<never> => {
      if (isPending) {
        isPending = false;
        cleanUp();
      }
      return { done: true, value: undefined };
    };
    this.push(undefined).iterator = { next: end, return: end };
  }

  /** Like `close`, but waits until the current value, and all derived from it, is consumed. */
  closeAfterValue(height: number): void {
    this.push(undefined).refill = () => void this.close(height);
  }

  /** For values that will never be read, closes the sources that are already open iterators. */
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
    for (const source of sources) if (isIterator(source)) this.push(undefined).iterator = source;
    this.close(height);
  }

  /** Ends the run, even one that has not started. */
  stop(): void {
    const source = !this.started && this.top && this.pop().unopened;
    if (source) this.release({ source, dropped: 0 });
    this.close();
  }

  /** Drops the feeds above a height, and closes the open ones, all of them even if one throws. */
  close(height: number = 0): void {
    const errors: unknown[] = [];
    while (this.height > height) {
      try {
        this.pop().iterator?.return?.();
      } catch (error) {
        errors.push(error);
      }
    }
    if (errors.length > 0) throw errors[0];
  }

  /** Runs the pipeline to its end, and folds the values that come out. */
  reduce<R>(reducer: Reducer<R>, result: R): R {
    try {
      for (let feed; (feed = this.top);) {
        if (feed.position < feed.items.length) result = this.reduceItems(feed, reducer, result);
        const value = feed === this.top ? this.advance(feed) : SKIP;
        if (!isSkip(value)) result = reducer(result, value as never, this.count++);
      }
      return result;
    } catch (error) {
      return this.abort(error);
    }
  }

  /**
   * Folds a feed's items for as long as it is the top feed. This is `passThrough` with its first
   * three rounds written out, and their fields read beforehand, which measured a third faster.
   */
  private reduceItems<R>(feed: Feed, reducer: Reducer<R>, result: R): R {
    const { items, into: first } = feed;
    if (first?.applyToAll) {
      first.applyToAll(items as readonly never[], feed.position);
      feed.position = items.length;
      return result;
    }
    const second = first?.next;
    const third = second?.next;
    const rest = third?.next;
    const applyFirst = first?.apply;
    const applySecond = second?.apply;
    const applyThird = third?.apply;
    const firstTests = first?.tests === true;
    const secondTests = second?.tests === true;
    const thirdTests = third?.tests === true;
    let { position } = feed;
    let { count } = this;
    while (position < items.length && feed === this.top) {
      let value = items[position++];
      if (first !== undefined) {
        const out = applyFirst!(value as never, first.index++);
        if (firstTests ? !out : isSkip((value = out))) continue;
      }
      if (second !== undefined) {
        const out = applySecond!(value as never, second.index++);
        if (secondTests ? !out : isSkip((value = out))) continue;
      }
      if (third !== undefined) {
        const out = applyThird!(value as never, third.index++);
        if (thirdTests ? !out : isSkip((value = out))) continue;
      }
      if (rest !== undefined && isSkip((value = passThrough(rest, value)))) continue;
      result = reducer(result, value as never, count++);
    }
    feed.position = position;
    this.count = count;
    return result;
  }

  /** Runs the pipeline until a value comes out, and returns that; or SKIP at the end. */
  next(): unknown {
    this.started = true;
    try {
      for (let feed; (feed = this.top);) {
        const value =
          feed.position < feed.items.length
            ? passThrough(feed.into, feed.items[feed.position++])
            : this.advance(feed);
        if (!isSkip(value)) return value;
      }
      return SKIP;
    } catch (error) {
      return this.abort(error);
    }
  }

  /** Takes one step with the top feed, which has no items left. Returns what comes out, or SKIP. */
  private advance(feed: Feed): unknown {
    const step = feed.iterator?.next();
    if (step && !step.done) return passThrough(feed.into, step.value);
    if (feed.unopened) {
      this.open(feed, feed.unopened);
      return SKIP;
    }
    const items = feed.refill?.();
    if (items) {
      feed.items = items;
      feed.position = 0;
    } else if (feed === this.top) this.pop();
    return SKIP;
  }

  private open(feed: Feed, values: Iterable<unknown>): void {
    feed.unopened = undefined;
    let pipeline = this.pipelineOf(values);
    if (!pipeline) {
      const indexed = indexedOf(values);
      if (indexed) feed.refill = chunksOf(indexed, feed.position);
      else feed.iterator = checkIterable(values)[Symbol.iterator]();
      return;
    }
    this.pop();
    let into = feed.into;
    for (; 'step' in pipeline; pipeline = pipeline.upstream) {
      into = pipeline.step(this, into);
      if (into === SKIP) return this.release(pipeline.upstream);
    }
    this.feed(pipeline.source, into, pipeline.dropped);
  }

  private abort(error: unknown): never {
    try {
      this.close();
    } catch {
      // As in a for-of loop, the first error is the one that counts.
    }
    throw error;
  }

  private push(into: Stage | undefined): Feed {
    this.height++;
    return (this.top = new Feed(into, this.top));
  }

  private pop(): Feed {
    const feed = this.top!;
    this.top = feed.below;
    this.height--;
    return feed;
  }
}

function isIterator(values: Iterable<unknown>): values is IterableIterator<unknown> {
  return typeof (values as Partial<Iterator<unknown>>).next === 'function';
}
