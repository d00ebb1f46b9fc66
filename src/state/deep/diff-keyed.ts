/* The part of `diffDeep` that compares two maps or two sets, native or persistent. */
import { isObject } from '../../core/kinds.js';
import { keysOf, valuesOf } from '../../collections/keyed/contents.js';
import { ABSENT, BY_ARRIVAL, type Table } from '../../collections/keyed/table.js';
import { OrderedTable } from '../../collections/ordered/ordered-table.js';
import { rankOf } from '../../collections/ordered/order-tree/read.js';
import { MAP, SET } from '../containers/natives.js';
import { tableOf } from '../equality/unshared.js';
import { diffMaps } from '../diff/diff-maps.js';
import { isAddressable } from './addressable.js';
import { isUnchanged, type Level, type Pair, pathOf } from './level.js';
import { type Entry, markUnmoved, link, Placement } from './placement.js';

type AnyTable = Table<unknown, unknown>;

/** The entries that two maps or sets do not obviously share. */
interface Unshared {
  readonly olds: Entry[];
  readonly news: Entry[];
  /** The entries that keep their key and their place, and have another value. */
  readonly updates: Pair[];
}

export function diffKeyed(level: Level): boolean {
  const { container, before, after, maxChanges } = level;
  const isNative = container === MAP || container === SET;
  const mine = tableOf(before);
  let theirs = tableOf(after);
  // A collection from another loaded copy of the library hides its table.
  if (!isNative && !(mine && theirs)) return false;
  // The comparators may be two functions for one order, as the results of `reverseOrder()` are.
  if (mine && !mine.isLike(theirs)) theirs = mine.load(keysOf(theirs!), valuesOf(theirs!));
  if (Math.abs(container.size(before) - container.size(after)) > maxChanges) return false;

  const hasOwnOrder = isNative || mine!.order === BY_ARRIVAL;
  const isTree = !hasOwnOrder || (mine instanceof OrderedTable && theirs instanceof OrderedTable);
  const unshared = isTree ? unsharedInTables(mine!, theirs!, maxChanges) : unsharedInOrder(level);
  if (!unshared) return false;
  const { olds, news, updates } = unshared;
  const canAddress = (keyed: { key: unknown }[], holder: unknown): boolean =>
    keyed.every(({ key }) => isAddressable(key, container, holder));
  if (!canAddress(olds, before) || !canAddress(news, after) || !canAddress(updates, after))
    return false;

  matchByKey(level, unshared, mine);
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

export function unsharedInTables(
  old: AnyTable,
  next: AnyTable,
  maxChanges: number,
): Unshared | undefined {
  const differences = diffMaps(old, next, maxChanges);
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

/** For native and small ordered collections, which share no nodes and so are read in full. */
function unsharedInOrder({ container, before, after }: Level): Unshared {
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

/**
 * Links each new entry to the old one with the same key, so that it counts as moved or edited. If
 * 'a' was replaced by the equivalent 'A', the two stay unlinked, which emits a delete and an add.
 */
function matchByKey(level: Level, { olds, news }: Unshared, table: AnyTable | undefined): void {
  if (olds.length === 0) return;
  const byKey = new Map(olds.map((old) => [old.key, old]));
  const objects = level.forStorage ? [] : olds.filter(({ key }) => isObject(key));
  const keys = objects.map(({ key }) => key);
  const byContent = keys.length > 0 && table?.load(keys, objects);
  for (const entry of news) {
    const { key } = entry;
    const old = (byContent && isObject(key) ? lookUp(byContent, key) : undefined) ?? byKey.get(key);
    if (old && !old.match && isUnchanged(level, old.key, key)) link(old, entry);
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

/** Adds the deletions to the level's changes, and then the additions and moves in their new order. */
function emit(level: Level, olds: Entry[], news: Entry[], hasOwnOrder: boolean): void {
  if (olds.length + news.length === 0) return;
  const { container, changes } = level;
  const placement = hasOwnOrder ? new Placement(olds, news) : undefined;
  let size = container.size(level.before);
  for (const old of olds) {
    if (old.match) continue;
    placement?.remove(old);
    size--;
    changes.push({ type: 'delete', path: pathOf(level, old.key) });
  }
  for (const fresh of news) {
    const { key, value, match } = fresh;
    if (fresh.stays) continue;
    if (match) placement!.remove(match);
    else size++;
    const index = placement?.insert(fresh) ?? size - 1;
    const place = { path: pathOf(level, key), ...(index < size - 1 && { index }) };
    if (match) changes.push({ type: 'move', ...place });
    else changes.push({ type: 'add', ...place, ...(container.shape === 'map' && { value }) });
  }
}
