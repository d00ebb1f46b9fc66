import { isCollection, isObject } from '../../core/kinds';
import { ABSENT, type Container } from '../containers/container';
import { containerOf } from '../containers/container-of';
import { withoutImmer } from './immer';
import type { Settler } from './settler';
import { DraftState, stateOf } from './state';

/** In place of a draft: an object that the recipe put in, before and after it was first read. */
const UNREAD = 0;
const OWN = 1;

/**
 * The draft of a plain object, an array or a native Map. As in Immer, it is copied at the first
 * write, and an object that the recipe puts in comes back as itself.
 */
export abstract class NativeDraft<B extends object> extends DraftState<B> {
  /** Declared, as the others are: initialisers would add a call to the making of each draft. */
  declare copy: B | undefined;
  /** The keys whose children are drafts, or may hold some. */
  declare slots: Map<unknown, unknown> | undefined;

  abstract get container(): Container;
  abstract copyOf(source: B): B;
  abstract store(copy: B, key: unknown, child: unknown): void;

  outline(): B {
    return this.copy ?? this.base;
  }

  /** What is handed out for the object under a key. */
  child(key: unknown, value: object): unknown {
    const slots = (this.slots ??= new Map());
    const slot = slots.get(key);
    if (slot === OWN) return value;
    if (slot) return slot;
    // A write to a collection that is no draft would be lost, so what holds one is always drafted.
    const isOwn = slot === UNREAD && (stateOf(value) || !holdsCollection(value));
    const child = isOwn ? value : this.draft(value, this.isNew || slot === UNREAD);
    if (isOwn || child !== value) slots.set(key, isOwn ? OWN : child);
    return child;
  }

  put(key: unknown, value: unknown): void {
    this.willWrite();
    const old = this.container.get(this.outline(), key);
    const slot = isObject(old) && this.slots?.get(key);
    const held = isObject(slot) ? slot : old;
    if (Object.is(value, held)) return;
    if (!this.copy && value === old && stateOf(held)!.snapshot() === old)
      return void this.slots!.delete(key);
    if (!isObject(value) || value === this.container.get(this.base, key)) this.slots?.delete(key);
    else {
      const snapshot = withoutImmer(value);
      const isDrafted = snapshot !== value || stateOf(value)?.scope === this.scope;
      (this.slots ??= new Map()).set(key, isDrafted ? this.draft(snapshot, true) : UNREAD);
      // It may be a `filter` that dropped nothing, which is no change.
      if (isDrafted && isCollection(value) && isCollection(old)) return;
      value = snapshot;
    }
    this.store((this.copy ??= this.copyOf(this.base)), key, value);
  }

  settle(settler: Settler): B | undefined {
    const { container, base, copy } = this;
    let result = copy && (settler.purpose === 'result' ? copy : this.copyOf(copy));
    this.slots?.forEach((slot, key) => {
      const stored = container.get(copy ?? base, key);
      if (stored === ABSENT || !isObject(stored)) return;
      const old = !this.isNew && (copy ? container.get(base, key) : stored);
      const child = settler.settle(isObject(slot) ? slot : stored, old);
      if (child !== stored) this.store((result ??= this.copyOf(base)), key, child);
    });
    return result;
  }
}

function holdsCollection(value: object): boolean {
  const parts = new Set<unknown>().add(value);
  for (const part of parts) {
    if (stateOf(part)) continue;
    if (isCollection(part)) return true;
    containerOf(part)?.forEach(part, (child) => isObject(child) && parts.add(child));
  }
  return false;
}
