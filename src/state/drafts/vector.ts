/*
 * An element's draft is kept beside the Vector, not in it, so that reading copies no node. As
 * indices shift, a second Vector of the same size tells which stretch each element belongs to: the
 * elements of a stretch came together, and their drafts are filed by where they stood then.
 */
import { clampedIndex, relativeIndex } from '../../core/checks';
import { mapIterator } from '../../core/iterator';
import { isObject } from '../../core/kinds';
import { type Callable, type Callback, CollectionDraft } from './collection';
import type { Settler } from './settler';

interface Stretch {
  readonly drafts: Map<number, unknown>;
  /** How many of the elements that came together were cut off in front. */
  readonly skipped: number;
  /** Whether they came from the recipe. */
  readonly isNew: boolean;
}

function newStretch(isNew: boolean): Stretch {
  return { drafts: new Map(), skipped: 0, isNew };
}

export class VectorDraft extends CollectionDraft {
  /** The only stretch, until a write makes another. */
  whole: Stretch = newStretch(this.isNew);
  stretches: Callable | undefined;

  /** The first index from `low` to `high` that is in the stretch, or with `inside` false is not. */
  edge(stretch: Stretch, low: number, high: number, inside: boolean): number {
    while (this.stretches && low < high) {
      const middle = (low + high) >>> 1;
      if ((this.stretches.get(middle) === stretch) === inside) high = middle;
      else low = middle + 1;
    }
    return inside ? low : high;
  }

  stretchAt(index: number): Stretch {
    return this.stretches?.get(index) ?? this.whole;
  }

  child(index: number): unknown {
    const value = this.working.get(index);
    if (!isObject(value)) return value;
    const stretch = this.stretchAt(index);
    const place = stretch.skipped + index - this.edge(stretch, 0, index, true);
    let child = stretch.drafts.get(place);
    if (!child) stretch.drafts.set(place, (child = this.draft(value, stretch.isNew)));
    return child;
  }

  /** A real Vector of the elements' drafts, for the methods that read them all anyway. */
  drafted(): Callable {
    return this.working.map((_: unknown, index: number) => this.child(index));
  }

  ask(name: string, args: unknown[]): unknown {
    const { working } = this;
    const [first] = args;
    if (name === 'get') return this.child(first as number);
    if (/^(at|first|last)$/.test(name))
      return this.child(
        relativeIndex(name === 'at' ? (first as number) : name === 'last' ? -1 : 0, working.size),
      );
    if (/^(includes|(lastI|i)ndexOf)$/.test(name))
      return (this.snapshot() as Callable)[name](this.scope.snapshotOf(first), args[1]);
    if (/^(isEmpty|keys)$/.test(name)) return working[name]();
    // An iteration goes through the elements as they were when it began.
    const seen = this.fork();
    if (/^(values|entries)$/.test(name))
      return mapIterator(working, (_, i) =>
        name === 'values' ? seen.child(i) : [i, seen.child(i)],
      );
    if (!/^(find.*|some|every|forEach)$/.test(name) || typeof first !== 'function')
      return seen.drafted()[name](...args);
    const test = (_: unknown, index: number): unknown => first(seen.child(index), index);
    return /^find(Last)?$/.test(name)
      ? seen.child(working[`${name}Index`](test))
      : working[name](test);
  }

  become(name: string, args: unknown[]): void {
    const { size } = this.working;
    const index = args[0] as number;
    if (name === 'update' && this.working.update(index, (same: unknown) => same))
      return this.become('set', [index, (args[1] as Callback)(this.child(index))]);
    if (name === 'updateRange') {
      const part = (args[2] as Callback)(this.call('subList', args.slice(0, 2)));
      const next = this.working.updateRange(index, args[1], () => part);
      return this.replace(next, index, next.size - size + (args[1] as number) - index);
    }
    if (/^(map|flatMap|filter|sort|sortBy|reverse|fill|edit)$/.test(name)) {
      const drafted = this.drafted();
      const next = drafted[name](...args);
      if (next !== drafted)
        [this.working, this.whole, this.stretches] = [next, newStretch(true), undefined];
      return;
    }
    const next: Callable = this.working[name](...args);
    if (name === 'set' && Object.is(args[1], this.child(index))) return;
    const growth = next.size - size;
    if (name === 'slice' || name === 'subList') {
      const from = clampedIndex(index, size);
      this.replace(this.working.slice(0, from + next.size), from + next.size, 0);
      this.replace(next, 0, 0);
    } else if (name === 'splice')
      this.replace(next, clampedIndex(index, size), Math.max(args.length - 2, 0));
    else if (name === 'set' && !isObject(args[1])) this.working = next;
    else if (name === 'set') this.replace(next, index, 1);
    else {
      const from = /^(insert|deleteAt)$/.test(name)
        ? index
        : /shift/.test(name)
          ? 0
          : Math.min(size, next.size);
      this.replace(next, from, Math.max(growth, 0));
    }
  }

  /** Takes the next Vector, in which `count` new elements stand at `from` in place of any old ones. */
  replace(next: Callable, from: number, count: number): void {
    const { size } = this.working;
    const to = from + size + count - next.size;
    if (from < to || count > 0) {
      let stretches: Callable = (this.stretches ??= this.working.fill(this.whole));
      const cut = this.stretchAt(to);
      const start = this.edge(cut, 0, to, true);
      if (to < size && start < to) {
        const rest = { ...cut, skipped: cut.skipped + to - start };
        stretches = stretches.fill(rest, to, this.edge(cut, to, size, false));
      }
      const added = newStretch(true);
      this.stretches =
        count === 1
          ? stretches.splice(from, to - from, added)
          : stretches.updateRange(from, to, () => next.slice(from, from + count).fill(added));
    }
    this.working = next;
  }

  settle(settler: Settler): Callable | undefined {
    const { working } = this;
    let result = working;
    for (let start = 0, end: number; start < working.size; start = end) {
      const stretch = this.stretchAt(start);
      const { drafts, skipped, isNew } = stretch;
      end = this.edge(stretch, start, working.size, false);
      const settleAt = (place: number): void => {
        const index = start + place - skipped;
        const value = index >= start && index < end && working.get(index);
        if (!isObject(value)) return;
        const child = settler.settle(drafts.get(place) ?? value, !isNew && value);
        result = result.set(index, child);
      };
      if (isNew || end - start < drafts.size)
        for (let i = 0; i < end - start; i++) settleAt(skipped + i);
      else for (const place of drafts.keys()) settleAt(place);
    }
    return result === working && this.unchanged(result) ? undefined : result;
  }
}
