import { versionSplices } from '../diff/diff-versions.js';
import type { HistoryContainer } from '../containers/timeline.js';
import type { Change } from './change.js';
import { areEqualAfterAll, type Level } from './level.js';

type Versions = Extract<Change, { type: 'history' }>['versions'][number];

/** One change, which names the versions that stay and derives each new one from a near relative. */
export function diffHistories(level: Level): boolean {
  const container = level.container as HistoryContainer;
  const [old, fresh] = [container.timelineOf(level.before), container.timelineOf(level.after)];
  const splices = versionSplices(old, fresh);
  if (splices.length === 0 && container.sameFrame!(level.before, level.after)) return true;
  if (
    areEqualAfterAll(
      level,
      splices.map(({ index }) => index),
    )
  )
    return true;

  const versions: Versions[] = [];
  let start = 0;
  let growth = 0;
  const keepUpTo = (end: number): unknown => start < end && versions.push({ start, end });
  for (const { index, deleteCount, values } of splices) {
    const gap = index - growth;
    keepUpTo(gap);
    start = gap + deleteCount;
    growth += values.length - deleteCount;
    // What replaces the present was most likely made of it, and any other version of the one before.
    const replacesPresent = gap <= old.position && old.position < start;
    const source = replacesPresent ? old.position : index === 0 ? 0 : undefined;
    values.forEach((after, i) => {
      const changes: Change[] = [];
      const from = i === 0 ? source : undefined;
      const before =
        from === undefined ? fresh.versions.get(index + i - 1) : old.versions.get(from);
      versions.push(from === undefined ? { changes } : { from, changes });
      level.pairs.push({ key: index + i, before, after, changes });
    });
  }
  keepUpTo(old.versions.size);

  const { position, limit } = fresh;
  const change = { type: 'history', path: level.path(), versions, position } as const;
  level.changes.push(limit === Infinity ? change : { ...change, limit });
  return true;
}
