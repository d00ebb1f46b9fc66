/*
 * The keys of a flat table. Tables with the same keys share one SharedKeys, as a JavaScript
 * engine's objects share a hidden class. They find it in a cache of fixed size, so sharing is
 * likely, but nothing depends on it.
 */
import { copyRange } from '../../core/arrays.js';
import { WIDTH } from '../../core/width.js';
import { appended, withoutItem } from './short-arrays.js';
import { BY_ARRIVAL, type Table, VALUES } from './table.js';

/** The slots 0, 1, 2, ..., for keys that are iterated in the order in which they were added. */
export const IN_TURN: readonly number[] = /*@__PURE__*/ Array.from({ length: WIDTH }, (_, i) => i);

export class SharedKeys<K> {
  /** An empty tree of the kind that the table turns into when it stops being flat. */
  declare readonly model: Table<K, number>;
  /** Up to WIDTH different strings, or as many numbers, in the order in which they were added. */
  declare readonly keys: readonly K[];
  /** A quick hash of the model and the keys, by which the cache finds this object; or NO_CODE. */
  declare readonly code: number;
  declare wasExtended: boolean;
  declare knownOrder: readonly number[] | undefined;
  declare knownAssignable: boolean | undefined;
  /** The last result of `without`, and the slot that it dropped. */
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

  /** Whether plain assignment can make a field of each key. For `__proto__`, it cannot. */
  get assignable(): boolean {
    return (this.knownAssignable ??= !this.keys.some((key) => (key as string) in Object.prototype));
  }

  without(slot: number): SharedKeys<K> {
    if (slot !== this.droppedSlot) {
      this.narrower = sharedKeysOf(this.model, withoutItem(this.keys, slot));
      this.droppedSlot = slot;
    }
    return this.narrower!;
  }

  /** The slots in iteration order. The keys are hashed or compared only on the first read. */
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

/** Whether `===` alone tells this key from the others, as it must in a flat table. */
export function suits(key: unknown, others: readonly unknown[]): boolean {
  if (typeof key === 'string') return others.length === 0 || typeof others[0] === 'string';
  const isPlain = typeof key === 'number' && key === key && !Object.is(key, -0);
  return isPlain && (others.length === 0 || typeof others[0] === 'number');
}

/** The SharedKeys for these keys, or undefined if they repeat, are too many or are unsuitable. */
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
  return remembered(model, copyRange(keys, 0, count), code);
}

/** Adds a key. The caller has checked that it is new, that it `suits`, and that there is room. */
export function sharedKeysWith<K>(sharedKeys: SharedKeys<K>, key: K): SharedKeys<K> {
  const { model, keys } = sharedKeys;
  // Keys that are data, such as ids, seldom recur, and the cache would add half to the cost of
  // each. So the cache is used only when the same keys are extended a second time.
  if (!sharedKeys.wasExtended) {
    sharedKeys.wasExtended = true;
    return new SharedKeys(model, appended(keys, keys.length, key), NO_CODE);
  }
  const code = extended(sharedKeys.code === NO_CODE ? codeOf(model, keys) : sharedKeys.code, key);
  return (
    cached(model, code, keys.length + 1, keys, key) ??
    remembered(model, appended(keys, keys.length, key), code)
  );
}

const NO_CODE = -1;

function codeOf<K>(model: Table<K, number>, keys: readonly K[]): number {
  let code: number = model.order;
  for (let i = 0; i < keys.length; i++) code = extended(code, keys[i]);
  return code;
}

/** Hashes only a string's length and three characters: a collision merely costs a cache entry. */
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

/** A two-way set-associative cache. A larger one would share more keys, but keep more alive. */
const cache: (SharedKeys<unknown> | null)[] = /*@__PURE__*/ Array.from(
  { length: 2048 },
  () => null,
);

/** Tables with a longer key are not cached. A higher limit would let the cache hold more memory. */
const LONGEST_KEY = 100;

/** V8 copies a slice that is shorter than this, so such a key need not be interned. */
const SHORTEST_SLICE = 13;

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

function remembered<K>(model: Table<K, number>, keys: K[], code: number): SharedKeys<K> {
  const sharedKeys = new SharedKeys(model, keys, code);
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (typeof key !== 'string' || key.length < SHORTEST_SLICE) continue;
    if (key.length > LONGEST_KEY) return sharedKeys;
    keys[i] = interned(key) as K;
  }
  const place = placeOf(code);
  cache[place + 1] = cache[place];
  return (cache[place] = sharedKeys as SharedKeys<unknown>) as SharedKeys<K>;
}

/**
 * An equal string that refers to no other. A slice of a text keeps the whole text alive, and the
 * cache outlives the maps. Engines store a property name on its own.
 */
function interned(key: string): string {
  const holder: Record<string, null> = Object.create(null);
  holder[key] = null;
  return Object.keys(holder)[0];
}
