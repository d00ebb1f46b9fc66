/* What I did to each key of a map or set, including where I put it in an insertion-ordered one. */
import { ABSENT, type Table } from '../../collections/keyed/table.js';
import { OrderedTable } from '../../collections/ordered/ordered-table.js';
import { unsharedInTables } from '../deep/diff-keyed.js';
import { type Entry, link, markUnmoved } from '../deep/placement.js';
import type { Comparison } from '../equality/deep-equals.js';

export interface KeyChange {
  readonly key: unknown;
  /** ABSENT if I added the key. */
  readonly before: unknown;
  /** ABSENT if I deleted the key. */
  readonly after: unknown;
  /** The key's index in my version, if I inserted or moved it there, and did not just append it. */
  readonly rank?: number;
  /** Whether I replaced the key by an equivalent one, such as 'a' by 'A'. */
  readonly isRespelled?: boolean;
}

/** The deletions and updates come first, and then the other changes in the order of my version. */
export function keyChangesOf(
  base: Table<unknown, unknown>,
  mine: Table<unknown, unknown>,
  comparison: Comparison,
): KeyChange[] {
  const { olds, news, updates } = unsharedInTables(base, mine, Infinity)!;
  const byKey = (base as Table<unknown, Entry>).load(
    olds.map(({ key }) => key),
    olds,
  );
  for (const entry of news) {
    const old = byKey.lookup(entry.key, undefined);
    if (old) link(old, entry);
  }
  const isOrdered = mine instanceof OrderedTable;
  if (isOrdered) markUnmoved(olds, news);

  // A key was appended if it is new, and every key that stayed in its place comes before it.
  const sharedCount = mine.size - news.length;
  const lastStaying = news.reduce((last, entry, j) => (entry.stays ? j : last), -1);
  const others = news.map(({ key, value, match, stays, sharedBefore }, j): KeyChange => {
    const isRespelled = match !== undefined && !comparison.equal(match.key, key);
    const isAppended = !match && sharedBefore === sharedCount && j > lastStaying;
    const isPlaced = isOrdered && !isAppended && (!stays || isRespelled);
    return {
      key,
      before: match ? match.value : ABSENT,
      after: value,
      rank: isPlaced ? sharedBefore + j : undefined,
      isRespelled,
    };
  });
  const deletions = olds
    .filter(({ match }) => !match)
    .map(({ key, value }) => ({ key, before: value, after: ABSENT }));
  return [...deletions, ...updates, ...others];
}
