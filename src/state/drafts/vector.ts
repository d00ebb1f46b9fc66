/*
 * The draft of a Vector. The drafts of its elements are kept beside the Vector, so that reading
 * copies no node. They cannot be kept by index, because insertions and deletions shift indices.
 * Instead the elements are divided into segments: runs of adjacent elements that were added
 * together. A draft is kept under its element's original position in the segment, which never
 * changes. An edit inside a segment splits it into two, which share one table of drafts.
 */
import { clampedIndex, relativeIndex } from '../../core/checks.js';
import { isObject } from '../../core/kinds.js';
import { around, CollectionDraft } from './collection.js';
import { type Callable, type Callback, mapped } from './contents.js';
import { draftOfChild, finalizeChild } from './nested.js';
import type { ChildFinalizer } from './state.js';

interface Segment {
  readonly drafts: Map<number, unknown>;
  /** The original position of the segment's first element. It is above 0 after a split. */
  readonly skipped: number;
  /** Whether the recipe added these elements. Otherwise the draft began with them. */
  readonly isNew: boolean;
}

function newSegment(isNew: boolean): Segment {
  return { drafts: new Map(), skipped: 0, isNew };
}

export class VectorDraft extends CollectionDraft {
  /** The segment of every element, as long as `segments` is undefined. */
  whole: Segment = newSegment(false);
  /** A Vector as long as `working` that gives the segment of each element. */
  segments: Callable | undefined;

  /** Binary search in [low, high) for the segment's start, or for its end if `inside` is false. */
  edge(segment: Segment, low: number, high: number, inside: boolean): number {
    while (this.segments && low < high) {
      const middle = (low + high) >>> 1;
      if ((this.segments.get(middle) === segment) === inside) high = middle;
      else low = middle + 1;
    }
    return inside ? low : high;
  }

  segmentAt(index: number): Segment {
    return this.segments?.get(index) ?? this.whole;
  }

  child(value: unknown, index: number): unknown {
    if (!isObject(value)) return value;
    const segment = this.segmentAt(index);
    const position = segment.skipped + index - this.edge(segment, 0, index, true);
    let child = segment.drafts.get(position);
    if (!child) {
      child = segment.isNew ? this.draft(value, true) : draftOfChild(this, value);
      segment.drafts.set(position, child);
    }
    return child;
  }

  childAt(index: number): unknown {
    return this.child(this.working.get(index), index);
  }

  perform(name: string, args: unknown[]): unknown {
    const { working } = this;
    const { size } = working;
    const index = args[0] as number;
    const visit = this.showing(args[0]);
    switch (name) {
      case 'get':
        return this.childAt(index);
      case 'at':
      case 'first':
      case 'last':
        return this.childAt(relativeIndex(name === 'at' ? index : name === 'last' ? -1 : 0, size));
      case 'includes':
      case 'indexOf':
      case 'lastIndexOf': {
        // Take one snapshot of both, so that a draft is finalized to the same object in each.
        const [list, sought] = this.scope.snapshotOf([this.proxy, args[0]]);
        return (list as Callable)[name](sought, args[1]);
      }
      case 'values':
        return mapped(working, (value, i) => this.child(value, i));
      case 'entries':
        return mapped(working, (value, i) => [i, this.child(value, i)]);
      case 'find':
      case 'findLast':
        return this.childAt(working[`${name}Index`](visit));
      case 'isEmpty':
      case 'keys':
      case 'forEach':
      case 'some':
      case 'every':
      case 'findIndex':
      case 'findLastIndex':
        return working[name](visit);
      case 'update':
        // This call changes nothing. It lets the Vector throw for a bad index or callback.
        working.update(
          index,
          around(args[1], (same) => same),
        );
        return this.perform('set', [index, (args[1] as Callback)(this.childAt(index))]);
      case 'set': {
        const next = working.set(...args);
        if (!isObject(args[1])) return this.become(next);
        return args[1] === this.childAt(index) ? this : this.replace(next, index, 1);
      }
      case 'updateRange': {
        const change = args[2] as Callback;
        const next = working.updateRange(
          index,
          args[1],
          around(change, () => change(this.call('subList', args))),
        );
        return this.replace(next, index, next.size - size + (args[1] as number) - index);
      }
      case 'slice':
      case 'subList': {
        const next = working[name](...args);
        const end = clampedIndex(index, size) + next.size;
        return this.replace(working.slice(0, end), end, 0).replace(next, 0, 0);
      }
      case 'splice':
        return this.replace(
          working.splice(...args),
          clampedIndex(index, size),
          args.slice(2).length,
        );
      case 'fill':
        return this.replace(
          working.fill(...args),
          clampedIndex(args[1] as number, size),
          working.slice(args[1], args[2]).size,
        );
      case 'insert':
      case 'deleteAt':
        return this.replace(working[name](...args), index);
      case 'shift':
      case 'unshift':
      case 'clear':
        return this.replace(working[name](...args), 0);
      case 'push':
      case 'pop':
      case 'concat': {
        const next = working[name](...args);
        return this.replace(next, Math.min(size, next.size));
      }
    }
    // The other methods read every element anyway, so they run on a Vector of the elements' drafts.
    const drafted = working.map((value: unknown, i: number) => this.child(value, i));
    const answer = drafted[name](...args);
    if (['reduce', 'reduceRight', 'join', 'toBuilder'].includes(name)) return answer;
    if (answer === drafted) return this;
    this.whole = newSegment(true);
    this.segments = undefined;
    return this.become(answer);
  }

  /** Moves on to `next`, in which `count` new elements at `from` replace zero or more old ones. */
  replace(
    next: Callable,
    from: number,
    count: number = Math.max(next.size - this.working.size, 0),
  ): this {
    const { size } = this.working;
    const to = from + size + count - next.size;
    if (from < to || count > 0) {
      let segments: Callable = (this.segments ??= this.working.fill(this.whole));
      const cut = this.segmentAt(to);
      const start = to < size ? this.edge(cut, 0, to, true) : to;
      if (start < to) {
        const rest = { ...cut, skipped: cut.skipped + to - start };
        segments = segments.fill(rest, to, this.edge(cut, to, size, false));
      }
      this.segments = segments.updateRange(from, to, () =>
        next.slice(from, from + count).fill(newSegment(true)),
      );
    }
    return this.become(next);
  }

  finalize(finalizer: ChildFinalizer): Callable | undefined {
    const { working, first } = this;
    let result = working;
    for (let start = 0, end: number; start < working.size; start = end) {
      const segment = this.segmentAt(start);
      const { drafts, skipped, isNew } = segment;
      end = this.edge(segment, start, working.size, false);
      const finalized = (index: number): unknown => {
        const value = working.get(index);
        return isObject(value)
          ? finalizeChild(
              this,
              finalizer,
              drafts.get(skipped + index - start) ?? value,
              !isNew && value,
            )
          : value;
      };
      if (isNew && end - start === working.size) {
        // Map the initial Vector if its size fits, so that nodes which end up the same stay shared.
        result = (first.size === end ? first : working).map((_: unknown, i: number) =>
          finalized(i),
        );
      } else if (isNew || end - start < drafts.size) {
        for (let i = start; i < end; i++) result = result.set(i, finalized(i));
      } else {
        for (const position of drafts.keys()) {
          const i = start + position - skipped;
          if (i >= start && i < end) result = result.set(i, finalized(i));
        }
      }
    }
    return result;
  }
}
