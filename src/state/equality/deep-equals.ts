/* Deep equality, which tells `diffDeep`, `reconcile` and `mergeDeep` that nothing has changed. */
import { checkAllocation } from '../../core/checks.js';
import { MAX_DEPTH, guardStack } from '../../core/depth.js';
import { undrafted } from '../../core/drafted.js';
import { combineHashes } from '../../core/hash.js';
import { isObject } from '../../core/kinds.js';
import { Memo } from '../../core/memo.js';
import { ABSENT, type Container, type Fields, isSameKind } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { fieldNamesOf, OBJECT } from '../containers/natives.js';
import { type Via, Walk } from '../containers/walk.js';
import { DeepHasher } from './deep-hash.js';
import { fastEquals, FAST_EQUALS_DEPTH, MANY_ROWS } from './fast-equals.js';
import { haveSameKeyRule } from './key-rule.js';
import { leavesEqual } from './leaves.js';
import { everyPosition, type PairTest, unsharedEntries } from './unshared.js';

/**
 * Whether two values are equal leaves, or containers of one kind with deeply equal contents, in the
 * same order if the class has one. Keys and set members are compared by content too. O(n), skipping
 * what the two share.
 * @param isStrict Whether collections also need the same comparator or equivalence.
 */
export function deepEquals(a: unknown, b: unknown, isStrict: boolean = false): boolean {
  if (!isObject(a) || !isObject(b) || a === b) return leavesEqual(a, b);
  return guardStack(() => new Comparison(new Walk('compare'), isStrict).equal(a, b));
}

type Entry = [key: unknown, child: unknown];

/** More unmatched entries than this are hashed. Fewer are faster to compare with each other. */
const HASH_FROM = 4;

/** Deep equality with a memo that lasts from one call to the next. */
export class Comparison {
  readonly hasher: DeepHasher;
  readonly #walk: Walk;
  readonly #isStrict: boolean;
  readonly #memo = new Memo<boolean>();

  /** @param walk The caller's walk, from whose current path the errors go on. */
  constructor(walk: Walk, isStrict: boolean = false) {
    this.#isStrict = isStrict;
    this.hasher = new DeepHasher(walk);
    this.#walk = walk;
  }

  equal(a: unknown, b: unknown, step?: unknown, via?: Via): boolean {
    if (a === b) return true;
    a = undrafted(a);
    b = undrafted(b);
    const container = containerOf(a);
    if (!isSameKind(container, containerOf(b))) return false;
    if (!container || a === b) return leavesEqual(a, b);
    const known = this.#memo.recallPair(a, b);
    if (known !== undefined) return known;
    const size = container.size(a);
    this.#walk.enter(step, via);
    this.#walk.descend(a as object);
    const answer =
      size === container.size(b) &&
      container.sameFrame?.(a, b) !== false &&
      (!this.#isStrict || haveSameKeyRule(a, b)) &&
      (container === OBJECT
        ? this.#equalFields(a as Fields, b as Fields)
        : container.ordered
          ? this.#equalInOrder(container, a, b)
          : this.#equalInAnyOrder(container, a, b));
    this.#walk.ascend();
    return this.#walk.leave(this.#memo.rememberPair(a, b, answer, size + 1));
  }

  /** Like `equal`, but tries `fastEquals` first, which pays for the small rows of a list. */
  equalRows(a: unknown, b: unknown, step?: unknown, via?: Via): boolean {
    return this.fastEquals(a, b) ?? this.equal(a, b, step, via);
  }

  /** Gives no answer near MAX_DEPTH, where only the full walk can tell what is too deep. */
  fastEquals(a: unknown, b: unknown): boolean | undefined {
    return this.#walk.depth + FAST_EQUALS_DEPTH <= MAX_DEPTH ? fastEquals(a, b) : undefined;
  }

  #equalFields(a: Fields, b: Fields): boolean {
    const names = fieldNamesOf(a);
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (!Object.prototype.propertyIsEnumerable.call(b, name)) return false;
      const quick = names.length > MANY_ROWS ? this.fastEquals(a[name], b[name]) : undefined;
      if (!(quick ?? this.equal(a[name], b[name], name))) return false;
    }
    return true;
  }

  #equalInOrder(container: Container, a: unknown, b: unknown): boolean {
    // Nested objects are compared after the tree walk, whose frames would otherwise fill the stack.
    const waiting: unknown[] = [];
    let lastX: unknown, lastY: unknown;
    const mayEqual = (x: unknown, y: unknown, step?: unknown): boolean => {
      if (!isObject(x) || !isObject(y) || x === y) return leavesEqual(x, y);
      if (x === lastX && y === lastY) return true;
      const quick = this.fastEquals((lastX = x), (lastY = y));
      if (quick === undefined) checkAllocation(waiting.push(x, y, step));
      return quick !== false;
    };
    const test: PairTest = (x, y, key, otherKey) => mayEqual(key, otherKey) && mayEqual(x, y, key);
    const fits = everyPosition(container, a, b, test);
    const isMap = container.shape === 'map';
    for (let i = 0; fits && i < waiting.length; i += 3) {
      const via = isMap && waiting[i + 2] !== undefined ? 'value' : 'field';
      if (!this.equal(waiting[i], waiting[i + 1], waiting[i + 2], via)) return false;
    }
    return fits;
  }

  #equalInAnyOrder(container: Container, a: unknown, b: unknown): boolean {
    const differences = unsharedEntries(container, a, b);
    const [mine, theirs]: Entry[][] = [[], []];
    for (let i = 0; i < differences.length; i++) {
      const { key, newKey, before, after } = differences[i];
      if (before !== ABSENT && after !== ABSENT) {
        if (this.equal(key, newKey) && this.equalRows(before, after, key, 'value')) continue;
        // Only an object can be deeply equal to a key that the table takes for a different one.
        if (!isObject(key) && Object.is(key, newKey)) return false;
      }
      if (before !== ABSENT) mine.push([key, before]);
      if (after !== ABSENT) theirs.push([newKey, after]);
    }
    if (mine.length !== theirs.length) return false;
    const groups = new Map<number, Entry[]>();
    const groupOf = ([key, child]: Entry): Entry[] => {
      const { hasher } = this;
      const code =
        mine.length > HASH_FROM ? combineHashes(hasher.of(key), hasher.of(child, key, 'value')) : 0;
      return groups.get(code) ?? groups.set(code, []).get(code)!;
    };
    for (const entry of theirs) groupOf(entry).push(entry);
    for (let i = 0; i < mine.length; i++) {
      const [key, child] = mine[i];
      const group = groupOf(mine[i]);
      let j = group.length - 1;
      for (; j >= 0; j--)
        if (this.equal(key, group[j][0]) && this.equal(child, group[j][1], key, 'value')) break;
      if (j < 0) return false;
      group.splice(j, 1);
    }
    return true;
  }
}
