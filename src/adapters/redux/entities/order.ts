/* Keeps entities in order: by the comparer if there is one, and by rank where they tie. */
import { merged } from '../../../sorting/binary-merge.js';
import { hasPlan, keyedPlan } from '../../../sorting/plan.js';
import { sortInPlace } from '../../../sorting/sort.js';
import { MemoizedFold } from '../../../state/selectors/memoized-fold.js';
import { type Entities, mapOf } from './entity-map.js';
import type { Comparer, EntityId } from './types.js';

export interface Placement<T> {
  readonly id: EntityId;
  readonly entity: T;
  /** Breaks ties. It is the entity's index before the change, or past the end for a new entity. */
  readonly rank: number;
}

/** The changes that one adapter call makes to the map. */
export class Edits<T> {
  /** The entities that keep their key and their position. */
  readonly replaced: [EntityId, T][] = [];
  /** The keys to delete, including those of entities that `placed` inserts again. */
  readonly removed: EntityId[] = [];
  readonly placed: Placement<T>[] = [];
}

/** The first and last entity of a sorted run, or false if the run is not sorted. */
type Run<T> = { readonly first: T; readonly last: T } | false;

/**
 * A search and an insertion take about as long as rebuilding this many entries. A larger value
 * rebuilds the map for smaller batches; a smaller one inserts larger batches one by one.
 */
const INSERTION_COST = 16;

export class Order<T> {
  readonly comparer: Comparer<T> | undefined;
  readonly #knownSorted = new WeakSet<object>();
  readonly #runs = new MemoizedFold<Run<T>>(
    (a, b) => a && b && !this.#isAfter(a.last, b.first) && { first: a.first, last: b.last },
  );

  constructor(comparer: Comparer<T> | undefined) {
    this.comparer = comparer;
  }

  /** Compares in both directions, since many comparers never return 0 for a tie. */
  #isAfter(a: T, b: T): boolean {
    return this.comparer!(b, a) < 0 && this.comparer!(a, b) >= 0;
  }

  ties(a: T, b: T): boolean {
    return !this.comparer || !(this.#isAfter(a, b) || this.#isAfter(b, a));
  }

  /** A map that was loaded or edited by hand has to be checked. Results are cached per node. */
  isSorted(map: Entities<T>): boolean {
    if (!this.comparer || map.size < 2 || this.#knownSorted.has(map)) return true;
    const single = (entity: unknown): Run<T> => ({ first: entity as T, last: entity as T });
    return this.#runs.collection(map, single, single) !== false;
  }

  apply(base: Entities<T>, edits: Edits<T>): Entities<T> {
    const { replaced, removed, placed } = edits;
    const isRemoval = replaced.length + placed.length === 0;
    if (isRemoval && removed.length === 0) return base;
    const isMany = placed.length * (this.comparer ? INSERTION_COST : 1) > base.size;
    const next = isRemoval
      ? withoutPlacing(base, edits)
      : isMany || !this.isSorted(base)
        ? this.rebuilt(base, edits)
        : this.#inserted(base, edits);
    if (this.comparer && (!isRemoval || this.#knownSorted.has(base))) this.#knownSorted.add(next);
    return next;
  }

  /** Makes the map anew. O(n log n), and O(n) for one that is nearly in order. */
  rebuilt(base: Entities<T>, { replaced, removed, placed }: Edits<T>): Entities<T> {
    const [changed, gone] = [new Map(replaced), new Set(removed)];
    const all: Placement<T>[] = [];
    let rank = 0;
    base.forEach((entity, id) => {
      if (!gone.has(id)) all.push({ id, entity: changed.get(id) ?? entity, rank });
      rank++;
    });
    const sorted = this.#knownSorted.has(base)
      ? merged(all, this.#sort(placed), (a, b) => this.#precedes(a, b))
      : this.#sort(all.concat(placed));
    return mapOf(
      sorted.map(({ id }) => id),
      sorted.map(({ entity }) => entity),
    );
  }

  /** As a stable sort does, this asks only whether the one with the higher rank is less. */
  #precedes(a: Placement<T>, b: Placement<T>): boolean {
    const comparer = this.comparer!;
    return a.rank > b.rank ? comparer(a.entity, b.entity) < 0 : !(comparer(b.entity, a.entity) < 0);
  }

  #sort(placements: Placement<T>[]): Placement<T>[] {
    const { comparer } = this;
    placements.sort((a, b) => a.rank - b.rank);
    if (!comparer) return placements;
    // Redux Toolkit uses the native sort, which accepts any result that converts to a number.
    const lenient: Comparer<T> = hasPlan(comparer) ? comparer : (a, b) => +comparer(a, b);
    const plan = keyedPlan(({ entity }: Placement<T>) => entity, lenient);
    sortInPlace(placements, plan);
    return placements;
  }

  #inserted(base: Entities<T>, edits: Edits<T>): Entities<T> {
    const { replaced, removed, placed } = edits;
    let rest = withoutPlacing(base, edits);
    const [only] = placed;
    if (placed.length === 1 && replaced.length === 0 && removed.length === 1) {
      // If the entity does not move, `set` lets the new map share the old one's order of ids.
      const index = this.#search(base, rest, only, 0);
      const stays = removed[0] === only.id && index === base.indexOf(only.id);
      return stays ? base.set(only.id, only.entity) : rest.insert(index, only.id, only.entity);
    }
    let index = -1;
    for (const placement of this.#sort(placed)) {
      index = this.#search(base, rest, placement, index + 1);
      rest = rest.insert(index, placement.id, placement.entity);
    }
    return rest;
  }

  /** Binary search for the insertion index. `map`'s entries from `low` on must be in `base`. */
  #search(
    base: Entities<T>,
    map: Entities<T>,
    { entity, rank }: Placement<T>,
    low: number,
  ): number {
    const { comparer } = this;
    const isNew = rank >= base.size;
    let high = map.size;
    if (isNew && !comparer) return high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      const [id, other] = map.at(middle)!;
      const order = comparer?.(entity, other) || (isNew ? 1 : rank - base.indexOf(id));
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    return low;
  }
}

function withoutPlacing<T>(base: Entities<T>, { replaced, removed }: Edits<T>): Entities<T> {
  if (replaced.length + removed.length === 0) return base;
  return base.edit((builder) => {
    for (const id of removed) builder.delete(id);
    for (const [id, entity] of replaced) builder.set(id, entity);
  });
}
