/* What to write for a state: its changes, or the whole of it. */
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
import { TimeSlicer } from './time-slicing.js';
import { COMPARED_AT_ONCE, PAUSE, Splitter } from './split.js';
import { estimateSizeOfMoves } from './estimate-size.js';

/**
 * The journal is compacted once it outweighs its state by this share, and by SLACK. A smaller share
 * would write over four times the changes, and a larger one take over twice as long to open.
 */
const MAX_WASTE = 0.36;
const SLACK = 2 ** 12;

/** What a save writes beside its lines: the start of its record, and a head. */
const SAVE_OVERHEAD = 60;

/** Why a state cannot be stored, as against a failure of the storage. */
export class Unstorable {
  constructor(readonly cause: unknown) {}
}

/** What the storage holds, and the copies that show whether it was changed in place since. */
interface Stored {
  readonly state: unknown;
  readonly copies: Copies;
  /** Whether no change may be added to its records. */
  readonly isOutdated?: boolean;
}

export class Saver {
  readonly #log: Log;
  readonly #codec: Codec;
  readonly #version: number;
  /** Undefined if the storage holds nothing in this version. */
  #stored: Stored | undefined;
  /** After a failed compaction, the next waits until so much has been written. */
  #retryAt: number = 0;

  constructor(log: Log, codec: Codec, version: number) {
    this.#log = log;
    this.#codec = codec;
    this.#version = version;
  }

  get isEmpty(): boolean {
    return this.#log.head.generation === 0;
  }

  /** Takes note of the state that was loaded, before the application can change it. O(n). */
  async resume({ state, isOutdated }: Saved): Promise<void> {
    const copies = new Copies();
    await copies.add(state, new TimeSlicer());
    this.#stored = { state, copies, isOutdated };
  }

  async save(state: unknown): Promise<void> {
    const slicer = new TimeSlicer();
    await this.#log.resolveDoubt();
    const stored = this.#stored;
    const changes = stored && !stored.isOutdated && (await changesSince(stored, state, slicer));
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
      // The state alone may fit where it did not together with the changes that led to it.
      await this.#log.resolveDoubt();
      return this.#writeWhole(state, slicer);
    }
    await this.#compactIfDue(state, slicer);
  }

  /**
   * Whether the journal would open as this state already. It writes nothing, and gives false if in doubt.
   * @param stateIfEmpty What it would open as if nothing is stored.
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

  /** The cause has its path within a piece of a change. The codec can tell the one within the state. O(n). */
  errorWithPath(state: unknown, { cause }: Unstorable): unknown {
    // Size has no path, and takes long to find out again.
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
      lines: this.#linesOf(splitter, slicer),
      sizes: async () => {
        const removed = await estimateRemoved(stored.state, state, slicer);
        const { written, live } = this.#log.head;
        return {
          written: written + splitter.size + SAVE_OVERHEAD,
          live: Math.max(live + splitter.size - estimateSizeOfMoves(changes) - removed, 0),
        };
      },
      onStored: () => (this.#stored = { ...stored, state }),
    });
  }

  /** Before the save resolves, so that the storage is at rest when it does. */
  async #compactIfDue(state: unknown, slicer: TimeSlicer): Promise<void> {
    const { written, live } = this.#log.head;
    const allowed = live * MAX_WASTE + SLACK;
    if (written <= live + allowed || (written < this.#retryAt && live > written / 4)) return;
    try {
      await this.#writeWhole(state, slicer);
    } catch (error) {
      // The state is stored, so the save has succeeded, unless a swap has lost its records.
      if (!this.#stored) throw error;
      this.#retryAt = written + allowed;
    }
  }

  async #writeWhole(state: unknown, slicer: TimeSlicer): Promise<void> {
    const log = this.#log;
    const copies = new Copies();
    await orUnstorable(() => copies.add(state, slicer));
    const newEntry = (): Entry => {
      const splitter = new Splitter([{ type: 'set', path: [], value: state }]);
      return {
        lines: this.#linesOf(splitter, slicer),
        sizes: async () => ({ written: splitter.size, live: splitter.size }),
        onStored: () => (this.#stored = { state, copies }),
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

async function orUnstorable<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    throw new Unstorable(cause);
  }
}

/** The changes that lead from the stored state to another. Undefined if the stored one was changed in place. */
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

/** The way back holds what a save did away with. What is too deep or vast to weigh must not stop its removal. */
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
