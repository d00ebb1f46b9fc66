import { diffVersions } from '../diff/diff-versions.js';
import type { HistoryContainer } from '../containers/timeline.js';
import type { Change } from './change.js';
import { areEqualAfterAll, type Level, pathOf } from './level.js';

type Versions = Extract<Change, { type: 'history' }>['versions'][number];

/**
 * The part of `diffDeep` that compares two UndoHistories. It makes one change, which lists the
 * versions that stay, and gives each new version as a diff from the one that it probably derives
 * from.
 */
export function diffHistories(level: Level): boolean {
  const container = level.container as HistoryContainer;
  const [old, fresh] = [container.timelineOf(level.before), container.timelineOf(level.after)];
  const gaps = diffVersions(old, fresh);
  if (gaps.length === 0 && container.sameFrame!(level.before, level.after)) return true;
  const starts = gaps.map(([, , j]) => j);
  if (areEqualAfterAll(level, starts)) return true;

  const versions: Versions[] = [];
  let start = 0;
  const keepUpTo = (end: number): unknown => start < end && versions.push({ start, end });
  for (const [i, iEnd, j, jEnd] of gaps) {
    keepUpTo(i);
    start = iEnd;
    // A version that replaces the present probably derives from it, and any other from the one before.
    let from = i <= old.position && old.position < iEnd ? old.position : j === 0 ? 0 : undefined;
    for (let key = j; key < jEnd; key++, from = undefined) {
      const changes: Change[] = [];
      const before = from === undefined ? fresh.versions.get(key - 1) : old.versions.get(from);
      versions.push(from === undefined ? { changes } : { from, changes });
      level.pairs.push({ key, before, after: fresh.versions.get(key), changes });
    }
  }
  keepUpTo(old.versions.size);

  const { position, limit } = fresh;
  const change = { type: 'history', path: pathOf(level), versions, position } as const;
  level.changes.push(limit === Infinity ? change : { ...change, limit });
  return true;
}
