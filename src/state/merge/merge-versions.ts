/*
 * A three-way merge. It walks down only where both sides have changed, and there applies my changes
 * to their version: merge-keyed.ts for objects, maps and sets, and merge-lists.ts for lists.
 */
import { checkFunction } from '../../core/checks.js';
import { guardStack } from '../../core/depth.js';
import { redrafted, undrafted } from '../../core/drafted.js';
import { ABSENT, type Container, isSameKind } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { OBJECT } from '../containers/natives.js';
import { isHistory } from '../containers/timeline.js';
import { type Via, Walk } from '../containers/walk.js';
import { Comparison } from '../equality/deep-equals.js';
import { haveSameKeyRule } from '../equality/key-rule.js';
import { mergeFields, mergeKeyed } from './merge-keyed.js';
import { mergeLists } from './merge-lists.js';
import { mergeSortedLists } from './merge-sorted-lists.js';
import { mapThree, type MergeConflict, type Merger, type Three } from './merger.js';
import { shareAnOrder } from './share-an-order.js';

/**
 * Combines the changes that two sides have made since `base`. It is as if mine came after theirs,
 * and where that is unclear, theirs stays. If only one side changed, that side itself is returned.
 * O(changes × log n) between related versions, plus the size of each plain container that changed.
 * @param resolve Returns the value to keep at a conflict. By default that is the conflict's `result`.
 * @example mergeVersions({ a: 1, b: 1 }, { a: 2, b: 1 }, { a: 1, b: 3 }); // => { a: 2, b: 3 }
 */
export function mergeVersions<T>(
  base: T,
  mine: T,
  theirs: T,
  resolve: (conflict: MergeConflict) => unknown = (conflict) => conflict.result,
): T {
  const walk = new MergeWalk(checkFunction(resolve, 'resolve'));
  const [b, m, t] = [undrafted(base), undrafted(mine), undrafted(theirs)];
  const result = guardStack(() => walk.merge([b, m, t]));
  if (Object.is(result, t)) return theirs;
  return Object.is(result, m) ? mine : redrafted(result as T, theirs, mine);
}

class MergeWalk implements Merger {
  private readonly walk = new Walk<{ theirs: unknown; result: unknown }>('merge');
  // It needs a walk of its own, since it also compares values that the merge is inside.
  readonly comparison: Comparison = new Comparison(this.walk.branch(), true);
  private readonly path: unknown[] = [];
  private readonly resolve: (conflict: MergeConflict) => unknown;

  constructor(resolve: (conflict: MergeConflict) => unknown) {
    this.resolve = resolve;
  }

  child(versions: Three, step: unknown, via?: Via): unknown {
    this.path.push(step);
    this.walk.enter(step, via);
    const result = this.merge(mapThree(versions, undrafted));
    this.path.pop();
    return this.walk.leave(result);
  }

  conflict(versions: Three, result: unknown): unknown {
    const { resolve } = this;
    const [base, mine, theirs] = versions.map(orUndefined);
    const kept = resolve({ path: [...this.path], base, mine, theirs, result: orUndefined(result) });
    return kept === undefined && result === ABSENT ? ABSENT : kept;
  }

  /** The work is in other methods, to keep this frame small enough for 1,000 levels. */
  merge(versions: Three): unknown {
    const settled = this.settle(versions);
    if (!(settled instanceof Contents)) return settled;
    this.walk.descend(versions[1] as object);
    const result = settled.merge(this, settled.versions, settled.container);
    this.walk.ascend();
    const size = settled.container.size(versions[1]);
    this.walk.rememberPair(versions[0], versions[1], { theirs: versions[2], result }, size + 1);
    return result;
  }

  /** The result, if it can be had without merging children. Otherwise the Contents to merge. */
  private settle(versions: Three): unknown {
    const [base, mine, theirs] = versions;
    if (Object.is(mine, base) || Object.is(mine, theirs)) return theirs;
    if (Object.is(theirs, base)) return mine;
    const known = this.walk.recallPair(base, mine);
    if (known && known.theirs === theirs) return known.result;
    if (this.areEqual(base, mine)) return theirs;
    if (this.areEqual(base, theirs)) return mine;
    if (mine === ABSENT || theirs === ABSENT) return this.conflict(versions, ABSENT);

    const container = commonContainer(versions);
    if (!container || base === ABSENT) {
      // Both sides put a whole value here, so two equal values are one change, and not two.
      if (this.areEqual(mine, theirs)) return theirs;
      const wasContainer = base !== ABSENT && containerOf(base) !== undefined;
      if (!container) return this.conflict(versions, wasContainer ? theirs : mine);
    }
    return new Contents(container, versions);
  }

  private areEqual(a: unknown, b: unknown): boolean {
    return a !== ABSENT && b !== ABSENT && this.comparison.equal(a, b);
  }
}

/** Three containers of one kind, and the function that merges their children. */
class Contents {
  readonly container: Container;
  readonly versions: Three;
  readonly merge: (merger: Merger, versions: Three, container: Container) => unknown;

  constructor(container: Container, [base, mine, theirs]: Three) {
    const needsBase = base === ABSENT && !isHistory(container);
    this.container = container;
    this.versions = [needsBase ? container.rebuild(mine, [], []) : base, mine, theirs];
    if (isHistory(container)) this.merge = mergeHistories;
    else if (container === OBJECT) this.merge = mergeFields;
    else if (container.shape !== 'list') this.merge = mergeKeyed;
    else this.merge = container.placesByValue ? mergeSortedLists : mergeLists;
  }
}

function mergeHistories(merger: Merger, versions: Three, container: Container): unknown {
  const presents = mapThree(versions, (history) =>
    history === ABSENT ? ABSENT : container.get(history, 'present'),
  );
  const theirs = versions[2] as { commit(present: unknown): unknown };
  return theirs.commit(merger.child(presents, 'present'));
}

/** The Container of the versions that are present, if they have one kind, and one rule for keys. */
function commonContainer(versions: Three): Container | undefined {
  const [, mine] = versions;
  const container = containerOf(mine);
  const present = versions.filter((version) => version !== ABSENT);
  const isAlike = (version: unknown): boolean =>
    isSameKind(container, containerOf(version)) && haveSameKeyRule(mine, version);
  return container && present.every(isAlike) && shareAnOrder(present) ? container : undefined;
}

function orUndefined(value: unknown): unknown {
  return value === ABSENT ? undefined : value;
}
