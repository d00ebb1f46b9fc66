import { mapIterator } from '../../core/iterator';
import { isObject } from '../../core/kinds';
import type { Callback } from './contents';
import { NativeDraft } from './native';
import { memberOf } from './state';

type AnyMap = Map<unknown, unknown>;

export class NativeMapDraft extends NativeDraft<AnyMap> {
  lookUp(source: AnyMap, key: unknown): unknown {
    return source.has(key) ? source.get(key) : this;
  }

  copyOf(source: AnyMap): AnyMap {
    return new Map(source);
  }

  store(copy: AnyMap, key: unknown, child: unknown): void {
    copy.set(key, child);
  }

  read(name: PropertyKey): unknown {
    return memberOf(this, name);
  }

  get(key: unknown): unknown {
    const value = this.outline().get(key);
    return isObject(value) ? this.child(key, value) : value;
  }

  call(name: PropertyKey, [first, second]: unknown[]): unknown {
    const map = this.outline();
    const key = this.scope.snapshotOf(first);
    switch (name) {
      case 'has':
        return map.has(key);
      case 'getOrInsert':
      case 'getOrInsertComputed':
        if (!map.has(key))
          this.put(key, name === 'getOrInsert' ? second : (second as Callback)(key));
        return this.get(key);
      case 'get':
        return this.get(key);
      case 'set':
        return (this.put(key, second), this.proxy);
      case 'delete':
      case 'clear':
        this.willWrite();
        if (name === 'clear' ? map.size > 0 : map.has(key)) this.copy ??= new Map(map);
        return this.copy ? this.copy[name](key) : name === 'delete' ? false : undefined;
      case 'forEach':
        for (const key of this.keys())
          (first as Callback).call(second, this.get(key), key, this.proxy);
        return undefined;
      default:
        return mapIterator(this.keys(), (key) =>
          name === 'keys' ? key : name === 'values' ? this.get(key) : [key, this.get(key)],
        );
    }
  }

  /** Like a Map's own, it sees the writes made on the way, although the first of them makes a copy. */
  *keys(): Iterable<unknown> {
    const passed = new Set();
    for (const key of this.base.keys()) {
      if (this.copy) break;
      passed.add(key);
      yield key;
    }
    for (const key of this.copy?.keys() ?? []) if (!passed.has(key)) yield key;
  }
}
