/*
 * Reads what other tabs have stored since this journal last read or wrote. In the same generation
 * that is only their new records, which are replayed on the state that this journal has. After a
 * compaction the whole state is loaded, unless a notice said which position holds the same state.
 */
import { reconcile } from '../../state/deep/reconcile.js';
import type { Codec } from '../json/codec.js';
import { reorderings } from '../json/stored-order.js';
import { JournalConflictError, JournalDamagedError } from './errors.js';
import { settleFailedWrites, wasTakenIn } from './failed-writes.js';
import {
  areaOf,
  checksumIn,
  type Head,
  isSamePosition,
  NO_HEAD,
  readHead,
  unseal,
} from './format.js';
import { load, PAGE } from './load.js';
import type { Log } from './log.js';
import { Replay } from './replay.js';
import { type Saver, type Stored, storedAfter, storedOf } from './saver.js';
import type { JournalStorage, Notice, Position } from './storage.js';
import { TimeSlicer } from './time-slicing.js';

/** The parts of an open journal. */
export interface Parts {
  readonly storage: JournalStorage;
  readonly codec: Codec;
  readonly version: number;
  readonly log: Log;
  readonly saver: Saver;
}

/** A newer head, and the state that it holds. */
export interface News {
  readonly head: Head;
  readonly text: string | undefined;
  /** Undefined if nothing is stored yet. */
  readonly stored: Stored | undefined;
  /** The last state that this tab and the storage had in common. */
  readonly base: unknown;
  /** Whether a failed save of this tab may be in the stored state, and so be merged a second time. */
  readonly isUnsure?: boolean;
}

/** Wraps an error after which sharing cannot go on, to tell it from a failure of the storage. */
export class CannotShare {
  constructor(readonly cause: unknown) {}
}

export class CatchUp {
  /** The last compaction that another tab has announced. */
  compaction: Notice['compaction'] = undefined;
  private readonly parts: Parts;

  constructor(parts: Parts) {
    this.parts = parts;
  }

  /**
   * Gives undefined if there is nothing new. It adopts nothing but this tab's own failed writes.
   * @param unstored The state that the journal has while it has stored none.
   */
  async read(unstored: unknown): Promise<News | undefined> {
    const { log, saver, storage } = this.parts;
    await log.resolveDoubt();
    // Most news is one record. Reading it with the head saves a transaction, and measured faster.
    const [found, record, origin] = await storage.readHeadAnd!(
      areaOf(log.head.generation),
      log.head.count,
    );
    const [text, ahead] = [found as string | undefined, { after: log.head, record }];
    this.checkOrigin(text, origin);
    if (text === log.headText) return undefined;
    const head = await headIn(text).catch(stopIfNewer);
    const unsettled = head ? await settleFailedWrites(log, storage, head) : [];
    const { stored } = saver;
    const base = stored ? stored.state : unstored;
    if (head && isSamePosition(head, log.head)) return { head, text, stored, base };
    const next =
      head && stored && unsettled.length === 0 && (await this.replayed(stored, head, ahead));
    if (next) return { head, text, stored: next, base };

    const news = await this.loaded(base, stored);
    const verdicts = unsettled.map(({ entry }) =>
      wasTakenIn(base, entry.state, news.stored?.state),
    );
    const taken = unsettled[verdicts.lastIndexOf(true)];
    return {
      ...news,
      base: taken ? taken.entry.state : base,
      isUnsure: verdicts.includes(undefined),
    };
  }

  /** Another origin means that the storage was emptied, even if it has been written again since. */
  private checkOrigin(headText: string | undefined, origin: unknown): void {
    const { log } = this.parts;
    if (headText !== undefined) log.origin ??= { value: origin };
    if (log.origin && log.origin.value !== origin) throw cleared();
  }

  /** The state at `head`, from the records after this journal's position; undefined if that fails. */
  private async replayed(
    stored: Stored,
    head: Head,
    ahead: { after: Position; record: unknown },
  ): Promise<Stored | undefined> {
    const { log, storage, codec } = this.parts;
    const { compaction } = this;
    const isAnnounced =
      compaction &&
      compaction.to.generation === head.generation &&
      isSamePosition(compaction.from, log.head);
    const start: Position = isAnnounced ? compaction.to : log.head;
    if (stored.isOutdated || start.generation !== head.generation || start.count > head.count)
      return undefined;
    const records = start === ahead.after && start.count < head.count ? [ahead.record] : [];
    for (let index = start.count + records.length; index < head.count; index += PAGE)
      records.push(
        ...(await storage.read(areaOf(head.generation), index, Math.min(PAGE, head.count - index))),
      );

    const [replay, slicer, reorderingsBefore] = [
      new Replay(codec, true, stored.state),
      new TimeSlicer(),
      reorderings,
    ];
    let { last } = start;
    try {
      for (const record of records) {
        if (slicer.isDue) await slicer.yield();
        const body = unseal(last, record);
        if (body === undefined) return undefined;
        last = checksumIn(record as string);
        replay.take(body);
      }
      const state = replay.finish();
      const isRight = last === head.last && !replay.isMidway && reorderings === reorderingsBefore;
      return isRight ? await storedAfter(stored, state) : undefined;
    } catch {
      // A whole load tells damage from a record that only this tab's codec cannot replay.
      return undefined;
    }
  }

  /** Loads the whole state, and reuses all that it has in common with `base`. O(n). */
  private async loaded(base: unknown, stored: Stored | undefined): Promise<News> {
    const { storage, codec, version, log } = this.parts;
    const { head, text, saved, damage } = await load(storage, codec, version).catch(stopIfNewer);
    if (damage)
      throw new CannotShare(
        new JournalDamagedError(`The journal is damaged: ${damage.message}`, {
          cause: damage.cause,
          state: saved?.state,
        }),
      );
    this.checkOrigin(text, await storage.readOrigin!());
    if (head.generation < log.head.generation) throw cleared();
    if (!saved) return { head, text, stored: undefined, base };
    if (saved.version !== version)
      throw new CannotShare(
        new JournalConflictError(
          `Another tab has stored version ${saved.version} of the state. Open the journal again to migrate it`,
        ),
      );
    const state = reconcile(base, saved.state);
    const next = stored && !saved.isOutdated && (await storedAfter(stored, state));
    return { head, text, stored: next || (await storedOf({ ...saved, state })), base };
  }
}

function cleared(): CannotShare {
  return new CannotShare(
    new JournalConflictError('The journal was cleared in another tab. Open it again to go on'),
  );
}

/** Reading throws a RangeError if the format or the application's version is newer than this one. */
function stopIfNewer(error: unknown): never {
  throw error instanceof RangeError ? new CannotShare(error) : error;
}

/** Gives undefined if the head is damaged. */
async function headIn(text: unknown): Promise<Head | undefined> {
  return text === undefined ? NO_HEAD : readHead(text);
}
