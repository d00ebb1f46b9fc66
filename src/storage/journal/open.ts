/* Opens a journal: loads its state (load.ts), migrates it, and builds the Journal (journal.ts). */
import { checkCount, checkFunction, wrongType } from '../../core/checks.js';
import { isObject, isPlainObject } from '../../core/kinds.js';
import { type Codec, createCodec } from '../json/codec.js';
import { JournalConflictError, JournalDamagedError } from './errors.js';
import { type Journal, journalOf } from './journal.js';
import { load, type Saved } from './load.js';
import { Log } from './log.js';
import { sleep } from './time-slicing.js';
import { Saver, Unstorable } from './saver.js';
import type { JournalStorage } from './storage.js';
import { inTurn } from './turns.js';

/** Tells `openJournal` what state to start with, and how to read a stored one. */
export interface JournalOptions<T> {
  /** The state if nothing is stored, or a function that makes it. It is not stored until a save. */
  readonly initial: T | (() => T | PromiseLike<T>);
  /** Stores a state with your own comparators, equivalences or classes. `createCodec` makes one. */
  readonly codec?: Codec;
  /** The version of the state's shape, a whole number. 0 by default. */
  readonly version?: number;
  /** Converts a state that an older version stored to the current version. */
  migrate?(state: unknown, fromVersion: number): NoInfer<T> | PromiseLike<NoInfer<T>>;
}

/**
 * Loads the state that a storage holds, and resolves to a journal that saves its changes. O(n). If
 * the journal is damaged, its format or version is too new, or `migrate` fails, this rejects with
 * the cause and leaves the storage as it was.
 * @example
 * const storage = keyValueStorage(localStorage, 'app');
 * const journal = await openJournal(storage, { initial: Vector.of(1) });
 * await journal.save(journal.state.push(2));
 * await journal.close();
 * (await openJournal(storage, { initial: Vector.of(1) })).state; // => Vector [1, 2]
 */
export async function openJournal<T>(
  storage: JournalStorage,
  options: JournalOptions<T>,
): Promise<Journal<T>> {
  checkArguments(storage, options);
  const { initial, codec = createCodec(), version = 0 } = options;
  const upToDate = async (saved: Saved): Promise<T> => {
    if (saved.version === version) return saved.state as T;
    if (!options.migrate)
      throw new RangeError(
        `The journal holds version ${saved.version} of the state, and there is no migrate to make version ${version} of it`,
      );
    const state = await options.migrate(saved.state, saved.version);
    if (state === undefined && saved.state !== undefined)
      throw new TypeError(
        `migrate gave undefined for version ${saved.version}. Return the new state`,
      );
    return state;
  };

  const makeInitial = async (): Promise<T> =>
    typeof initial === 'function' ? (initial as () => T)() : initial;

  /** Returns undefined if another writer saved before the migrated state was stored. */
  const attempt = async (): Promise<Journal<T> | undefined> => {
    // This waits for a journal of this process that is being closed, cleared or migrated.
    await inTurn(storage.location, async () => storage.recover?.());
    const origin = await storage.readOrigin?.();
    const { head, text, saved, damage } = await load(storage, codec, version);
    if (damage) {
      const { message, ...cause } = damage;
      const state = saved && (await upToDate(saved).catch(() => undefined));
      throw new JournalDamagedError(`The journal is damaged: ${message}`, { ...cause, state });
    }
    const state = await (saved ? upToDate(saved) : makeInitial());
    const log = new Log(storage, head, text);
    if (text !== undefined) log.origin = { value: origin ?? (await storage.readOrigin?.()) };
    const saver = new Saver(log, codec, version);
    if (saved?.version === version) await saver.resume(saved);
    else if (saved && !(await inTurn(storage.location, () => storeMigrated(state, saver, log))))
      return;
    if (saved && saved.version !== version) storage.tabs?.notify({});
    return journalOf(state, { storage, codec, version, log, saver }, makeInitial);
  };

  try {
    for (let tries = 0; tries < MIGRATION_TRIES; tries++) {
      // Tabs that keep interrupting each other's migration wait for random, growing times.
      if (tries > 1) await sleep(Math.random() * 20 * 2 ** tries);
      const journal = await attempt();
      if (journal) return journal;
    }
    throw new JournalConflictError('Another writer keeps saving while the state is being migrated');
  } catch (error) {
    storage.release?.();
    throw error;
  }
}

/** The waits between these tries add up to about five seconds; one more try would double that. */
const MIGRATION_TRIES = 9;

/**
 * Returns false if another writer has saved meanwhile. A failure of the storage, such as a full
 * disk, is ignored: the application still gets its state, and the next save writes it.
 */
async function storeMigrated(state: unknown, saver: Saver, log: Log): Promise<boolean> {
  try {
    // A migration that fails must leave the storage as it was, including the head.
    await saver.dryRun(state);
    await saver.save(state);
  } catch (error) {
    if (error instanceof Unstorable) throw saver.errorWithPath(state, error);
    if (error instanceof JournalConflictError) return false;
    await log.releaseHead().catch(() => {});
  }
  return true;
}

const OPTIONS = ['initial', 'codec', 'version', 'migrate'];

function checkArguments(storage: JournalStorage, options: JournalOptions<unknown>): void {
  const makers = 'indexedDbStorage, levelStorage or keyValueStorage';
  if (!isObject(storage) || typeof storage.readHead !== 'function')
    throw wrongType('the storage', `made by ${makers}`, storage);
  const names = isPlainObject(options) ? Object.keys(options) : [];
  const expected = 'an object with initial, and perhaps codec, version or migrate';
  if (!names.includes('initial') || !names.every((name) => OPTIONS.includes(name)))
    throw wrongType('the options', expected, options);
  const { codec, version = 0, migrate } = options;
  checkCount(version, 'the version');
  if (!Number.isSafeInteger(version)) throw new RangeError(`The version ${version} is too large`);
  if (migrate !== undefined) checkFunction(migrate, 'migrate');
  if (
    codec !== undefined &&
    (typeof codec?.stringify !== 'function' || typeof codec.parse !== 'function')
  )
    throw wrongType('the codec', 'made by createCodec', codec);
}
