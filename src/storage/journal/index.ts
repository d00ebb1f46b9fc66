/**
 * Keeps a state in IndexedDB, LevelDB or a key-value storage, by writing only its changes.
 * @module journal
 */
export { JournalConflictError, JournalDamagedError } from './errors.js';
export { indexedDbStorage } from './indexed-db.js';
export type { Journal } from './journal.js';
export { keyValueStorage, type KeyValueStore } from './key-value.js';
export { type LevelDatabase, levelStorage } from './level.js';
export { type JournalOptions, openJournal } from './open.js';
export type { JournalStorage } from './storage.js';
