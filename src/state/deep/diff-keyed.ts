import { isObject } from '../../core/kinds.js';
import { ABSENT, BY_ARRIVAL, type Table } from '../../collections/keyed/table.js';
import { OrderedTable } from '../../collections/ordered/ordered-table.js';
import { rankOf } from '../../collections/ordered/order-tree/read.js';
import { contentsOf } from '../containers/container.js';
import { MAP, SET } from '../containers/natives.js';
import { deepEquals } from '../equality/deep-equals.js';
import { tableOf } from '../equality/unshared.js';
import { diffMaps } from '../diff/diff-maps.js';
import { isAddressable } from './addressable.js';
import type { Level } from './level.js';
import { type Entry, markUnmoved, link, Placement } from './placement.js';

type AnyTable = Table<unknown, unknown>;

/** What two maps or sets do not plainly have in common. */
interface Unshared {
  readonly olds: Entry[];
  readonly news: Entry[];
  /** Other values under the same key, in the same place. */
  readonly updates: Level['pairs'];
}

export function diffKeyed(level: Level): boolean {
  const { container, before, after, most } = level;
  const mine = tableOf(before);
  const theirs = mine && tableLike(mine, level);
  const isNative = container === MAP || container === SET;
  if (!isNative && !theirs) return false;
  if (Math.abs(container.size(before) - container.size(after)) > most) return false;

  const hasOwnOrder = isNative || mine!.order === BY_ARRIVAL;
  const isTree = !hasOwnOrder || (mine instanceof OrderedTable && theirs instanceof OrderedTable);
  const unshared = isTree ? unsharedInTables(mine!, theirs!, most) : unsharedInTurn(level);
  if (!unshared) return false;
  const { olds, news, updates } = unshared;
  const canAddress = (keyed: { key: unknown }[], holder: unknown): boolean =>
    keyed.every(({ key }) => isAddressable(key, container, holder));
  if (!canAddress(olds, before) || !canAddress(news, after) || !canAddress(updates, after))
    return false;

  pairByKey(olds, news, mine, level.forStorage);
  if (hasOwnOrder) markUnmoved(olds, news);
  else for (const entry of news) entry.stays = !!entry.match;
  emit(level, olds, news, hasOwnOrder);
  if (container.shape === 'set') return true;
  for (const update of updates) level.pairs.push(update);
  for (const { key, value, match } of news)
    if (match && !Object.is(match.value, value))
      level.pairs.push({ key, before: match.value, after: value });
  return true;
}

/** The table of `after`, if it tells keys apart and orders them as that of `before` does. */
function tableLike(mine: AnyTable, { container, after }: Level): AnyTable | undefined {
  const theirs = tableOf(after);
  if (mine.isLike(theirs)) return theirs;
  // Two comparators may be different functions for one order, as each `reverseOrder()` is.
  if (!theirs) return undefined;
  const [children, keys] = contentsOf(container, after);
  return container.shape === 'set' ? mine.load(keys) : mine.load(keys, children);
}

function unsharedInTables(old: AnyTable, next: AnyTable, most: number): Unshared | undefined {
  const differences = diffMaps(old, next, most);
  if (!differences) return undefined;
  const { olds, news, updates }: Unshared = { olds: [], news: [], updates: [] };
  for (const { key, newKey, before, after, orderKey } of differences) {
    const add = (entries: Entry[], table: AnyTable, key: unknown, value: unknown): void => {
      const sharedBefore =
        table instanceof OrderedTable ? rankOf(table.orderTree, orderKey!) - entries.length : 0;
      entries.push({ key, value, sharedBefore });
    };
    if (before === ABSENT || after === ABSENT || !Object.is(key, newKey)) {
      if (before !== ABSENT) add(olds, old, key, before);
      if (after !== ABSENT) add(news, next, newKey, after);
    } else if (!Object.is(before, after)) updates.push({ key, before, after });
  }
  return { olds, news, updates };
}

/** For natives and small maps, which share nothing but their keys and values. */
function unsharedInTurn({ container, before, after }: Level): Unshared {
  const [olds, news] = [before, after].map((holder) => {
    const entries: Entry[] = [];
    container.forEach(holder, (value, key) => entries.push({ key, value, sharedBefore: 0 }));
    return entries;
  });
  if (olds.length !== news.length || !olds.every(({ key }, i) => Object.is(key, news[i].key)))
    return { olds, news, updates: [] };
  const updates = olds.flatMap(({ key, value }, i) =>
    Object.is(value, news[i].value) ? [] : { key, before: value, after: news[i].value },
  );
  return { olds: [], news: [], updates };
}

/** A key that gave way to another spelling of it has no partner, so that a replica gets the new one. */
function pairByKey(
  olds: Entry[],
  news: Entry[],
  table: AnyTable | undefined,
  exact: boolean,
): void {
  if (olds.length === 0) return;
  const byKey = new Map(olds.map((old) => [old.key, old]));
  const objects = exact ? [] : olds.filter(({ key }) => isObject(key));
  const byContent =
    objects.length > 0 &&
    table?.load(
      objects.map(({ key }) => key),
      objects,
    );
  for (const fresh of news) {
    const { key } = fresh;
    const old = (byContent && isObject(key) ? lookUp(byContent, key) : undefined) ?? byKey.get(key);
    if (old && !old.match && (exact ? Object.is(old.key, key) : deepEquals(old.key, key, true)))
      link(old, fresh);
  }
}

function lookUp(table: AnyTable, key: unknown): Entry | undefined {
  try {
    return table.lookup(key, undefined) as Entry | undefined;
  } catch (error) {
    // The keys of two sorted collections need not have an order between them.
    if (error instanceof TypeError) return undefined;
    throw error;
  }
}

function emit(level: Level, olds: Entry[], news: Entry[], hasOwnOrder: boolean): void {
  if (olds.length + news.length === 0) return;
  const { container, changes } = level;
  const placement = hasOwnOrder ? new Placement(olds, news) : undefined;
  let size = container.size(level.before);
  for (const old of olds) {
    if (old.match) continue;
    placement?.remove(old);
    size--;
    changes.push({ type: 'delete', path: level.path(old.key) });
  }
  for (const fresh of news) {
    const { key, value, match } = fresh;
    if (fresh.stays) continue;
    if (match) placement!.remove(match);
    else size++;
    const index = placement?.insert(fresh) ?? size - 1;
    const place = index === size - 1 ? { path: level.path(key) } : { path: level.path(key), index };
    if (match) changes.push({ type: 'move', ...place });
    else changes.push({ type: 'add', ...place, ...(container.shape === 'map' && { value }) });
  }
}
