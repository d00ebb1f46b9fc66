import { type Callback, mapped, shallowCopy } from './contents.js';
import { NativeDraft } from './native.js';

type AnyMap = Map<unknown, unknown>;

/** The draft of a native Map. Its values are drafted, and its keys are not. */
export class NativeMapDraft extends NativeDraft<AnyMap> {
  lookUp(source: AnyMap, key: unknown): unknown {
    return source.has(key) ? source.get(key) : this;
  }

  store(copy: AnyMap, key: unknown, child: unknown): void {
    copy.set(key, child);
  }

  get(key: unknown): unknown {
    return this.child(key, this.latest().get(key));
  }

  override call(name: PropertyKey, [first, second]: unknown[]): unknown {
    const map = this.latest();
    const key = this.scope.snapshotOf(first);
    switch (name) {
      case 'get':
        return this.get(key);
      case 'has':
        return map.has(key);
      case 'getOrInsert':
      case 'getOrInsertComputed':
        if (!map.has(key))
          this.put(key, name === 'getOrInsert' ? second : (second as Callback)(key));
        return this.get(key);
      case 'set':
        this.put(key, second);
        return this.proxy;
      case 'delete':
        this.willWrite();
        return map.has(key) && this.writable().delete(key);
      case 'clear':
        this.willWrite();
        if (map.size > 0) this.writable().clear();
        return undefined;
      case 'forEach':
        for (const key of this.keys())
          (first as Callback).call(second, this.get(key), key, this.proxy);
        return undefined;
      default:
        return mapped(this.keys(), (key) =>
          name === 'keys' ? key : name === 'values' ? this.get(key) : [key, this.get(key)],
        );
    }
  }

  /** Iterates over the copy, so that writes during a loop are seen, as with a real Map. */
  keys(): Iterable<unknown> {
    return (this.copy ?? (this.spare ??= shallowCopy(this.base))).keys();
  }
}
