import { checkCount, checkFunction, wrongType } from '../../core/checks.js';
import { isObject, isPlainObject } from '../../core/kinds.js';
import { type Codec, createCodec } from '../json/codec.js';
import { JournalConflictError, JournalDamagedError } from './errors.js';
import { type Journal, journalOf } from './journal.js';
import { load, type Saved } from './load.js';
import { Log } from './log.js';
import { Queue } from './queue.js';
import { Saver, Unstorable } from './saver.js';
import type { JournalStorage } from './storage.js';

/** What {@link openJournal} needs to know of the state. */
export interface JournalOptions<T> {
  /** The state if nothing is stored, or a function that makes it. It is not stored until a save. */
  readonly initial: T | (() => T | PromiseLike<T>);
  /** From `createCodec`, for a state with your own comparators, equivalences or classes. */
  readonly codec?: Codec;
  /** The version of the state's shape, a whole number. 0 by default. */
  readonly version?: number;
  /** Makes a state of this version from one that an older version stored. */
  migrate?(state: unknown, fromVersion: number): NoInfer<T> | PromiseLike<NoInfer<T>>;
}

/**
 * Loads the state that a storage holds. O(n). Damage, a newer format or version, and a failing
 * `migrate` reject with their cause, and leave the storage as it was.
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

  try {
    const { head, text, saved, damage } = await load(storage, codec, version);
    if (damage) {
      const { message, ...cause } = damage;
      const state = saved && (await upToDate(saved).catch(() => undefined));
      throw new JournalDamagedError(`The journal is damaged: ${message}`, { ...cause, state });
    }
    const state = saved
      ? await upToDate(saved)
      : typeof initial === 'function'
        ? await (initial as () => T)()
        : initial;
    const saver = new Saver(new Log(storage, head, text), codec, version, saved);
    if (saved && saved.version !== version) await storeMigrated(state, saver);
    return journalOf(state, new Queue(saver), storage);
  } catch (error) {
    storage.release?.();
    throw error;
  }
}

/** A full disk is no reason to keep the state from its owner: the next save writes it. */
async function storeMigrated(state: unknown, saver: Saver): Promise<void> {
  try {
    // A migration that fails has to leave the storage as it was, down to the head.
    await saver.rehearse(state);
    await saver.save(state);
  } catch (error) {
    if (error instanceof Unstorable) throw saver.refusalOf(state, error);
    if (error instanceof JournalConflictError) throw error;
  }
}

const OPTIONS = ['initial', 'codec', 'version', 'migrate'];

function checkArguments(storage: JournalStorage, options: JournalOptions<unknown>): void {
  if (!isObject(storage) || typeof storage.readHead !== 'function')
    throw wrongType(
      'the storage',
      'made by indexedDbStorage, levelStorage or keyValueStorage',
      storage,
    );
  const names = isPlainObject(options) ? Object.keys(options) : [];
  if (!names.includes('initial') || !names.every((name) => OPTIONS.includes(name)))
    throw wrongType(
      'the options',
      'an object with initial, and perhaps codec, version or migrate',
      options,
    );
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
