/*
 * Packs the lines of a save into records (format.ts), and commits them by writing a new head with
 * the storage's `write`. A record counts only once a head includes it. Each write is a
 * compare-and-swap on the head, so a writer that has been overtaken changes nothing.
 */
import { JournalConflictError } from './errors.js';
import type { Head } from './format.js';
import * as format from './format.js';
import type { Area, JournalStorage, Position, StoredRecord } from './storage.js';

/** One save. Its lines are produced lazily. */
export interface Entry {
  /** The state that the save stores. */
  readonly state: unknown;
  readonly lines: AsyncIterable<string>;
  /** The estimated sizes for the new head. It is called after the last line has been read. */
  sizes(): Promise<Pick<Head, 'written' | 'live'>>;
  /** Called once the save is known to be stored: after a failed write, maybe in `resolveDoubt`. */
  onStored(): void;
}

/** A save whose last write threw, and which may have been committed all the same. */
export interface FailedWrite {
  readonly head: Head;
  readonly entry: Entry;
}

/** The most failed writes that are remembered. Each keeps a state alive. */
const MOST_FAILED = 8;

/** An id has a fixed length, so that claiming the head needs no extra room. */
const newWriterId = (): string => Math.random().toString(36).slice(2, 10).padEnd(8, '0');

export class Log {
  /** The storage's origin (storage.ts) when this log's head was stored. Undefined until it is known. */
  origin: { readonly value: unknown } | undefined;
  readonly #storage: JournalStorage;
  #writer: string = newWriterId();
  readonly #loaded: Head;
  #head: Head;
  #headText: string | undefined;
  /** A write that reported a failure, but may still have reached the storage. */
  #writeInDoubt: { readonly head: Head; readonly onStored?: () => void } | undefined;
  /** The saves that failed since the head last moved. Sharing checks them if another writer moved it. */
  #failed: FailedWrite[] = [];
  /** Whether there may be records that no head counts. */
  #hasLeftovers: boolean = true;
  /** Whether a `clear` failed or was cut off, and has to be finished before anything is written. */
  #isHalfCleared: boolean;

  constructor(storage: JournalStorage, head: Head, text: string | undefined) {
    this.#storage = storage;
    this.#head = this.#loaded = head;
    this.#headText = text;
    this.#isHalfCleared = head.writer === format.CLEARED_HEAD.writer;
  }

  get head(): Head {
    return this.#head;
  }

  /** The head as it was last found in the storage. */
  get headText(): string | undefined {
    return this.#headText;
  }

  get failedWrites(): readonly FailedWrite[] {
    return this.#failed;
  }

  /** Goes on from a head that another writer has stored, or that a failed write turned out to have. */
  moveTo(head: Head, text: string | undefined, onStored?: () => void): void {
    this.#adopt(head, text, onStored);
    this.#hasLeftovers = true;
  }

  /** Whether `swap` could make room. */
  get canSwap(): boolean {
    return this.#head.generation > 0 && this.#storage.canSwap === true;
  }

  /** Finds out whether a write in doubt reached the storage. Call it before computing a save. */
  async resolveDoubt(): Promise<void> {
    if (this.#isHalfCleared) await this.#finishClearing();
    const inDoubt = this.#writeInDoubt;
    if (!inDoubt) return;
    const stored = await this.#storage.readHead();
    if (stored !== format.textOfHead(inDoubt.head)) return void (this.#writeInDoubt = undefined);
    this.moveTo(inDoubt.head, stored, inDoubt.onStored);
  }

  /** Throws if another writer has taken over. */
  async checkHead(): Promise<void> {
    if ((await this.#storage.readHead()) !== this.#headText) throw new JournalConflictError();
  }

  append(entry: Entry): Promise<void> {
    return this.#write(entry, this.#head, []);
  }

  /** Writes a new generation beside the old one, and then removes the old one. */
  async replace(entry: Entry, version: number): Promise<void> {
    await this.#write(entry, ...this.#nextGeneration(version));
    this.#hasLeftovers = true;
    await this.#removeLeftovers();
  }

  /** Writes a new generation in place of the old, for a storage that has no room for both. */
  async swap(entry: Entry, version: number): Promise<void> {
    const [start, records] = this.#nextGeneration(version);
    const collect = async (record: StoredRecord): Promise<void> => void records.push(record);
    const head = await this.#cutIntoRecords(entry, start, collect, records);
    // A storage that is already over its quota could not take the old records back after a failure.
    // To detect one, shorten the head by a character and restore it: such a storage refuses that.
    await this.#commit({ ...this.#head, writer: this.#writer.slice(1) });
    await this.#claimHead();
    await this.#commit(head, records, entry, 'swap');
  }

  /**
   * Restores the head that was loaded, unless a save has been committed since. A failed write
   * leaves this writer's id in the head, which would shut out other journals open on this storage.
   */
  async releaseHead(): Promise<void> {
    await this.resolveDoubt();
    const loaded = this.#loaded;
    const { generation, count, writer } = this.#head;
    if (generation === loaded.generation && count === loaded.count && writer !== loaded.writer)
      await this.#commit(loaded);
  }

  /** Removes everything, whoever wrote it. */
  async clear(): Promise<void> {
    await this.resolveDoubt().catch(() => {});
    this.#isHalfCleared = true;
    await this.#storage.clear();
    this.#startAfresh();
  }

  /** The new id makes the next first head, and so the origin, differ from the last. */
  #startAfresh(): void {
    this.#adopt(format.NO_HEAD, undefined);
    [this.#isHalfCleared, this.origin, this.#writer] = [false, undefined, newWriterId()];
  }

  /** Completes an interrupted `clear`, but keeps anything that another writer has saved since. */
  async #finishClearing(): Promise<void> {
    const stored = await this.#storage.readHead();
    if (stored === this.#headText || stored === format.textOfHead(format.CLEARED_HEAD))
      await this.#storage.clear();
    this.#startAfresh();
  }

  /** Returns where the next generation's first save starts, and that generation's header record. */
  #nextGeneration(version: number): [Position, StoredRecord[]] {
    const generation = this.#head.generation + 1;
    const text = format.seal('', format.textOfHeader({ generation, version }));
    const header = { area: format.areaOf(generation), index: 0, text };
    return [{ generation, count: 1, last: format.checksumIn(text) }, [header]];
  }

  /** @param unwritten Records to write together with the first record of this save. */
  async #write(entry: Entry, start: Position, unwritten: StoredRecord[]): Promise<void> {
    let hasBegun = false;
    // This runs only once a record is ready, so that a value that fails to encode changes nothing.
    const begin = async (): Promise<void> => {
      if (hasBegun) return;
      hasBegun = true;
      await this.#claimHead();
      await this.#removeLeftovers();
    };
    const writeAhead = async (record: StoredRecord): Promise<void> => {
      await begin();
      await this.#commit(this.#head, [...unwritten.splice(0), record]);
    };

    try {
      const head = await this.#cutIntoRecords(entry, start, writeAhead, unwritten);
      // A single transaction is safe without `begin`, and an unloading page could not wait for it.
      if (!this.#storage.isTransactional) await begin();
      await this.#commit(head, unwritten, entry);
    } catch (error) {
      this.#hasLeftovers ||= hasBegun;
      // The uncommitted records may be filling the quota. If the save was committed after all, the
      // stored head is not the expected one, and nothing is removed.
      if (hasBegun) await this.#removeLeftovers();
      throw error;
    }
    if (!hasBegun) await this.#removeLeftovers();
  }

  /**
   * Cuts a save into records, and returns the head that would commit them. The last record is added
   * to `final`, and each of the others is passed to `onPart` as soon as it is full.
   */
  async #cutIntoRecords(
    entry: Entry,
    { generation, count, last }: Position,
    onPart: (record: StoredRecord) => Promise<void>,
    final: StoredRecord[],
  ): Promise<Head> {
    const recordOf = (body: string): StoredRecord => {
      const text = format.seal(last, body);
      last = format.checksumIn(text);
      return { area: format.areaOf(generation), index: count++, text };
    };
    let text: string | undefined;
    for await (const line of entry.lines) {
      text = text === undefined ? line : `${text}\n${line}`;
      while (text.length > format.MAX_CHARACTERS) {
        // Do not split a surrogate pair: a storage that uses UTF-8 would corrupt both halves.
        const end =
          format.MAX_CHARACTERS - Number(text.codePointAt(format.MAX_CHARACTERS - 1)! > 0xffff);
        await onPart(recordOf(format.GOES_ON + text.slice(0, end)));
        text = text.slice(end);
      }
    }
    const sizes = await entry.sizes();
    final.push(recordOf(format.ENDS + text));
    return { generation, count, last, ...sizes, writer: this.#writer };
  }

  /** Puts this writer's id in the head, so that no other writer can write to the same records. */
  async #claimHead(): Promise<void> {
    if (this.#head.writer !== this.#writer)
      await this.#commit({ ...this.#head, writer: this.#writer });
  }

  /** Writes the records and the head, or throws if another writer has changed the stored head. */
  async #commit(
    head: Head,
    records: StoredRecord[] = [],
    entry?: Entry,
    method: 'write' | 'swap' = 'write',
  ): Promise<void> {
    const text = format.textOfHead(head);
    if (head !== this.#head) this.#writeInDoubt = { head, onStored: entry?.onStored };
    let isWritten: boolean;
    try {
      isWritten = await this.#storage[method]!(this.#headText, text, records);
    } catch (error) {
      if (entry && this.#storage.tabs)
        this.#failed = [...this.#failed, { head, entry }].slice(-MOST_FAILED);
      throw error;
    }
    if (!isWritten) throw new JournalConflictError();
    if (this.#headText === undefined) this.origin = { value: text };
    this.#adopt(head, text, entry?.onStored);
  }

  #adopt(head: Head, text: string | undefined, onStored?: () => void): void {
    [this.#head, this.#headText, this.#writeInDoubt] = [head, text, undefined];
    this.#failed = [];
    onStored?.();
  }

  /** Removes the records that the head does not count. They are harmless, so this may fail. */
  async #removeLeftovers(): Promise<void> {
    const { generation, count, writer } = this.#head;
    if (!this.#hasLeftovers || writer !== this.#writer) return;
    const ends: [Area, number][] = [
      [format.areaOf(generation + 1), 0],
      [format.areaOf(generation), count],
    ];
    try {
      for (const [area, end] of ends) await this.#storage.remove(this.#headText, area, end);
      this.#hasLeftovers = false;
    } catch {
      // It is tried again before the next write.
    }
  }
}
