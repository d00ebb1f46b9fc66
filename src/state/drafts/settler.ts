/* Turning drafts back into values, wherever a recipe has put them. */
import { checkAllocation } from '../../core/checks';
import { namingOverflow } from '../../core/depth';
import { isCollection, isObject, tagOf } from '../../core/kinds';
import { contentsOf, type Fields } from '../containers/container';
import { containerOf } from '../containers/container-of';
import { OBJECT, setField } from '../containers/natives';
import { withoutImmer } from './immer';
import type { Scope } from './scope';
import { type DraftState, stateOf } from './state';

/**
 * A `snapshot` copies what holds a draft. `current` also copies the recipe's own objects, which it
 * may yet change. The `result` is made in them, so that they keep their identity.
 */
type Purpose = 'snapshot' | 'current' | 'result';

/** Collections that hold no draft, and need not be searched if they are put in one. */
const settled = /*@__PURE__*/ new WeakSet<object>();

export class Settler {
  readonly scope: Scope;
  readonly purpose: Purpose;
  /** How often the draft of an enclosing recipe was left in place, for that recipe to settle. */
  leftOpen: number = 0;
  searched: Map<object, unknown> | undefined;

  constructor(scope: Scope, purpose: Purpose) {
    this.scope = scope;
    this.purpose = purpose;
    if (purpose !== 'snapshot') scope.writes++;
  }

  run(value: unknown, old?: unknown): unknown {
    try {
      return this.settle(value, old);
    } catch (error) {
      this.scope.writes++;
      throw namingOverflow(error);
    }
  }

  /** @param old What the base has in this place, which holds no draft. */
  settle(value: unknown, old?: unknown): unknown {
    if (!isObject(value) || value === old) return value;
    const state = stateOf(value)?.checkLive();
    if (!state) return this.search(withoutImmer(value), old);
    if (state.scope === this.scope) return this.resultOf(state, old);
    return this.purpose === 'result' ? (this.leftOpen++, value) : state.snapshot();
  }

  resultOf(state: DraftState, old: unknown): unknown {
    if (state.settledAt !== this.scope.writes) {
      state.settledAt = this.scope.writes;
      state.result = undefined;
      const value = state.settle(this) ?? state.base;
      state.result = state.isNew || stateOf(value) ? this.settle(value, old) : value;
      if (this.leftOpen === 0 && isCollection(value) && value !== state.base)
        settled.add(state.result as object);
    }
    if (!state.result) throw new RangeError('A draft is cyclic: it was put inside itself');
    return state.result;
  }

  /** Looks for drafts in a value that the recipe made. */
  search(value: object, old: unknown): unknown {
    const isFinal = this.purpose === 'result';
    const own = containerOf(value);
    // An instance of the user's class is a leaf, but may have been given a draft.
    const container = own ?? (isFinal && tagOf(value) === 'Object' ? OBJECT : undefined);
    if (!container || settled.has(value)) return value;
    const isPersistent = isCollection(value);
    if (isPersistent) checkAllocation(value.size);
    const [before, keysBefore] = contentsOf(container, value);
    const copies = this.purpose === 'current' && !isPersistent;
    if (!copies && !before.some(isObject) && !keysBefore.some(isObject)) return value;
    const searched = (this.searched ??= new Map());
    if (searched.has(value)) return searched.get(value);
    searched.set(value, value);

    const isAlike = !isPersistent && containerOf(old) === container;
    const keys =
      container.shape === 'map' ? keysBefore.map((key) => this.scope.snapshotOf(key)) : keysBefore;
    const children = before.map((child, i) =>
      isPersistent && this.purpose === 'current'
        ? this.scope.snapshotOf(child)
        : this.settle(child, isAlike && container.get(old, keys[i])),
    );
    const differs = (_: unknown, i: number): boolean =>
      !Object.is(children[i], before[i]) || !Object.is(keys[i], keysBefore[i]);
    if (!copies && !children.some(differs)) return value;

    if (isFinal && !isPersistent && !Object.isFrozen(value)) {
      if (container.shape === 'map' || container.shape === 'set') refill(value, children, keys);
      else
        keys.forEach(
          (key, i) => differs(key, i) && setField(value as Fields, key as string, children[i]),
        );
    } else if (own) searched.set(value, own.rebuild(value, children, keys));
    return searched.get(value);
  }
}

function refill(native: object, children: unknown[], keys: unknown[]): void {
  const target = native as Map<unknown, unknown> | Set<unknown>;
  target.clear();
  children.forEach((child, i) =>
    'add' in target ? target.add(child) : target.set(keys[i], child),
  );
}
