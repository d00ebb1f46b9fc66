/*
 * Decides what a save writes: the diff from the stored state, or the whole state. split.ts cuts
 * either into lines, the codec turns each line into text, and log.ts writes the text.
 */
import type { Change } from '../../state/deep/change.js';
import { DeepDiff } from '../../state/deep/diff-deep.js';
import type { DiffOptions } from '../../state/deep/level.js';
import { TooLargeError } from '../json/budget.js';
import type { Codec } from '../json/codec.js';
import { Copies } from './copies.js';
import { isOutOfRoom, RecordsLost } from './errors.js';
import { CLOSE } from './format.js';
import type { Saved } from './load.js';
import type { Entry, Log } from './log.js';
import type { Notice, Position } from './storage.js';
import { TimeSlicer } from './time-slicing.js';
import { COMPARED_AT_ONCE, PAUSE, Splitter } from './split.js';
import { estimateSizeOfMoves } from './estimate-size.js';

/**
 * The journal is compacted once its records exceed the state's size by this share plus SLACK. With
 * a smaller share, saving would write over four times the size of the changes; with a larger one,
 * opening would take over twice as long. SLACK keeps a small state from being rewritten constantly.
 */
const MAX_WASTE = 0.36;
const SLACK = 2 ** 12;

/** The estimated characters that a save writes besides its lines: a record's prefix and a head. */
const SAVE_OVERHEAD = 60;

/** Wraps the reason why a state cannot be stored, to tell it from a failure of the storage. */
export class Unstorable {
  constructor(readonly cause: unknown) {}
}

/** The state in the storage, and the copies that show whether it has been changed in place. */
export interface Stored {
  readonly state: unknown;
  readonly copies: Copies;
  /** Whether the next save must write the whole state. See `Saved.isOutdated`. */
  readonly isOutdated?: boolean;
}

export class Saver {
  /** Called as each write is committed. Sharing sets it, to tell the other tabs. */
  onCommit: ((notice: Notice) => void) | undefined;
  readonly #log: Log;
  readonly #codec: Codec;
  readonly #version: number;
  /** Undefined if the storage holds nothing in this version. */
  #stored: Stored | undefined;
  /** After a failed compaction, the value that `head.written` should reach before the next try. */
  #retryAt: number = 0;

  constructor(log: Log, codec: Codec, version: number) {
    this.#log = log;
    this.#codec = codec;
    this.#version = version;
  }

  get isEmpty(): boolean {
    return this.#log.head.generation === 0;
  }

  /** Goes on from the state that was loaded. O(n). */
  async resume(saved: Saved): Promise<void> {
    this.#stored = await storedOf(saved);
  }

  get stored(): Stored | undefined {
    return this.#stored;
  }

  /** Goes on from a state that another writer has stored. */
  adopt(stored: Stored | undefined): void {
    this.#stored = stored;
  }

  async save(state: unknown): Promise<void> {
    const slicer = new TimeSlicer();
    await this.#log.resolveDoubt();
    const stored = this.#stored;
    const changes = stored && !stored.isOutdated && (await changesSince(stored, state, slicer));
    // There is no usable diff, or the diff replaces the root.
    if (!changes || (changes[0]?.type === 'set' && changes[0].path.length === 0))
      return this.#writeWhole(state, slicer);
    if (changes.length === 0) {
      this.#stored = { ...stored, state };
      return this.#log.checkHead();
    }
    try {
      await this.#append(stored, state, changes, slicer);
    } catch (error) {
      if (!isOutOfRoom(error)) throw error;
      // The state alone may fit, even though the old records plus these changes did not.
      await this.#log.resolveDoubt();
      return this.#writeWhole(state, slicer);
    }
    await this.#compactIfDue(state, slicer);
  }

  /**
   * Whether the journal would already open with this state; false if unsure. It saves nothing.
   * @param stateIfEmpty The state that the journal opens with if nothing is stored.
   */
  async holds(state: unknown, stateIfEmpty: unknown): Promise<boolean> {
    const slicer = new TimeSlicer();
    try {
      await this.#log.resolveDoubt();
      const changes = this.isEmpty
        ? await changesBetween(stateIfEmpty, state, slicer)
        : this.#stored && (await changesSince(this.#stored, state, slicer));
      return changes?.length === 0;
    } catch {
      return false;
    }
  }

  async clear(): Promise<void> {
    try {
      await this.#log.clear();
    } finally {
      this.#stored = undefined;
    }
  }

  /** Throws what `save` would for a state that cannot be stored, and writes nothing. O(n). */
  async dryRun(state: unknown): Promise<void> {
    const lines = this.#linesOf(new Splitter([{ value: state }]), new TimeSlicer());
    while (!(await lines.next()).done);
  }

  /**
   * The error to report for a state that cannot be stored. The path in `cause` starts at one line
   * of the save, so this encodes the whole state to get a path from the root. O(n).
   */
  errorWithPath(state: unknown, { cause }: Unstorable): unknown {
    // This error has no path, and would be slow to reproduce.
    if (cause instanceof TooLargeError) return cause;
    try {
      this.#codec.stringify(state);
    } catch (error) {
      return error;
    }
    return cause;
  }

  #append(stored: Stored, state: unknown, changes: Change[], slicer: TimeSlicer): Promise<void> {
    const splitter = new Splitter(changes);
    return this.#log.append({
      state,
      lines: this.#linesOf(splitter, slicer),
      sizes: async () => {
        const removed = await estimateRemoved(stored.state, state, slicer);
        const { written, live } = this.#log.head;
        return {
          written: written + splitter.size + SAVE_OVERHEAD,
          live: Math.max(live + splitter.size - estimateSizeOfMoves(changes) - removed, 0),
        };
      },
      onStored: () => {
        this.#stored = { ...stored, state };
        this.onCommit?.({});
      },
    });
  }

  /** The save awaits this, so that nothing is still being written when the save resolves. */
  async #compactIfDue(state: unknown, slicer: TimeSlicer): Promise<void> {
    const { written, live } = this.#log.head;
    const allowed = live * MAX_WASTE + SLACK;
    if (written <= live + allowed || (written < this.#retryAt && live > written / 4)) return;
    try {
      await this.#writeWhole(state, slicer, this.#log.head);
    } catch (error) {
      // The changes are stored, so the save has succeeded, unless a failed swap lost the records.
      if (!this.#stored) throw error;
      this.#retryAt = written + allowed;
    }
  }

  /** @param from For a compaction, the position at which the same state is stored already. */
  async #writeWhole(state: unknown, slicer: TimeSlicer, from?: Position): Promise<void> {
    const log = this.#log;
    const copies = new Copies();
    await orUnstorable(() => copies.add(state, slicer));
    const newEntry = (): Entry => {
      const splitter = new Splitter([{ type: 'set', path: [], value: state }]);
      return {
        state,
        lines: this.#linesOf(splitter, slicer),
        sizes: async () => ({ written: splitter.size, live: splitter.size }),
        onStored: () => {
          this.#stored = { state, copies };
          this.onCommit?.(from ? { compaction: { from, to: log.head } } : {});
        },
      };
    };
    try {
      await log.replace(newEntry(), this.#version);
    } catch (error) {
      if (!isOutOfRoom(error) || !log.canSwap) throw error;
      await log.resolveDoubt();
      await log.swap(newEntry(), this.#version).catch((failure: unknown) => {
        if (!(failure instanceof RecordsLost)) throw failure;
        this.#stored = undefined;
        throw failure.cause;
      });
    }
    this.#retryAt = 0;
  }

  async *#linesOf(splitter: Splitter, slicer: TimeSlicer): AsyncGenerator<string> {
    try {
      for (const line of splitter.lines()) {
        if (slicer.isDue) await slicer.yield();
        if (line !== PAUSE)
          yield line.mark === CLOSE ? CLOSE : line.mark + this.#codec.stringify(line.data);
      }
    } catch (cause) {
      throw new Unstorable(cause);
    }
  }
}

/** Copies a loaded state, before the application can change it. O(n). */
export async function storedOf({ state, isOutdated }: Omit<Saved, 'version'>): Promise<Stored> {
  const copies = new Copies();
  await copies.add(state, new TimeSlicer());
  return { state, copies, isOutdated };
}

/**
 * Does for a later version of a stored state what `storedOf` does for a loaded one. Gives undefined
 * if the stored state was changed in place.
 */
export async function storedAfter(stored: Stored, state: unknown): Promise<Stored | undefined> {
  const changes = await changesSince(stored, state, new TimeSlicer()).catch(() => undefined);
  return changes && { state, copies: stored.copies };
}

async function orUnstorable<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new Unstorable(cause);
  }
}

/** Diffs the stored state against `state`. Returns undefined if it finds an edit in place. */
function changesSince(
  stored: Stored,
  state: unknown,
  slicer: TimeSlicer,
): Promise<Change[] | undefined> {
  const { copies } = stored;
  return orUnstorable(async () => {
    copies.checkNearRoot(state);
    const changes = await changesBetween(stored.state, state, slicer, copies.mayCompare);
    await copies.add(changes, slicer);
    return copies.hasFoundEdit ? undefined : changes;
  });
}

async function changesBetween(
  before: unknown,
  after: unknown,
  slicer: TimeSlicer,
  mayCompare?: DiffOptions['mayCompare'],
): Promise<Change[]> {
  const diff = new DeepDiff(before, after, { forStorage: true, mayCompare });
  while (diff.advance(COMPARED_AT_ONCE)) if (slicer.isDue) await slicer.yield();
  return diff.changes;
}

/**
 * Estimates how much this save removed, from the reverse diff. Returns Infinity if that fails, as
 * it does for a value that is too deep or too large, so that the save still succeeds.
 */
async function estimateRemoved(
  before: unknown,
  after: unknown,
  slicer: TimeSlicer,
): Promise<number> {
  try {
    const reverse = await changesBetween(after, before, slicer);
    const splitter = new Splitter(reverse);
    const lines = splitter.lines()[Symbol.iterator]();
    while (!lines.next().done) if (slicer.isDue) await slicer.yield();
    return splitter.size - estimateSizeOfMoves(reverse);
  } catch {
    return Infinity;
  }
}
