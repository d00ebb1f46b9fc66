/*
 * Shares a journal's state with other tabs. The log gives all saves one order, so no tab leads. A tab
 * saves as usual. If another has saved first, or has sent a notice, it reads their state (catch-up.ts),
 * merges that with its store's, and saves the merge. Each step runs in the journal's queue.
 */
import { describe } from '../../core/print.js';
import { containerOf } from '../../state/containers/container-of.js';
import { deepEquals } from '../../state/equality/deep-equals.js';
import { mergeVersions } from '../../state/merge/merge-versions.js';
import type { MergeConflict } from '../../state/merge/merger.js';
import { CannotShare, CatchUp, type News, type Parts } from './catch-up.js';
import { JournalConflictError } from './errors.js';
import type { Follower } from './follower.js';
import type { Coordinator, Queue } from './queue.js';
import type { Tabs } from './storage.js';
import { sleep } from './time-slicing.js';

/** What sharing needs from its journal. */
export interface Owner {
  readonly queue: Queue;
  /** The state that the journal has while it has stored none. */
  unstored(): unknown;
  /** Makes a merged state the journal's `state`, and saves it if that is asked for. */
  setState(state: unknown, needsSaving: boolean): void;
  /** Stops the follower. */
  stop(): void;
}

/** A save gives up after this many other saves got in first. The next change or notice tries again. */
const MOST_TRIES = 12;

/** Sharing stops if the store changes this many merged states in a row as it takes them in. */
const MOST_ECHOES = 8;

export class Sharing<T> implements Coordinator {
  private readonly parts: Parts;
  private readonly tabs: Tabs;
  private readonly follower: Follower<T>;
  private readonly owner: Owner;
  private readonly catchUp: CatchUp;
  private readonly stopListening: () => void;
  private isPullQueued: boolean = false;
  private isAttached: boolean = true;
  private echoes: number = 0;

  constructor(parts: Parts, follower: Follower<T>, owner: Owner) {
    this.parts = parts;
    this.tabs = parts.storage.tabs!;
    this.follower = follower;
    this.owner = owner;
    this.catchUp = new CatchUp(parts);
    owner.queue.coordinator = this;
    parts.saver.onCommit = (notice) => this.tabs.notify(notice);
    this.stopListening = this.tabs.listen(({ compaction }) => {
      if (compaction?.from && compaction.to) this.catchUp.compaction = compaction;
      this.queuePull();
    });
    // Opening may have completed a save that a closing page began, of which no tab has heard.
    this.tabs.notify({});
    this.queuePull();
  }

  /** From now on it leaves the store alone, and the journal saves as one that does not share. */
  detach(): void {
    if (this.isAttached) this.stopListening();
    this.isAttached = false;
    if (this.owner.queue.coordinator !== this) return;
    this.owner.queue.coordinator = this.parts.saver.onCommit = undefined;
  }

  /** It writes before it reads, since a page that is unloading has no time for both. */
  save(write: () => Promise<void>): Promise<void> {
    const { queue } = this.owner;
    return this.tabs.exclusively(async () => {
      for (let tries = 1; ; tries++) {
        try {
          return await write();
        } catch (error) {
          if (
            !(error instanceof JournalConflictError) ||
            !queue.coordinator ||
            tries === MOST_TRIES
          )
            throw error;
        }
        // With no lock, tabs that keep interrupting each other wait for random, growing times.
        if (tries > 2) await sleep(Math.random() * 2 ** tries);
        // Another follower may have taken this one's place since the save began.
        await queue.coordinator?.pull();
      }
    });
  }

  private queuePull(): void {
    if (this.isPullQueued) return;
    this.isPullQueued = true;
    const pulling = this.owner.queue.schedule(async () => {
      this.isPullQueued = false;
      if (this.isAttached) await this.pull();
    });
    pulling.catch((error) => this.follower.report(error));
  }

  async pull(): Promise<void> {
    try {
      const news = await this.catchUp.read(this.owner.unstored());
      if (news && this.isAttached) this.takeIn(news);
    } catch (error) {
      if (!(error instanceof CannotShare)) throw error;
      if (!this.isAttached) return;
      this.detach();
      this.owner.stop();
      this.owner.queue.rejectWaiting(error.cause);
      throw error.cause;
    }
  }

  /** Nothing here awaits, so no edit can come between reading the store and giving it the merge. */
  private takeIn({ head, text, stored, base, isUnsure }: News): void {
    const { follower, owner, parts } = this;
    const adopt = (): void => {
      parts.log.moveTo(head, text);
      parts.saver.adopt(stored);
    };
    if (!stored || stored.state === base) return adopt();

    const theirs = stored.state;
    const dropped: MergeConflict[] = [];
    const resolve =
      follower.resolve ??
      ((conflict: MergeConflict) => (
        dropsAnEdit(conflict) && dropped.push(conflict),
        conflict.result
      ));
    const hasUnseenChange = follower.hasUnseenChange;
    const mine = follower.selected();
    const merged = mergeVersions(base, mine, theirs, resolve);
    // A waiting state that lacked their changes would undo them when it is saved.
    const waiting = owner.queue.rebased((state, isExplicit) =>
      isExplicit && !deepEquals(state, mine) ? mergeVersions(base, state, theirs, resolve) : merged,
    );
    // A listener of the store may call `save(journal.state)` from inside `apply`.
    owner.setState(merged, false);
    const now = merged === mine ? mine : this.applied(merged as T);
    adopt();
    waiting.commit();
    // A state that was given to `save` overrides the store's, unless the store has changed since.
    const isOverridden = waiting.isExplicit && !hasUnseenChange;
    // A listener of the store may have stopped the follower, or cleared the journal.
    if (this.isAttached) owner.setState(now, !isOverridden && !deepEquals(now, theirs, true));

    const problems = dropped.map(
      (conflict) =>
        new JournalConflictError(
          `An edit at ${describe(conflict.path)} was dropped, since another tab changed the same part`,
          { cause: conflict },
        ),
    );
    if (isUnsure)
      problems.push(
        new JournalConflictError(
          'A save that failed may have been stored after all, so its changes may now be there twice',
        ),
      );
    // In a later microtask, so that an `onError` which throws cannot fail the save.
    for (const problem of problems) void Promise.resolve().then(() => follower.report(problem));
  }

  /** Gives the store a state, and returns what it then holds. Sharing stops if that goes wrong. */
  private applied(merged: T): unknown {
    try {
      const now = this.follower.apply(merged);
      this.echoes = deepEquals(now, merged) ? 0 : this.echoes + 1;
      if (this.echoes < MOST_ECHOES) return now;
      throw new TypeError(
        'The store changes each state that apply gives it, as by stamping a time, so the tabs would answer each other for ever',
      );
    } catch (error) {
      throw new CannotShare(error);
    }
  }
}

/** Writing over another tab's simple value is an ordinary edit. Any other conflict loses something. */
function dropsAnEdit({ mine, theirs, result }: MergeConflict): boolean {
  return mine === undefined || !Object.is(result, mine) || containerOf(theirs) !== undefined;
}
