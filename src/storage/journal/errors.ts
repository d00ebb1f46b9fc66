/**
 * Reports that another writer has saved to the storage since this journal read it. Open it again to
 * go on. While tabs share a journal, it also reports an edit that a merge dropped; its `cause` is
 * then the conflict.
 * @example
 * const open = () => openJournal(keyValueStorage(localStorage, 'app'), { initial: 0 });
 * const [first, second] = [await open(), await open()];
 * await first.save(1);
 * await second.save(2).catch((error) => error instanceof JournalConflictError); // => true
 */
export class JournalConflictError extends Error {
  override readonly name: string = 'JournalConflictError';

  constructor(
    message: string = 'Another writer has taken over the journal. Open it again to go on',
    options?: { readonly cause?: unknown },
  ) {
    super(message, options);
  }
}

/**
 * Reports that a stored record is missing or altered. The storage has been left as it was.
 * @example
 * const open = () => openJournal(keyValueStorage(localStorage, 'app'), { initial: 0 });
 * await (await open()).save(1);
 * localStorage.setItem('app:head', 'altered');
 * await open().catch((error) => error instanceof JournalDamagedError); // => true
 */
export class JournalDamagedError extends Error {
  override readonly name: string = 'JournalDamagedError';
  /** The last whole state before the damage, or undefined if there is none. */
  declare readonly state: unknown;

  constructor(
    message: string,
    options: { readonly state?: unknown; readonly cause?: unknown } = {},
  ) {
    super(message, options);
    // Not enumerable, so that logging the error does not print a whole state.
    Object.defineProperty(this, 'state', { value: options.state });
  }
}

/** A swap failed, and the old records could not be restored. The whole state must be rewritten. */
export class RecordsLost {
  constructor(readonly cause: unknown) {}
}

/** Whether a write failed for lack of room. Only browsers agree on an error name for that. */
export function isOutOfRoom(error: unknown): boolean {
  const { name, message } = Object(error) as Error;
  return /quota|\bfull\b/i.test(`${name} ${message}`);
}
