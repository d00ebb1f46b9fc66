/*
 * A write that threw may have been committed all the same. If nobody has written since, the head
 * shows that (see `Log.resolveDoubt`). If another tab has, it has to be found out here: a committed
 * insertion that is taken for unsaved would be merged in a second time.
 */
import { diffDeep } from '../../state/deep/diff-deep.js';
import { mergeVersions } from '../../state/merge/merge-versions.js';
import { areaOf, checksumIn, type Head, readHead, textOfHead } from './format.js';
import type { FailedWrite, Log } from './log.js';
import type { JournalStorage } from './storage.js';

/**
 * Looks for the last record of each failed write, and moves the log to the one that was committed.
 * Returns the writes whose records a compaction has removed, so that they cannot be checked.
 */
export async function settleFailedWrites(
  log: Log,
  storage: JournalStorage,
  head: Head,
): Promise<FailedWrite[]> {
  const unsettled: FailedWrite[] = [];
  for (const failed of log.failedWrites) {
    const { generation, count, last } = failed.head;
    if (generation < head.generation) unsettled.push(failed);
    if (generation !== head.generation || count > head.count) continue;
    const [record] = await storage.read(areaOf(generation), count - 1, 1);
    if (typeof record === 'string' && checksumIn(record) === last) {
      log.moveTo(failed.head, textOfHead(failed.head), failed.entry.onStored);
      return [];
    }
    if (readHead(await storage.readHead())?.generation !== generation) unsettled.push(failed);
  }
  return unsettled;
}

/**
 * Judges by content whether `theirs` has the changes from `base` to `saved`, by taking those changes
 * back out of it. Gives undefined if it has only some of them.
 */
export function wasTakenIn(base: unknown, saved: unknown, theirs: unknown): boolean | undefined {
  let hasConflict = false;
  const without = mergeVersions(
    saved,
    base,
    theirs,
    (conflict) => ((hasConflict = true), conflict.theirs),
  );
  const found = diffDeep(without, theirs).length;
  if (found === 0) return hasConflict ? undefined : false;
  // Taking back a deletion inserts its rows whether or not they are gone, and so proves nothing. If
  // they have the changes, making them again can only repeat the insertions.
  const again = mergeVersions(base, saved, theirs, (conflict) => conflict.theirs);
  const onlyInserts = diffDeep(theirs, again).every(
    (change) => change.type === 'splice' && change.deleteCount === 0,
  );
  return (onlyInserts && found >= diffDeep(base, saved).length) || undefined;
}
