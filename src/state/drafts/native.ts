/*
 * The base class for drafts of plain objects, arrays and native Maps. As in Immer, the base is
 * copied at the first write, and an object that the recipe puts in is read back as itself, unless
 * it holds a collection. The drafts of children are kept in `slots`, so reading copies nothing.
 */
import { isCollection, isObject } from '../../core/kinds.js';
import { familyOf, forEachChild, shallowCopy } from './contents.js';
import { VECTOR } from './families.js';
import { immerStateOf } from './immer.js';
import { type ChildFinalizer, DraftState, stateOf } from './state.js';
import { watch } from './watch.js';

/** Slot markers for one of the recipe's own objects: not read yet, or handed out undrafted. */
const UNREAD = 0;
const UNDRAFTED = 1;

export abstract class NativeDraft<B extends object> extends DraftState<B> {
  /** For each key that `finalize` must visit: the child's draft, or UNREAD or UNDRAFTED. */
  declare slots: Map<unknown, unknown> | undefined;
  /** A copy made for an iterator. The first write adopts it, so the iterator sees the write. */
  declare spare: B | undefined;

  /** The child under a key. Returns `this` as the marker for a missing key. */
  abstract lookUp(source: B, key: unknown): unknown;
  abstract store(copy: B, key: unknown, child: unknown): void;

  latest(): B {
    return this.copy ?? this.base;
  }

  override writable(): B {
    if (!this.copy) watch(this);
    return (this.copy ??= this.spare ?? shallowCopy(this.base));
  }

  /** Returns what the recipe sees for the value under a key, drafting it on the first read. */
  child(key: unknown, value: unknown): unknown {
    if (!isObject(value)) return value;
    const slots = (this.slots ??= new Map());
    const slot = slots.get(key);
    if (slot === UNDRAFTED) return value;
    if (slot) return slot;
    // A write to an undrafted collection would be lost, so an object that holds one is drafted.
    const isOwn = slot === UNREAD && (stateOf(value) || !holdsCollection(value));
    const child = isOwn ? value : this.draft(value, this.isNew || slot === UNREAD);
    if (isOwn || child !== value) slots.set(key, isOwn ? UNDRAFTED : child);
    if (!this.copy && child !== value) watch(this, () => [this.lookUp(this.base, key)]);
    return child;
  }

  override put(key: unknown, value: unknown): void {
    this.willWrite();
    const old = this.lookUp(this.latest(), key);
    const slot = old !== this && isObject(old) && this.slots?.get(key);
    const held = isObject(slot) ? slot : old;
    if (Object.is(value, held)) return;
    if (!this.copy && slot && value === old && this.scope.snapshotOf(held) === old) {
      // The base's own child is put back over its unchanged draft.
      this.slots!.delete(key);
      return;
    }
    if (!isObject(value) || value === this.lookUp(this.base, key)) this.slots?.delete(key);
    else {
      const isDrafted = immerStateOf(value) || stateOf(value)?.scope === this.scope;
      (this.slots ??= new Map()).set(key, isDrafted ? this.draft(value, true) : UNREAD);
      // The new draft may be a `filter` that dropped nothing, so let `finalize` decide on a copy.
      if (isDrafted && isCollection(value) && isCollection(old)) return;
    }
    this.store(this.writable(), key, value);
  }

  finalize(finalizer: ChildFinalizer): B | undefined {
    const { base, copy } = this;
    const isFinal = finalizer.purpose === 'result';
    let result = copy && (isFinal ? copy : shallowCopy(copy));
    this.slots?.forEach((slot, key) => {
      const stored = this.lookUp(copy ?? base, key);
      if (stored === this || !isObject(stored)) return;
      const old = !this.isNew && (copy ? this.lookUp(base, key) : stored);
      const child = finalizer.finalize(isObject(slot) ? slot : stored, old);
      // If the child has a cycle back to this draft, finalizing it has just created `this.copy`.
      if (child !== stored)
        this.store((result ??= (isFinal && this.copy) || shallowCopy(base)), key, child);
    });
    return result;
  }
}

/** Searches breadth first for a collection or a history. It does not look inside drafts. */
function holdsCollection(value: object): boolean {
  const parts = new Set([value]);
  for (const part of parts) {
    const family = stateOf(part) ? 0 : familyOf(part);
    if (family >= VECTOR) return true;
    if (family) forEachChild(part, family, (child) => isObject(child) && parts.add(child));
  }
  return false;
}
