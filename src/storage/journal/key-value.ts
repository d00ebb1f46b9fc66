/* The JournalStorage for `localStorage`, AsyncStorage and the like, which have no transactions. */
import { checkFunction, wrongType } from '../../core/checks.js';
import { isThenable } from '../../core/kinds.js';
import { areaOf, CLEARED_HEAD, readHead, textOfHead } from './format.js';
import { type Item, swapItems } from './key-value-swap.js';
import { TimeSlicer } from './time-slicing.js';
import { type Area, AREAS, type JournalStorage, type StoredRecord } from './storage.js';
import { inTurn, locationOf } from './turns.js';

/** What `localStorage` and React Native's AsyncStorage have in common. */
export interface KeyValueStore {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

/** The names of the method that removes many keys at once, in AsyncStorage 3 and 2. */
const BULK_REMOVALS = ['removeMany', 'multiRemove'];

/**
 * Keys cannot be listed, so `clear` probes for records until this many in a row are missing. A
 * larger value finds records past a wider gap, at the cost of more reads.
 */
const WIDEST_GAP = 16;

/**
 * Makes a storage for `openJournal` on `getItem`, `setItem` and `removeItem`, synchronous or not.
 * It uses the keys that begin with the prefix and a colon. Two tabs or processes that save in the
 * same instant may miss each other, and damage the journal. O(1).
 * @example
 * const storage = keyValueStorage(localStorage, 'app');
 * (await openJournal(storage, { initial: Vector.of(1) })).state; // => Vector [1]
 */
export function keyValueStorage(storage: KeyValueStore, prefix: string): JournalStorage {
  for (const name of ['getItem', 'setItem', 'removeItem'] as const)
    checkFunction(storage?.[name], `the storage's ${name}`);
  if (typeof prefix !== 'string') throw wrongType('the prefix', 'a string', prefix);
  const headKey = `${prefix}:head`;
  const keyOf = (area: Area, index: number): string => `${prefix}:${area}${index}`;
  const itemOf = ({ area, index, text }: StoredRecord): Item => [keyOf(area, index), text];

  let isSynchronous = true;
  const observed = <T>(answer: T): T => {
    isSynchronous &&= !isThenable(answer);
    return answer;
  };
  const get = async (key: string): Promise<string | undefined> =>
    (await observed(storage.getItem(key))) ?? undefined;

  /** Lists the record keys from index `from` on, until `gap` records in a row are missing. */
  const keysFrom = async (
    area: Area,
    from: number,
    gap: number,
    slicer: TimeSlicer,
  ): Promise<string[]> => {
    const keys: string[] = [];
    for (let index = from, missing = 0; missing < gap; index++) {
      const key = keyOf(area, index);
      missing = (await get(key)) === undefined ? missing + 1 : 0;
      if (missing === 0) keys.push(key);
      // On a synchronous storage, `await` alone never yields to the event loop.
      if (slicer.isDue) await slicer.yield();
    }
    return keys;
  };

  /** Removes the last key first, so that a crash leaves no gap that would stop `keysFrom`. */
  const removeAll = async (keys: string[], mayGoOn: () => Promise<boolean>): Promise<void> => {
    const slicer = new TimeSlicer();
    // On iOS, AsyncStorage 2 rewrites all its small values at each call.
    const removeMany: unknown = BULK_REMOVALS.map((name) => Reflect.get(storage, name)).find(
      (method) => typeof method === 'function',
    );
    while (keys.length > 0 && (await mayGoOn())) {
      if (typeof removeMany === 'function')
        await removeMany.call(storage, keys.splice(0).reverse());
      else await observed(storage.removeItem(keys.pop()!));
      if (slicer.isDue) await slicer.yield();
    }
  };

  /** Whether the first record that a head counts is gone, as it is after `localStorage.clear()`. */
  const wasEmptied = async (head: string): Promise<boolean> => {
    const { generation } = readHead(head)!;
    if (generation === 0 || (await get(keyOf(areaOf(generation), 0))) !== undefined) return false;
    return (await get(headKey)) === head;
  };

  const write: JournalStorage['write'] = async (expected, head, records) => {
    if ((await get(headKey)) !== expected) return false;
    const items = records.map(itemOf);
    // Records written just after the storage was emptied would make the journal look damaged.
    const rollBack = async (...others: string[]): Promise<false> => {
      for (const key of [...items.map(([key]) => key), ...others]) await storage.removeItem(key);
      return false;
    };
    if (items.length > 0) {
      for (const [key, text] of items) await observed(storage.setItem(key, text));
      // These writes are not atomic, so check again for another writer before writing the head.
      const found = await get(headKey);
      if (found !== expected) return found === undefined && rollBack();
    }
    if (head === expected) return true;
    await observed(storage.setItem(headKey, head));
    return (await wasEmptied(head)) ? rollBack(headKey) : true;
  };

  const swap: JournalStorage['write'] = async (expected, head, records) => {
    const slicer = new TimeSlicer();
    const oldKeys = [];
    for (const area of AREAS) oldKeys.push(await keysFrom(area, 0, 1, slicer));
    if (storage.getItem(headKey) !== expected) return false;
    swapItems(storage, [...oldKeys.flat(), headKey], [...records.map(itemOf), [headKey, head]]);
    return true;
  };

  const clear = async (): Promise<void> => {
    const always = async (): Promise<boolean> => true;
    if ((await get(headKey)) !== undefined) {
      try {
        await storage.setItem(headKey, textOfHead(CLEARED_HEAD));
      } catch {
        // CLEARED_HEAD only guards against a crash. A storage that refuses it is still emptied.
      }
    }
    for (const area of AREAS)
      await removeAll(await keysFrom(area, 0, WIDEST_GAP, new TimeSlicer()), always);
    await storage.removeItem(headKey);
  };

  return {
    engine: 'key-value',
    location: locationOf(storage, prefix),
    get canSwap() {
      return isSynchronous;
    },
    readHead: () => get(headKey),
    read: (area, from, count) =>
      Promise.all(Array.from({ length: count }, (_, i) => get(keyOf(area, from + i)))),
    write: (...args) => inTurn(storage, () => write(...args)),
    swap: (...args) => inTurn(storage, () => swap(...args)),
    remove: (expected, area, from) =>
      inTurn(storage, async () => {
        const keys = await keysFrom(area, from, 1, new TimeSlicer());
        return removeAll(keys, async () => (await get(headKey)) === expected);
      }),
    clear: () => inTurn(storage, clear),
  };
}
