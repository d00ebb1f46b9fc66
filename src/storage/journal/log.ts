/*
 * Writing records and committing them. Each write names the head that it expects, so a writer that
 * has been overtaken changes nothing. A record counts only once a head says so.
 */
import { JournalConflictError } from './errors.js';
import {
  areaOf,
  checksumIn,
  CLEARED_HEAD,
  ENDS,
  GOES_ON,
  type Head,
  MAX_CHARACTERS,
  NO_HEAD,
  seal,
  textOfHead,
  textOfHeader,
} from './format.js';
import type { Area, JournalStorage, StoredRecord } from './storage.js';

/** One save. Its lines are made as they are asked for. */
export interface Entry {
  readonly lines: AsyncIterable<string>;
  /** Asked for after the last line. */
  sizes(): Promise<Pick<Head, 'written' | 'live'>>;
  /** Called once it is known to be stored, which after a failed write may be at the next `resolveDoubt`. */
  onStored(): void;
}

/** Where a save's first record goes, and the checksum of the record before it. */
type Start = Pick<Head, 'generation' | 'count' | 'last'>;

export class Log {
  readonly #storage: JournalStorage;
  /** Of one length, so that taking over a head needs no room in a full storage. */
  readonly #writer: string = Math.random().toString(36).slice(2, 10).padEnd(8, '0');
  readonly #loaded: Head;
  #head: Head;
  #headText: string | undefined;
  /** A write that failed, and may all the same have been made. */
  #writeInDoubt: { readonly head: Head; readonly onStored?: () => void } | undefined;
  /** Whether there may be records that no head counts. */
  #hasLeftovers: boolean = true;
  /** Whether a `clear` failed or was cut off, and has to be finished before anything is written. */
  #isHalfCleared: boolean;

  constructor(storage: JournalStorage, head: Head, text: string | undefined) {
    this.#storage = storage;
    this.#head = this.#loaded = head;
    this.#headText = text;
    this.#isHalfCleared = head.writer === CLEARED_HEAD.writer;
  }

  get head(): Head {
    return this.#head;
  }

  /** Whether `swap` could make room. */
  get canSwap(): boolean {
    return this.#head.generation > 0 && this.#storage.canSwap === true;
  }

  /** Finds out what became of a failed write. Call it before working out a save. */
  async resolveDoubt(): Promise<void> {
    if (this.#isHalfCleared) await this.#finishClearing();
    const inDoubt = this.#writeInDoubt;
    if (!inDoubt) return;
    const stored = await this.#storage.readHead();
    if (stored !== textOfHead(inDoubt.head)) return void (this.#writeInDoubt = undefined);
    this.#adopt(inDoubt.head, stored, inDoubt.onStored);
    this.#hasLeftovers = true;
  }

  /** Throws if another writer has taken over. */
  async checkHead(): Promise<void> {
    if ((await this.#storage.readHead()) !== this.#headText) throw new JournalConflictError();
  }

  append(entry: Entry): Promise<void> {
    return this.#write(entry, this.#head, []);
  }

  /** Writes a new generation beside the old, and then removes that. */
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
    // A storage that is over its quota would not take the old records back. It shows that by
    // refusing to let the head grow by a character that it has just lost.
    await this.#commit({ ...this.#head, writer: this.#writer.slice(1) });
    await this.#claimHead();
    await this.#commit(head, records, entry.onStored, 'swap');
  }

  /**
   * Puts back the head that was loaded, unless a save has been committed since. A write that fails
   * leaves the head signed, and would so shut out the other journals that have opened this storage.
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
    this.#adopt(NO_HEAD, undefined);
    this.#isHalfCleared = false;
  }

  /** What another writer has saved since the clearing began is not this one's to remove. */
  async #finishClearing(): Promise<void> {
    const stored = await this.#storage.readHead();
    if (stored === this.#headText || stored === textOfHead(CLEARED_HEAD))
      await this.#storage.clear();
    this.#adopt(NO_HEAD, undefined);
    this.#isHalfCleared = false;
  }

  /** Where the first save of the next generation starts, and the record that comes before it. */
  #nextGeneration(version: number): [Start, StoredRecord[]] {
    const generation = this.#head.generation + 1;
    const text = seal('', textOfHeader({ generation, version }));
    const header = { area: areaOf(generation), index: 0, text };
    return [{ generation, count: 1, last: checksumIn(text) }, [header]];
  }

  /** @param unwritten Records that go into the storage with the first of this save's own. */
  async #write(entry: Entry, start: Start, unwritten: StoredRecord[]): Promise<void> {
    let hasBegun = false;
    // Not before there is something to write, so that a value that cannot be stored touches nothing.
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
      // One transaction needs no preparation, for which a page that is unloading could not wait.
      if (!this.#storage.isTransactional) await begin();
      await this.#commit(head, unwritten, entry.onStored);
    } catch (error) {
      this.#hasLeftovers ||= hasBegun;
      // What was written in vain may be filling the quota. If it was committed after all, the head has
      // changed and nothing is removed.
      if (hasBegun) await this.#removeLeftovers();
      throw error;
    }
    if (!hasBegun) await this.#removeLeftovers();
  }

  /**
   * Cuts a save into records, and gives the head that would commit them. The last record is added to
   * `final`, and each of the others is handed to `onPart` as soon as it is full.
   */
  async #cutIntoRecords(
    entry: Entry,
    { generation, count, last }: Start,
    onPart: (record: StoredRecord) => Promise<void>,
    final: StoredRecord[],
  ): Promise<Head> {
    const recordOf = (body: string): StoredRecord => {
      const text = seal(last, body);
      last = checksumIn(text);
      return { area: areaOf(generation), index: count++, text };
    };
    let text: string | undefined;
    for await (const line of entry.lines) {
      text = text === undefined ? line : `${text}\n${line}`;
      while (text.length > MAX_CHARACTERS) {
        // An engine that stores UTF-8 would spoil half a surrogate pair.
        const end = MAX_CHARACTERS - Number(text.codePointAt(MAX_CHARACTERS - 1)! > 0xffff);
        await onPart(recordOf(GOES_ON + text.slice(0, end)));
        text = text.slice(end);
      }
    }
    const sizes = await entry.sizes();
    final.push(recordOf(ENDS + text));
    return { generation, count, last, ...sizes, writer: this.#writer };
  }

  /** Makes the head this writer's, so that no other can write a record where this one is about to. */
  async #claimHead(): Promise<void> {
    if (this.#head.writer !== this.#writer)
      await this.#commit({ ...this.#head, writer: this.#writer });
  }

  async #commit(
    head: Head,
    records: StoredRecord[] = [],
    onStored?: () => void,
    method: 'write' | 'swap' = 'write',
  ): Promise<void> {
    const text = textOfHead(head);
    if (head !== this.#head) this.#writeInDoubt = { head, onStored };
    if (!(await this.#storage[method]!(this.#headText, text, records)))
      throw new JournalConflictError();
    this.#adopt(head, text, onStored);
  }

  #adopt(head: Head, text: string | undefined, onStored?: () => void): void {
    [this.#head, this.#headText, this.#writeInDoubt] = [head, text, undefined];
    onStored?.();
  }

  /** Removes the leftovers. They do no harm, so a failure only means another try. */
  async #removeLeftovers(): Promise<void> {
    const { generation, count, writer } = this.#head;
    if (!this.#hasLeftovers || writer !== this.#writer) return;
    const ends: [Area, number][] = [
      [areaOf(generation + 1), 0],
      [areaOf(generation), count],
    ];
    try {
      for (const [area, end] of ends) await this.#storage.remove(this.#headText, area, end);
      this.#hasLeftovers = false;
    } catch {
      // It is tried again before the next write.
    }
  }
}
