/*
 * The keys of a flat table. Tables with the same keys share one roster, as an engine's objects
 * share a hidden class. They meet in a cache of fixed size, so sharing is likely but never needed.
 */
import { copyRange } from '../../core/arrays.js';
import { toSpliced } from '../../core/portable.js';
import { WIDTH } from '../../core/width.js';
import { appended } from './appended.js';
import { BY_ARRIVAL, type Table, VALUES } from './table.js';

/** 0, 1, 2, ...: the order of slots that are in order already. */
export const IN_TURN: readonly number[] = /*@__PURE__*/ Array.from({ length: WIDTH }, (_, i) => i);

export class SharedKeys<K> {
  /** The empty tree that a table with this roster would otherwise be made of. */
  declare readonly model: Table<K, number>;
  /** In the order in which they came: up to WIDTH different strings, or as many numbers. */
  declare readonly keys: readonly K[];
  /** A quick digest of the model and the keys, by which the cache finds this; or NO_CODE. */
  declare readonly code: number;
  declare wasExtended: boolean;
  declare knownOrder: readonly number[] | undefined;
  declare knownAssignable: boolean | undefined;
  /** What `without` gave last, and for which slot. */
  declare narrower: SharedKeys<K> | undefined;
  declare droppedSlot: number;

  constructor(model: Table<K, number>, keys: readonly K[], code: number) {
    this.model = model;
    this.keys = keys;
    this.code = code;
    this.wasExtended = false;
    this.knownOrder = this.narrower = this.knownAssignable = undefined;
    this.droppedSlot = -1;
  }

  /** Whether assigning to each key of a plain object makes a field, as `__proto__` does not. */
  get assignable(): boolean {
    return (this.knownAssignable ??= !this.keys.some((key) => (key as string) in Object.prototype));
  }

  without(slot: number): SharedKeys<K> {
    if (slot !== this.droppedSlot) {
      this.narrower = sharedKeysOf(this.model, toSpliced(this.keys, slot, 1));
      this.droppedSlot = slot;
    }
    return this.narrower!;
  }

  /** The slots in the order of iteration. Keys are hashed or compared only when this is asked. */
  get slots(): readonly number[] {
    const { model } = this;
    return (this.knownOrder ??=
      model.order === BY_ARRIVAL ? IN_TURN : [...model.load(this.keys, IN_TURN).iterate(VALUES)]);
  }
}

/** The slot of a key, or -1. A loop for each type lets V8 compare inline, as `indexOf` does not. */
export function slotOf<K>(keys: readonly K[], key: K): number {
  if (keys.length === 0) return -1;
  if (typeof key !== 'string' || typeof keys[0] !== 'string') return keys.indexOf(key);
  for (let slot = 0; slot < keys.length; slot++) if (keys[slot] === key) return slot;
  return -1;
}

/** Whether `===` alone tells this key from the others, for every class of map and set. */
export function suits(key: unknown, others: readonly unknown[]): boolean {
  if (typeof key === 'string') return others.length === 0 || typeof others[0] === 'string';
  const isPlain = typeof key === 'number' && key === key && !Object.is(key, -0);
  return isPlain && (others.length === 0 || typeof others[0] === 'number');
}

/** The roster of a copy of the keys, unless they are too many, repeat or do not suit. */
export function sharedKeysOf<K>(
  model: Table<K, number>,
  keys: readonly K[],
): SharedKeys<K> | undefined {
  const count = keys.length;
  if (count > WIDTH) return undefined;
  for (let i = 0; i < count; i++) if (!suits(keys[i], keys)) return undefined;
  const code = codeOf(model, keys);
  const known = cached(model, code, count, keys, keys[count - 1]);
  if (known) return known;
  for (let i = 1; i < count; i++) if (keys.indexOf(keys[i]) < i) return undefined;
  return remembered(new SharedKeys(model, copyRange(keys, 0, count), code));
}

/** The roster with one more key, which is new, suits it and fits. */
export function sharedKeysWith<K>(sharedKeys: SharedKeys<K>, key: K): SharedKeys<K> {
  const { model, keys } = sharedKeys;
  // Keys that are data seldom come again, and the cache would add half to the cost of each. So it
  // is asked only about a roster that has been extended before.
  if (!sharedKeys.wasExtended) {
    sharedKeys.wasExtended = true;
    return new SharedKeys(model, appended(keys, keys.length, key), NO_CODE);
  }
  const code = extended(sharedKeys.code === NO_CODE ? codeOf(model, keys) : sharedKeys.code, key);
  return (
    cached(model, code, keys.length + 1, keys, key) ??
    remembered(new SharedKeys(model, appended(keys, keys.length, key), code))
  );
}

const NO_CODE = -1;

function codeOf<K>(model: Table<K, number>, keys: readonly K[]): number {
  let code: number = model.order;
  for (let i = 0; i < keys.length; i++) code = extended(code, keys[i]);
  return code;
}

/** Reads a string's length and three characters: a clash only costs a place in the cache. */
function extended(code: number, key: unknown): number {
  let digest = 0;
  if (typeof key !== 'string') digest = (key as number) | 0;
  else if (key !== '') {
    const { length } = key;
    digest = length ^ (key.charCodeAt(0) << 6) ^ (key.charCodeAt(length >> 1) << 12);
    digest ^= key.charCodeAt(length - 1) << 18;
  }
  return Math.imul(code + digest + 1, 0x9e3779b1) >>> 2;
}

/** A code's top ten bits name two places, so two rosters that clash can both stay. */
const cache: (SharedKeys<unknown> | null)[] = /*@__PURE__*/ Array.from(
  { length: 2048 },
  () => null,
);

/** The cache keeps no longer strings alive. */
const LONGEST_KEY = 100;

function placeOf(code: number): number {
  return (code >> 20) << 1;
}

function cached<K>(
  model: Table<K, number>,
  code: number,
  count: number,
  firstKeys: readonly K[],
  lastKey: K,
): SharedKeys<K> | undefined {
  for (let place = placeOf(code), end = place + 2; place < end; place++) {
    const sharedKeys = cache[place] as SharedKeys<K> | null;
    if (sharedKeys === null || sharedKeys.code !== code || sharedKeys.model !== model) continue;
    const { keys } = sharedKeys;
    if (keys.length !== count || keys[count - 1] !== lastKey) continue;
    let same = 0;
    while (same < count - 1 && keys[same] === firstKeys[same]) same++;
    if (same >= count - 1) return sharedKeys;
  }
  return undefined;
}

function remembered<K>(sharedKeys: SharedKeys<K>): SharedKeys<K> {
  for (let i = 0; i < sharedKeys.keys.length; i++) {
    const key = sharedKeys.keys[i];
    if (typeof key === 'string' && key.length > LONGEST_KEY) return sharedKeys;
  }
  const place = placeOf(sharedKeys.code);
  cache[place + 1] = cache[place];
  return (cache[place] = sharedKeys as SharedKeys<unknown>) as SharedKeys<K>;
}
