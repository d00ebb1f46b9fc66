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
import { everyPosition, unsharedEntries } from './unshared.js';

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

/** So few entries are quicker to try against each other than to hash. */
const FEW = 4;

/** Deep equality that keeps what it has learnt from one question to the next. */
export class Comparison {
  readonly hasher: DeepHasher;
  readonly #walk: Walk;
  readonly #isStrict: boolean;
  readonly #memo = new Memo<boolean>();

  /** @param walk It may be under way: the errors go on from its path. */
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
          ? this.#equalInTurn(container, a, b)
          : this.#equalInAnyOrder(container, a, b));
    this.#walk.ascend();
    return this.#walk.leave(this.#memo.rememberPair(a, b, answer, size + 1));
  }

  /** The same as `equal`, for one of many children, which is likely to be small. */
  equalRows(a: unknown, b: unknown, step?: unknown, via?: Via): boolean {
    return this.fastEquals(a, b) ?? this.equal(a, b, step, via);
  }

  /** A quick answer, if there is one. Near the limit of depth, only the walk can tell whether a value passes it. */
  fastEquals(a: unknown, b: unknown): boolean | undefined {
    return this.#walk.depth + FAST_EQUALS_DEPTH <= MAX_DEPTH ? fastEquals(a, b) : undefined;
  }

  #equalFields(a: Fields, b: Fields): boolean {
    const names = fieldNamesOf(a);
    for (let i = 0; i < names.length; i++) {
      const name = names[i];
      if (!Object.prototype.propertyIsEnumerable.call(b, name)) return false;
      const seen = names.length > MANY_ROWS ? this.fastEquals(a[name], b[name]) : undefined;
      if (!(seen ?? this.equal(a[name], b[name], name))) return false;
    }
    return true;
  }

  #equalInTurn(container: Container, a: unknown, b: unknown): boolean {
    // Objects wait until the trees are left, whose frames would fill the stack.
    const waiting: unknown[] = [];
    let lastX: unknown, lastY: unknown;
    const mayEqual = (x: unknown, y: unknown, step?: unknown): boolean => {
      if (!isObject(x) || !isObject(y) || x === y) return leavesEqual(x, y);
      if (x === lastX && y === lastY) return true;
      const seen = this.fastEquals((lastX = x), (lastY = y));
      if (seen === undefined) checkAllocation(waiting.push(x, y, step));
      return seen !== false;
    };
    const fits = everyPosition(
      container,
      a,
      b,
      (x, y, myKey, theirKey) => mayEqual(myKey, theirKey) && mayEqual(x, y, myKey),
    );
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
    const rivals = new Map<number, Entry[]>();
    const rivalsOf = ([key, child]: Entry): Entry[] => {
      const { hasher } = this;
      const code =
        mine.length > FEW ? combineHashes(hasher.of(key), hasher.of(child, key, 'value')) : 0;
      return rivals.get(code) ?? rivals.set(code, []).get(code)!;
    };
    for (const entry of theirs) rivalsOf(entry).push(entry);
    for (let i = 0; i < mine.length; i++) {
      const [key, child] = mine[i];
      const group = rivalsOf(mine[i]);
      let j = group.length - 1;
      while (
        j >= 0 &&
        !(this.equal(key, group[j][0]) && this.equal(child, group[j][1], key, 'value'))
      )
        j--;
      if (j < 0) return false;
      group.splice(j, 1);
    }
    return true;
  }
}
