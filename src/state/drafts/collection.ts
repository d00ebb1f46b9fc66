import { undrafted } from '../../core/drafted';
import type { AnyCollection } from '../../core/kinds';
import type { Scope } from './scope';
import { DraftState, memberOf, openDraft } from './state';

/** A collection, as the drafts call it: by the names of its public methods. */
export type Callable = AnyCollection & Record<string, Callback>;

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- each method checks its own arguments
export type Callback = (...args: any[]) => any;

/** The methods that change a draft and return it. */
const WRITES =
  /^(set|update|push|pop|shift|unshift|insert|splice|fill|reverse|sort(By)?|add(All)?|delete(At|All)?|merge|clear)$/;

/** The methods that give another collection, of which the draft is left as it is. */
const DERIVES =
  /^(slice|sub[LSM].*|range|concat|filter|map|mapValues|flatMap|updateRange|edit|withComparator|union|intersection|.*ifference)$/;

/** The draft of one of the eight collections. It works through their public methods alone. */
export abstract class CollectionDraft extends DraftState<Callable> {
  /** The collection as the writes have left it, less the edits that its children's drafts hold. */
  declare working: Callable;

  constructor(scope: Scope, base: Callable, isNew: boolean, isLocked: boolean) {
    super(scope, base, isNew, isLocked);
    this.working = undrafted(base);
    // The snapshot of an enclosing recipe's draft holds no drafts.
    this.isNew &&= this.working === base;
  }

  /** Answers a method that gives no new version. */
  abstract ask(name: string, args: unknown[]): unknown;

  /** Becomes what a method would return. */
  abstract become(name: string, args: unknown[]): void;

  outline(): Callable {
    return this.working;
  }

  read(name: PropertyKey): unknown {
    return name === '_contents' ? (this.snapshot() as Callable)[name] : memberOf(this, name);
  }

  call(name: PropertyKey, args: unknown[]): unknown {
    if (name === 'get') return this.ask(name, args);
    if (name === Symbol.iterator) name = this.working.toObject ? 'entries' : 'values';
    if (typeof name !== 'string' || /^(equals|hashCode|toString)$/.test(name))
      return (this.snapshot() as Callable)[name as string](...args.map(undrafted));
    const writes = WRITES.test(name);
    if (!writes && !DERIVES.test(name)) return this.ask(name === 'toJSON' ? 'toArray' : name, args);
    if (writes) this.willWrite();
    const target = writes ? this : this.fork();
    target.become(name, args);
    // A callback may have taken a snapshot on the way.
    this.scope.writes++;
    return target.proxy;
  }

  /** Whether this is what the base holds, which may be the draft of an enclosing recipe. */
  unchanged(result: Callable): boolean {
    return result === undrafted(this.base);
  }

  /** Another draft with the same contents, whose children are the same drafts. O(1). */
  fork(): this {
    const fork = Object.assign(Object.create(Object.getPrototypeOf(this)), this) as this;
    fork.settledAt = -1;
    openDraft(fork);
    return fork;
  }
}
