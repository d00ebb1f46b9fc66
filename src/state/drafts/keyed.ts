import { isCollection, isIterable, isObject } from '../../core/kinds.js';
import { around, CollectionDraft } from './collection.js';
import { type Callable, type Callback, mapped } from './contents.js';
import type { ChildFinalizer } from './state.js';

/** The methods that take any iterable of members: `addAll`, `deleteAll` and the set algebra. */
const TAKES_MEMBERS = /All$|^is|union|intersection|difference/i;

/**
 * The draft of a set or a SortedList, or of its builder. Changing a member would change where it
 * belongs, so members are stored as snapshots and handed out as locked (read-only) drafts. MapDraft
 * extends this class, and treats its keys the same way.
 */
export class KeyedDraft extends CollectionDraft {
  child(member: unknown, key?: unknown): unknown;
  child(member: unknown): unknown {
    return this.scope.locked(member);
  }

  /** Returns what the recipe sees for one item: a member here, and an entry in MapDraft. */
  item(item: unknown): unknown {
    return this.child(item);
  }

  perform(name: string, args: unknown[]): unknown {
    const { working, scope } = this;
    const [first, second] = args as Callback[];
    const visit = this.showing(first);
    switch (name) {
      case 'forEach':
      case 'some':
      case 'every':
      case 'deleteWhere':
        return working[name](visit);
      case 'reduce': {
        if (working.size === 0 || visit === first) return working.reduce(...args);
        const results = args.slice(1, 2);
        working.forEach(
          this.showing((...parts: unknown[]) => {
            results[0] = results.length > 0 ? first(results[0], ...parts) : parts[0];
          }),
        );
        return results[0];
      }
      case 'find':
        return this.item(working.find(visit));
      case 'at':
      case 'first':
      case 'last':
      case 'floor':
      case 'ceiling':
      case 'lower':
      case 'higher':
        return this.item(working[name](scope.snapshotOf(first)));
      case 'keys':
        return mapped(working.keys(), (key) => scope.locked(key));
      case 'values':
      case 'descending':
        return mapped(working[name](), (item) => this.item(item));
      case 'entries':
        return mapped(working.entries(), (entry: unknown[]) => this.entry(entry));
      case 'filter':
      case 'sortBy':
        return this.become(working[name](visit, second));
      case 'sort':
        return this.perform('sortBy', [(child: unknown) => child, first]);
      case 'map':
        return this.become(working.map(around(first, (member) => scope.snapshotOf(visit(member)))));
      case 'edit':
        return this.become(
          working.edit(around(first, (builder) => first(this.fork().become(builder).proxy))),
        );
    }
    // A lazy iterable cannot be searched for drafts, so read it into an array first.
    if (TAKES_MEMBERS.test(name) && isIterable(first) && !isCollection(first)) args = [[...first]];
    const answer = working[name](...args.map((argument) => scope.snapshotOf(argument)));
    // An object is a new version, except that a builder's `deleteAt` returns the deleted element.
    const isVersion = isObject(answer) && !(name === 'deleteAt' && working.build);
    return isVersion ? this.become(answer as Callable) : scope.locked(answer);
  }

  entry([key, value]: unknown[]): unknown[] {
    return [this.scope.locked(key), this.child(value, key)];
  }

  finalize(finalizer: ChildFinalizer): Callable | undefined;
  finalize(): Callable | undefined {
    return this.working;
  }
}
