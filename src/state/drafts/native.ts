import { isCollection, isObject } from '../../core/kinds.js';
import { familyOf, forEachChild, shallowCopy } from './contents.js';
import { VECTOR } from './families.js';
import { immerStateOf } from './immer.js';
import { type ChildFinalizer, DraftState, stateOf } from './state.js';
import { watch } from './watch.js';

/** In place of a draft: an object that the recipe put in, before and after it was first read. */
const UNREAD = 0;
const UNDRAFTED = 1;

/**
 * The draft of a plain object, an array or a native Map. As in Immer, it is copied at the first
 * write, and an object that the recipe puts in comes back as itself.
 */
export abstract class NativeDraft<B extends object> extends DraftState<B> {
  /** The keys whose children are drafts, or may hold some. */
  declare slots: Map<unknown, unknown> | undefined;
  /** A copy that is being iterated, and that the first write will take for its own. */
  declare spare: B | undefined;

  /** The child under a key, or the draft's state if there is none. */
  abstract lookUp(source: B, key: unknown): unknown;
  abstract store(copy: B, key: unknown, child: unknown): void;

  latest(): B {
    return this.copy ?? this.base;
  }

  override writable(): B {
    if (!this.copy) watch(this);
    return (this.copy ??= this.spare ?? shallowCopy(this.base));
  }

  /** What is handed out for the object under a key. */
  child(key: unknown, value: unknown): unknown {
    if (!isObject(value)) return value;
    const slots = (this.slots ??= new Map());
    const slot = slots.get(key);
    if (slot === UNDRAFTED) return value;
    if (slot) return slot;
    // A write to a collection that is no draft would be lost, so what holds one is always drafted.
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
      // It may be a `filter` that dropped nothing, which is no change.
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
      // A cycle through the child may have asked for the copy just now.
      if (child !== stored)
        this.store((result ??= (isFinal && this.copy) || shallowCopy(base)), key, child);
    });
    return result;
  }
}

function holdsCollection(value: object): boolean {
  const parts = new Set([value]);
  for (const part of parts) {
    const family = stateOf(part) ? 0 : familyOf(part);
    if (family >= VECTOR) return true;
    if (family) forEachChild(part, family, (child) => isObject(child) && parts.add(child));
  }
  return false;
}
