/*
 * `checkDrafts` finds writes that a recipe loses. In `(d.tags ??= Vector.empty()).push('a')` the
 * push goes to the real empty Vector, where no proxy sees it, and its result is dropped. To notice
 * that, this file patches the methods of the collections and the drafts at run time, so that
 * `produce` itself pays nothing for the check.
 */
import { isObject } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { HashMap } from '../../collections/hash/hash-map.js';
import { HashSet } from '../../collections/hash/hash-set.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { OrderedSet } from '../../collections/ordered/ordered-set.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { SortedMap } from '../../collections/sorted/sorted-map.js';
import { SortedSet } from '../../collections/sorted/sorted-set.js';
import { Vector } from '../../collections/vector/vector.js';
import { around, CollectionDraft, WRITES } from '../../state/drafts/collection.js';
import type { Callback } from '../../state/drafts/contents.js';
import { running } from '../../state/produce/produce.js';
import { RecipeScope } from '../../state/drafts/scope.js';
import type { Scope } from '../../state/drafts/state.js';
import { Finalizer } from '../../state/drafts/finalize.js';
import { HistoryDraft } from '../../state/history/draft.js';
import { UndoHistory } from '../../state/history/undo-history.js';

declare const console: { warn(...parts: unknown[]): void };

interface Write {
  readonly receiver: object;
  readonly result: unknown;
  /** The error is made during the write, so that its stack trace shows the recipe's line. */
  readonly warning: Error;
}

/** What has happened in an outermost recipe, and in those nested in it. */
interface Findings {
  readonly writes: Write[];
  /** The values that were put in the state. */
  readonly put: Set<unknown>;
  /** The collections that the recipe called a method of, other than a writing one. */
  readonly read: Set<unknown>;
}

const HISTORY_WRITES = ['commit', 'amend', 'undo', 'redo', 'goTo', 'clear'];

/** The methods of a draft whose callbacks count as the recipe's code, not the library's. */
const WITH_CALLBACK = /^(forEach|some|every|find|filter|map|flatMap|reduce|update|edit)/;

const findings = /*@__PURE__*/ new WeakMap<Scope, Findings>();
let isInstalled = false;
/** Whether the code that is running is the library's, whose writes are never lost. */
let isInLibrary = false;

/**
 * Makes `produce` warn on the console about lost writes. A write is lost if a recipe puts a new
 * collection in the state, calls a method such as `push` on it, and drops the result. An empty
 * collection is shared, so a warning about one may be a false alarm. Call this once, in development
 * only: it is O(1) itself, but slows every later call of a collection's methods down.
 * @example
 * checkDrafts();
 * const next = produce({} as { tags?: Vector<string> }, (d) => {
 *   (d.tags ??= Vector.empty()).push('a'); // warns: assign the result of push to d.tags
 * });
 * next; // => { tags: Vector [] }
 */
export function checkDrafts(): void {
  if (isInstalled) return;
  isInstalled = true;
  const sorted = [SortedMap, SortedSet, SortedList];
  for (const Class of [Vector, HashMap, HashSet, OrderedMap, OrderedSet, ...sorted]) {
    for (const name of methodsOf(Class.prototype))
      (WRITES.includes(name) ? noteWrites : noteReads)(Class.prototype, name);
  }
  for (const name of HISTORY_WRITES) noteWrites(UndoHistory.prototype, name);

  for (const { prototype } of [CollectionDraft, HistoryDraft]) {
    wrap(prototype, 'call', (call, _, [name, args]) => {
      const wrapped = (args as unknown[]).map((each) =>
        around(each, (...parts) => within(false, () => (each as Callback)(...parts))),
      );
      return within(true, () => call(name, WITH_CALLBACK.test(String(name)) ? wrapped : args));
    });
  }
  wrap(RecipeScope.prototype, 'draft', (draft, _, args) => {
    const [value, isNew] = args;
    if (isNew) currentFindings()?.put.add(value);
    return draft(...args);
  });
  wrap(Finalizer.prototype, 'finalize', (finalize, _, args) => {
    const result = within(true, () => finalize(...args));
    if (isObject(result)) currentFindings()?.put.add(args[0]).add(result);
    return result;
  });
  wrap(RecipeScope.prototype, 'resultOf', (resultOf, scope, args) => {
    const result = resultOf(...args);
    if (!scope.enclosing) warnOfLostWrites(findings.get(scope));
    return result;
  });
}

/** Replaces a method, if it exists, with `wrapper`, which is given the bound original. */
function wrap<O extends object>(
  prototype: O,
  name: PropertyKey,
  wrapper: (method: Callback, receiver: O, args: unknown[]) => unknown,
): void {
  const method: unknown = Reflect.get(prototype, name);
  if (typeof method !== 'function') return;
  const value = function (this: O, ...args: unknown[]): unknown {
    return wrapper(method.bind(this), this, args);
  };
  Object.defineProperty(prototype, name, { value, writable: true, configurable: true });
}

/** Runs `work` with `isInLibrary` set to the given value. */
function within<T>(isLibrary: boolean, work: () => T): T {
  const wasInLibrary = isInLibrary;
  isInLibrary = isLibrary;
  try {
    return work();
  } finally {
    isInLibrary = wasInLibrary;
  }
}

function currentFindings(): Findings | undefined {
  let scope = running;
  while (scope?.enclosing) scope = scope.enclosing;
  if (scope && !findings.has(scope))
    findings.set(scope, { writes: [], put: new Set(), read: new Set() });
  return scope && findings.get(scope);
}

function methodsOf(prototype: object): Set<PropertyKey> {
  const names = new Set<PropertyKey>();
  for (let each = prototype; each !== Object.prototype; each = Object.getPrototypeOf(each))
    for (const name of Reflect.ownKeys(each))
      if (typeof Object.getOwnPropertyDescriptor(each, name)!.value === 'function') names.add(name);
  names.delete('constructor');
  return names;
}

function noteReads(prototype: object, name: PropertyKey): void {
  wrap(prototype, name, (method, receiver, args) => {
    if (!isInLibrary) currentFindings()?.read.add(receiver);
    return method(...args);
  });
}

function noteWrites(prototype: object, name: PropertyKey): void {
  wrap(prototype, name, (method, receiver, args) => {
    if (isInLibrary || !running) return method(...args);
    const result = within(true, () => method(...args));
    if (result === receiver) return result;
    const warning = new Error(
      `A recipe called ${String(name)} on ${within(true, () => describe(receiver))}, which it ` +
        'has put in the state. That is not a draft, so the write is lost. Assign the result, ' +
        'as in d.list = (d.list ?? Vector.empty()).push(x)',
    );
    currentFindings()!.writes.push({ receiver, result, warning });
    return result;
  });
}

function warnOfLostWrites(found: Findings | undefined): void {
  if (!found) return;
  const { writes, put, read } = found;
  // A result counts as kept if it was stored or read, or if a later write to it has a kept result.
  const kept = new Set([...put, ...read]);
  const lost: Write[] = [];
  for (let i = writes.length - 1; i >= 0; i--) {
    if (kept.has(writes[i].result)) kept.add(writes[i].receiver);
    else if (put.has(writes[i].receiver)) lost.push(...writes.splice(i, 1));
  }
  for (const { warning } of lost.reverse()) console.warn(warning);
}
