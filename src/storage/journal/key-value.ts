import { checkFunction, wrongType } from '../../core/checks.js';
import { Pace } from './pace.js';
import { type Area, inTurn, type JournalStorage } from './storage.js';

/** What `localStorage` and React Native's AsyncStorage have in common. */
export interface KeyValueStore {
  getItem(key: string): string | null | undefined | PromiseLike<string | null | undefined>;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

/**
 * A storage on `getItem`, `setItem` and `removeItem`, synchronous or not. It uses the keys that
 * begin with the prefix and a colon. Two tabs or processes that save in the same instant may miss
 * each other, and damage the journal.
 */
export function keyValueStorage(storage: KeyValueStore, prefix: string): JournalStorage {
  for (const name of ['getItem', 'setItem', 'removeItem'] as const)
    checkFunction(storage?.[name], `the storage's ${name}`);
  if (typeof prefix !== 'string') throw wrongType('the prefix', 'a string', prefix);
  const headKey = `${prefix}:head`;
  const keyOf = (area: Area, index: number): string => `${prefix}:${area}${index}`;
  const get = async (key: string): Promise<string | undefined> =>
    (await storage.getItem(key)) ?? undefined;

  return {
    engine: 'key-value',
    readHead: () => get(headKey),
    read: (area, from, count) =>
      Promise.all(Array.from({ length: count }, (_, i) => get(keyOf(area, from + i)))),
    write: (expected, head, record) =>
      inTurn(storage, async () => {
        if ((await get(headKey)) !== expected) return false;
        if (record) {
          await storage.setItem(keyOf(record.area, record.index), record.text);
          // Nothing makes the two writes one, so a rival is looked for between them too.
          if ((await get(headKey)) !== expected) return false;
        }
        if (head !== expected) await storage.setItem(headKey, head);
        return true;
      }),
    remove: (expected, area, from) =>
      inTurn(storage, async () => {
        // On a synchronous storage, awaiting alone never gives way.
        const pace = new Pace();
        let end = from;
        for (; (await get(keyOf(area, end))) !== undefined; end++)
          if (pace.isDue) await pace.giveWay();
        // From the last back, so that the search above finds whatever a crash leaves.
        while (end > from && (await get(headKey)) === expected) {
          await storage.removeItem(keyOf(area, --end));
          if (pace.isDue) await pace.giveWay();
        }
      }),
  };
}
