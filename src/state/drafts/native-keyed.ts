/* The drafts of a native Map and Set. */
import { mapIterator } from '../../core/iterator';
import { isObject } from '../../core/kinds';
import type { Container } from '../containers/container';
import { MAP } from '../containers/natives';
import { NativeDraft } from './native';
import type { Settler } from './settler';
import { DraftState, memberOf, stateOf } from './state';

type AnyMap = Map<unknown, unknown>;

export class MapDraft extends NativeDraft<AnyMap> {
  get container(): Container {
    return MAP;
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
    const key = this.scope.snapshotOf(name === 'forEach' || first);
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

type Callback = (...args: unknown[]) => unknown;

/** As in Immer, the members of a native Set may be edited. */
export class SetDraft extends DraftState<Set<unknown>> {
  /** The members as they are handed out, once any is asked for. */
  members: Set<unknown> | undefined;
  /** The drafts among them, by their bases. */
  readonly drafts: AnyMap = new Map();
  wasWritten: boolean = false;

  outline(): Set<unknown> {
    return this.members ?? this.base;
  }

  read(name: PropertyKey): unknown {
    return memberOf(this, name);
  }

  call(name: PropertyKey, [first, second]: unknown[]): unknown {
    if (name === 'has' && !this.members) return this.base.has(first);
    const members = (this.members ??= new Set(
      mapIterator(this.base, (member) => {
        const draft = this.draft(member);
        if (draft !== member) this.drafts.set(member, draft);
        return draft;
      }),
    ));
    if (name === 'forEach')
      return members.forEach((member) =>
        (first as Callback).call(second, member, member, this.proxy),
      );
    if (name === 'add' || name === 'delete' || name === 'clear') this.willWrite();
    const { size } = members;
    const draft = this.drafts.get(first);
    const result = (Reflect.get(members, name) as Callback).call(
      members,
      draft && members.has(draft) ? draft : first,
    );
    this.wasWritten ||= members.size !== size;
    return result === members ? this.proxy : result;
  }

  settle(settler: Settler): Set<unknown> | undefined {
    let changed = this.wasWritten;
    const members = [...(this.members ?? [])].map((member) => {
      const result = settler.settle(member, this.base.has(member) && member);
      changed ||= !Object.is(result, stateOf(member)?.base ?? member);
      return result;
    });
    return changed ? new Set(members) : undefined;
  }
}
