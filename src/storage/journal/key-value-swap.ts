import { RecordsLost } from './errors.js';

export type Item = [key: string, text: string];

interface SynchronousStore {
  getItem(key: string): unknown;
  setItem(key: string, value: string): unknown;
  removeItem(key: string): unknown;
}

/**
 * Replaces some items of a synchronous storage, and restores the old ones if that fails. It runs in
 * one task, so no script of this page sees it half done, and an unloading page lets it finish. The
 * last item of each list is the head, which is overwritten and never removed.
 */
export function swapItems(storage: SynchronousStore, oldKeys: string[], fresh: Item[]): void {
  const old = oldKeys
    .map((key) => [key, storage.getItem(key)])
    .filter((item): item is Item => typeof item[1] === 'string');
  const replace = (from: Item[], to: Item[]): void => {
    for (const [key] of from.slice(0, -1)) storage.removeItem(key);
    for (const [key, text] of to) storage.setItem(key, text);
  };

  // Try writing the extra size first, so that a state that cannot fit fails before any removal.
  const [spareKey] = fresh[0];
  const growth = sizeOf(fresh) - sizeOf(old) - spareKey.length;
  if (growth > 0 && !oldKeys.includes(spareKey)) {
    storage.setItem(spareKey, ' '.repeat(growth));
    storage.removeItem(spareKey);
  }

  try {
    replace(old, fresh);
  } catch (error) {
    try {
      replace(fresh, old);
    } catch {
      throw new RecordsLost(error);
    }
    throw error;
  }
}

function sizeOf(items: Item[]): number {
  return items.reduce((sum, [key, text]) => sum + key.length + text.length, 0);
}
