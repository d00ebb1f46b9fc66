/**
 * Keeps a state in IndexedDB, LevelDB or a key-value storage, by writing only its changes.
 * @module journal
 */
export { JournalConflictError, JournalDamagedError } from './errors';
export { indexedDbStorage } from './indexed-db';
export type { Journal } from './journal';
export { keyValueStorage } from './key-value';
export { levelStorage } from './level';
export { type JournalOptions, openJournal } from './open';
export type { JournalStorage } from './storage';
