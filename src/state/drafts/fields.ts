import { clampedIndex, toInteger } from '../../core/checks.js';
import { isObject } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import type { Fields } from '../containers/container.js';
import { setField } from '../containers/natives.js';
import { NativeDraft } from './native.js';

/** The draft of a plain object or an array, whose indices are fields like any other. */
export class FieldsDraft extends NativeDraft<Fields> {
  lookUp(source: Fields, key: PropertyKey): unknown {
    return hasOwn(source, key) ? source[key] : this;
  }

  store(copy: Fields, key: PropertyKey, child: unknown): void {
    if (key === 'length') copy.length = child;
    else setField(copy, key, child);
  }

  override read(name: PropertyKey): unknown {
    const source = this.latest();
    const value = source[name];
    if (typeof value === 'function' && Array.isArray(source)) {
      if (name === 'splice') return (...args: unknown[]) => this.splice(args);
      if (name === 'shift') return () => this.splice([0, 1])[0];
      if (name === 'unshift') {
        return (...items: unknown[]) => {
          this.splice([0, 0, ...items]);
          return this.read('length');
        };
      }
    }
    return isObject(value) && hasOwn(source, name) ? this.child(name, value) : value;
  }

  /** The native splice would draft and assign each element that shifts: five times slower. */
  splice(args: unknown[]): unknown[] {
    const { length } = this.latest() as object as unknown[];
    const items = args.slice(2);
    const start = clampedIndex(args[0] as number, length);
    const count = args.length === 1 ? length : Math.max(toInteger(args[1] as number), 0);
    const end = Math.min(start + count, length);
    const distance = start + items.length - end;

    this.willWrite();
    const removed: unknown[] = [];
    for (let i = start; i < end; i++) removed.push(this.read(`${i}`));
    if (distance !== 0) {
      const { slots } = this;
      this.slots = undefined;
      slots?.forEach((slot, key) => {
        // Move each slot with its element. A key that is not an index gives NaN, and is kept.
        const index = Number(String(key));
        if (index >= end) key = `${index + distance}`;
        else if (index >= start) return;
        (this.slots ??= new Map()).set(key, slot);
      });
      // Insert placeholders, which `put` replaces below so that it can track the new items.
      (this.writable() as object as unknown[]).splice(start, end - start, ...items.map(() => 0));
    }
    items.forEach((item, i) => this.put(`${start + i}`, item));
    return removed;
  }

  override remove(name: PropertyKey): void {
    this.willWrite();
    if (hasOwn(this.latest(), name)) delete this.writable()[name];
  }
}
