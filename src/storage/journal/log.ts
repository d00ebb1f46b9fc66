/*
 * Writing records and committing them. Each write names the head that it expects, so a writer that
 * has been overtaken changes nothing. A record counts only once a head says so.
 */
import { JournalConflictError } from './errors.js';
import {
  areaOf,
  checksumIn,
  ENDS,
  GOES_ON,
  type Head,
  MOST_CHARACTERS,
  seal,
  textOfHead,
  textOfHeader,
} from './format.js';
import type { Area, JournalStorage, StoredRecord } from './storage.js';

/** One save. Its lines are made as they are asked for. */
export interface Entry {
  readonly lines: AsyncIterable<string>;
  /** Asked for after the last line. */
  weights(): Promise<Pick<Head, 'written' | 'live'>>;
  /** Called once it is known to be stored, which after a failed write may be at the next `settle`. */
  onStored(): void;
}

export class Log {
  readonly #storage: JournalStorage;
  /** Of one length, so that taking over a head needs no room in a full storage. */
  readonly #writer: string = Math.random().toString(36).slice(2, 10).padEnd(8, '0');
  #head: Head;
  #text: string | undefined;
  /** A write that failed, and may all the same have been made. */
  #doubt: { readonly head: Head; readonly onStored?: () => void } | undefined;
  /** Whether there may be records that no head counts. */
  #hasLeftovers: boolean = true;

  constructor(storage: JournalStorage, head: Head, text: string | undefined) {
    this.#storage = storage;
    this.#head = head;
    this.#text = text;
  }

  get head(): Head {
    return this.#head;
  }

  /** Finds out what became of a failed write. Call it before working out a save. */
  async settle(): Promise<void> {
    const doubt = this.#doubt;
    if (!doubt) return;
    const stored = await this.#storage.readHead();
    if (stored !== textOfHead(doubt.head)) return void (this.#doubt = undefined);
    this.#adopt(doubt.head, stored, doubt.onStored);
    this.#hasLeftovers = true;
  }

  /** Throws if another writer has taken over. */
  async confirm(): Promise<void> {
    if ((await this.#storage.readHead()) !== this.#text) throw new JournalConflictError();
  }

  append(entry: Entry): Promise<void> {
    return this.#write(entry, this.#head);
  }

  /** Writes a new generation beside the old, and then removes that. */
  async replace(entry: Entry, version: number): Promise<void> {
    const generation = this.#head.generation + 1;
    await this.#write(
      entry,
      { generation, count: 0, last: '' },
      textOfHeader({ generation, version }),
    );
    this.#hasLeftovers = true;
    await this.#tidy();
  }

  async #write(
    entry: Entry,
    start: Pick<Head, 'generation' | 'count' | 'last'>,
    header?: string,
  ): Promise<void> {
    const { generation } = start;
    let { count, last } = start;
    const recordOf = (body: string): StoredRecord => {
      const text = seal(last, body);
      last = checksumIn(text);
      return { area: areaOf(generation), index: count++, text };
    };
    let hasBegun = false;
    // Not before there is something to write, so that a value that cannot be stored touches nothing.
    const begin = async (): Promise<void> => {
      if (hasBegun) return;
      hasBegun = true;
      await this.#sign();
      await this.#tidy();
      if (header) await this.#commit(this.#head, recordOf(header));
    };

    try {
      let text: string | undefined;
      for await (const line of entry.lines) {
        text = text === undefined ? line : `${text}\n${line}`;
        while (text.length > MOST_CHARACTERS) {
          // An engine that stores UTF-8 would spoil half a surrogate pair.
          const end = MOST_CHARACTERS - Number(text.codePointAt(MOST_CHARACTERS - 1)! > 0xffff);
          await begin();
          await this.#commit(this.#head, recordOf(GOES_ON + text.slice(0, end)));
          text = text.slice(end);
        }
      }
      const weights = await entry.weights();
      await begin();
      const record = recordOf(ENDS + text);
      await this.#commit(
        { generation, count, last, ...weights, writer: this.#writer },
        record,
        entry.onStored,
      );
    } catch (error) {
      this.#hasLeftovers ||= hasBegun;
      // What was written in vain may be filling the quota. If it was committed after all, the head has
      // changed and nothing is removed.
      if (hasBegun) await this.#tidy();
      throw error;
    }
  }

  /** Makes the head this writer's, so that no other can write a record where this one is about to. */
  async #sign(): Promise<void> {
    if (this.#head.writer !== this.#writer)
      await this.#commit({ ...this.#head, writer: this.#writer });
  }

  async #commit(head: Head, record?: StoredRecord, onStored?: () => void): Promise<void> {
    const text = textOfHead(head);
    if (head !== this.#head) this.#doubt = { head, onStored };
    if (!(await this.#storage.write(this.#text, text, record))) throw new JournalConflictError();
    this.#adopt(head, text, onStored);
  }

  #adopt(head: Head, text: string, onStored?: () => void): void {
    [this.#head, this.#text, this.#doubt] = [head, text, undefined];
    onStored?.();
  }

  /** Removes the leftovers. They do no harm, so a failure only means another try. */
  async #tidy(): Promise<void> {
    const { generation, count, writer } = this.#head;
    if (!this.#hasLeftovers || writer !== this.#writer) return;
    const ends: [Area, number][] = [
      [areaOf(generation + 1), 0],
      [areaOf(generation), count],
    ];
    try {
      for (const [area, end] of ends) await this.#storage.remove(this.#text, area, end);
      this.#hasLeftovers = false;
    } catch {
      // It is tried again before the next write.
    }
  }
}
