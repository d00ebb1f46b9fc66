/* What to write for a state: its changes, or the whole of it. */
import { isError } from '../../core/kinds.js';
import type { Change } from '../../state/deep/change.js';
import { DeepDiff } from '../../state/deep/diff-deep.js';
import type { Codec } from '../json/codec.js';
import { CLOSE } from './format.js';
import type { Saved } from './load.js';
import type { Log } from './log.js';
import { Pace } from './pace.js';
import { COMPARED_AT_ONCE, PAUSE, Splitter } from './split.js';
import { weighMoves } from './weigh.js';

/**
 * The journal is compacted once it outweighs its state by this share, and by SLACK. A smaller share
 * would write over four times the changes, and a larger one take over twice as long to open.
 */
const MOST_WASTE = 0.36;
const SLACK = 2 ** 12;

/** What a save writes beside its lines: the start of its record, and a head. */
const RECORD = 60;

/** Why a state cannot be stored, as against a failure of the storage. */
export class Unstorable {
  constructor(readonly cause: unknown) {}
}

export class Saver {
  readonly #log: Log;
  readonly #codec: Codec;
  readonly #version: number;
  /** What the storage holds, if that is in this version. */
  #stored: { readonly state: unknown } | undefined;
  /** After a failed compaction, the next waits until so much has been written. */
  #retryAt: number = 0;

  constructor(log: Log, codec: Codec, version: number, saved: Saved | undefined) {
    this.#log = log;
    this.#codec = codec;
    this.#version = version;
    this.#stored = saved?.version === version ? { state: saved.state } : undefined;
  }

  async save(state: unknown): Promise<void> {
    const log = this.#log;
    const pace = new Pace();
    await log.settle();
    if (!this.#stored) return this.#writeWhole(state, pace);
    const before = this.#stored.state;
    const changes = await changesBetween(before, state, pace);
    if (changes.length === 0) {
      this.#stored = { state };
      return log.confirm();
    }
    if (changes[0].type === 'set' && changes[0].path.length === 0)
      return this.#writeWhole(state, pace);

    const splitter = new Splitter(changes);
    await log.append({
      lines: this.#linesOf(splitter, pace),
      weights: async () => {
        const lost = await weightLost(before, state, pace);
        const { written, live } = log.head;
        return {
          written: written + splitter.weight + RECORD,
          live: Math.max(live + splitter.weight - weighMoves(changes) - lost, 0),
        };
      },
      onStored: () => (this.#stored = { state }),
    });
    await this.#compact(state, pace);
  }

  /** Throws what `save` would for a state that cannot be stored, and writes nothing. O(n). */
  async rehearse(state: unknown): Promise<void> {
    const lines = this.#linesOf(new Splitter([{ value: state }]), new Pace());
    while (!(await lines.next()).done);
  }

  /** The cause has its path within a piece of a change. The codec can tell the one within the state. O(n). */
  refusalOf(state: unknown, { cause }: Unstorable): unknown {
    // Size has no path, and takes long to find out again.
    if (isError(cause) && /^Cannot \w+ \$: it is too large/.test(cause.message)) return cause;
    try {
      this.#codec.stringify(state);
    } catch (error) {
      return error;
    }
    return cause;
  }

  /** Before the save resolves, so that the storage is at rest when it does. */
  async #compact(state: unknown, pace: Pace): Promise<void> {
    const { written, live } = this.#log.head;
    const allowed = live * MOST_WASTE + SLACK;
    if (written <= live + allowed || (written < this.#retryAt && live > written / 4)) return;
    try {
      await this.#writeWhole(state, pace);
    } catch {
      // The state is stored, so the save has succeeded.
      this.#retryAt = written + allowed;
    }
  }

  async #writeWhole(state: unknown, pace: Pace): Promise<void> {
    const splitter = new Splitter([{ type: 'set', path: [], value: state }]);
    await this.#log.replace(
      {
        lines: this.#linesOf(splitter, pace),
        weights: async () => ({ written: splitter.weight, live: splitter.weight }),
        onStored: () => (this.#stored = { state }),
      },
      this.#version,
    );
    this.#retryAt = 0;
  }

  async *#linesOf(splitter: Splitter, pace: Pace): AsyncGenerator<string> {
    try {
      for (const piece of splitter.pieces()) {
        if (pace.isDue) await pace.giveWay();
        if (piece !== PAUSE)
          yield piece.mark === CLOSE ? CLOSE : piece.mark + this.#codec.stringify(piece.data);
      }
    } catch (cause) {
      throw new Unstorable(cause);
    }
  }
}

async function changesBetween(before: unknown, after: unknown, pace: Pace): Promise<Change[]> {
  try {
    const diff = new DeepDiff(before, after, { forStorage: true });
    while (diff.advance(COMPARED_AT_ONCE)) if (pace.isDue) await pace.giveWay();
    return diff.changes;
  } catch (cause) {
    throw new Unstorable(cause);
  }
}

/** The way back holds what a save did away with. What is too deep or vast to weigh must not stop its removal. */
async function weightLost(before: unknown, after: unknown, pace: Pace): Promise<number> {
  try {
    const back = await changesBetween(after, before, pace);
    return (await weightOf(back, pace)) - weighMoves(back);
  } catch {
    return Infinity;
  }
}

async function weightOf(changes: Change[], pace: Pace): Promise<number> {
  const splitter = new Splitter(changes);
  const pieces = splitter.pieces()[Symbol.iterator]();
  while (!pieces.next().done) if (pace.isDue) await pace.giveWay();
  return splitter.weight;
}
