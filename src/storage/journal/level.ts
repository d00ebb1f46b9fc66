/* The JournalStorage for LevelDB and other abstract-level databases. */
import { checkFunction } from '../../core/checks.js';
import { JournalConflictError } from './errors.js';
import { CLEARED_HEAD, textOfHead } from './format.js';
import type { Area, JournalStorage, StoredRecord } from './storage.js';
import { inTurn, locationOf } from './turns.js';

type Encodings = { keyEncoding: 'utf8'; valueEncoding: 'utf8' };

/** The part of an abstract-level database, or of a sublevel, that a journal uses. */
export interface LevelDatabase {
  getMany(keys: string[], options: Encodings): Promise<unknown[]>;
  batch(
    operations: { type: 'put'; key: string; value: string }[],
    options: Encodings & { sync: boolean },
  ): Promise<void>;
  clear(options: Encodings & { gte: string; lt: string }): Promise<void>;
}

/** The database itself, beneath any sublevels. */
interface Root {
  readonly status?: string;
  open(): Promise<void>;
  once(event: 'closed', listener: () => void): unknown;
}

type LevelError = { readonly code?: string; readonly cause?: LevelError } | undefined;

/**
 * A failed write can leave half an entry in LevelDB's log. It goes on to accept writes, and drops
 * them when it next opens, synced or not. So it is not used again until it has been reopened.
 */
const failures = /*@__PURE__*/ new WeakMap<Root, unknown>();

const TEXT: Encodings = { keyEncoding: 'utf8', valueEncoding: 'utf8' };
const HEAD = 'journal:head';

function keyOf(area: Area, index: number): string {
  return `journal:${area}${String(index).padStart(10, '0')}`;
}

/**
 * Makes a storage for `openJournal` on an abstract-level database such as classic-level, or on a
 * sublevel. It uses the keys that begin with `journal:`, syncs each write, and leaves the database
 * open. O(1).
 * @example
 * import { mkdtempSync, rmSync } from 'node:fs';
 * import { tmpdir } from 'node:os';
 * import { ClassicLevel } from 'classic-level';
 * const db = new ClassicLevel(mkdtempSync(`${tmpdir()}/journal-`));
 * (await openJournal(levelStorage(db), { initial: Vector.of(1) })).state; // => Vector [1]
 * await db.close();
 * rmSync(db.location, { recursive: true });
 */
export function levelStorage(db: LevelDatabase): JournalStorage {
  for (const name of ['getMany', 'batch', 'clear'] as const)
    checkFunction(db?.[name], `the database's ${name}`);
  // Two sublevel objects may stand for the same keys, so locking uses the root database.
  const root = ((db as { db?: object }).db ?? db) as Root;
  const readHead = async (): Promise<unknown> => {
    await checkUsable(root);
    return (await db.getMany([HEAD], TEXT))[0];
  };
  const guarded = (work: Promise<void>): Promise<void> =>
    work.catch((error: LevelError) => {
      if (error?.code === 'LEVEL_IO_ERROR') {
        failures.set(root, error);
        root.once('closed', () => failures.delete(root));
      }
      throw error;
    });
  const ifHeadIs = (expected: string | undefined, work: () => Promise<void>): Promise<boolean> =>
    inTurn(root, async () => {
      if ((await readHead()) !== expected) return false;
      await guarded(work());
      return true;
    });
  const put = (head: string, records: StoredRecord[]): Promise<void> => {
    const items = [
      ...records.map(({ area, index, text }) => [keyOf(area, index), text]),
      [HEAD, head],
    ];
    const puts = items.map(([key, value]) => ({ type: 'put' as const, key, value }));
    return db.batch(puts, { ...TEXT, sync: true });
  };

  return {
    engine: 'Level',
    location: locationOf(root, (db as { prefix?: string }).prefix ?? ''),
    readHead,
    read: (area, from, count) =>
      db.getMany(
        Array.from({ length: count }, (_, i) => keyOf(area, from + i)),
        TEXT,
      ),
    write: (expected, head, records) => ifHeadIs(expected, () => put(head, records)),
    clear: () =>
      inTurn(root, async () => {
        if ((await readHead()) !== undefined) await guarded(put(textOfHead(CLEARED_HEAD), []));
        // The records go first, and the head only once they are gone.
        await guarded(db.clear({ ...TEXT, gte: keyOf('a', 0), lt: 'journal:b:' }));
        await guarded(db.clear({ ...TEXT, gte: HEAD, lt: `${HEAD}\0` }));
      }),
    remove: (expected, area, from) =>
      ifHeadIs(expected, () =>
        db.clear({ ...TEXT, gte: keyOf(area, from), lt: `journal:${area}:` }),
      ),
  };
}

async function checkUsable(root: Root): Promise<void> {
  if (failures.has(root))
    throw new Error('A write to the database has failed. Close it and open it again to go on', {
      cause: failures.get(root),
    });
  if (root.status !== 'opening') return;
  // A read would also wait for the database to open, but would not report why opening failed.
  await root.open().catch((error: LevelError) => {
    throw error?.cause?.code === 'LEVEL_LOCKED'
      ? new JournalConflictError('Another writer has the database open')
      : error;
  });
}
