/* The merge of plain objects, maps and sets: each key that I changed is merged into their version. */
import { EQUIVALENCE, type Equivalence } from '../../core/equivalence.js';
import { hash } from '../../core/hash.js';
import { isCollection } from '../../core/kinds.js';
import { keysOf, valuesOf } from '../../collections/keyed/contents.js';
import { MAP_KINDS, nextVersion, SET_KINDS } from '../../collections/keyed/kind.js';
import { BY_ARRIVAL, type Table } from '../../collections/keyed/table.js';
import { emptyOrderedTable } from '../../collections/ordered/ordered-table.js';
import { at, indexOf, insert } from '../../collections/ordered/positions.js';
import { ABSENT, type Container, contentsOf, type Fields } from '../containers/container.js';
import { copyOf, fieldNamesOf, OBJECT, setField } from '../containers/natives.js';
import { tableOf } from '../equality/unshared.js';
import { type KeyChange, keyChangesOf } from './key-changes.js';
import type { Merger, Three } from './merger.js';

type AnyTable = Table<unknown, unknown>;

export function mergeFields(merger: Merger, versions: Three): unknown {
  const [base, mine, theirs] = versions as Three<Fields>;
  let result = theirs;
  for (const name of new Set([...fieldNamesOf(mine), ...fieldNamesOf(base)])) {
    const old = OBJECT.get(theirs, name);
    const value = merger.child([OBJECT.get(base, name), OBJECT.get(mine, name), old], name);
    if (Object.is(value, old)) continue;
    if (result === theirs) result = copyOf(theirs);
    if (value === ABSENT) delete result[name];
    else setField(result, name, value);
  }
  return result;
}

/** How a native Map or Set compares keys. It does not ask a value object. */
const NATIVE: Equivalence<unknown> = { equals: (a, b) => a === b || Object.is(a, b), hash };

export function mergeKeyed(merger: Merger, versions: Three, container: Container): unknown {
  // The work is in other functions, to keep this frame small enough for 1,000 levels.
  const { mine, theirs, changes, wrap } = prepare(merger, versions, container);
  let result = theirs;
  for (let i = 0; i < changes.length; i++) {
    const { key, before, after } = changes[i];
    const old = theirs.lookup(key, ABSENT);
    const value = merger.child([before, after, old], key, 'value');
    result = written(result, mine, changes[i], old, value);
  }
  return result === theirs ? versions[2] : wrap(result);
}

interface Prepared {
  readonly mine: AnyTable;
  readonly theirs: AnyTable;
  readonly changes: KeyChange[];
  /** Makes a container of their class from the merged table. */
  wrap(table: AnyTable): unknown;
}

function prepare(merger: Merger, versions: Three, container: Container): Prepared {
  const own = versions.map(tableOf);
  // A native container, or one from another copy of the library, is merged as an ordered table.
  const isOwn = own.every((table) => own[2]?.isLike(table));
  const [base, myTable, theirs] = isOwn
    ? (own as AnyTable[])
    : versions.map((each) => copied(container, each));
  const isMap = container.shape === 'map';
  const wrap = (table: AnyTable): unknown => {
    if (isOwn) return nextVersion(isMap ? MAP_KINDS : SET_KINDS, versions[2], theirs, table);
    const keys = keysOf(table);
    return container.rebuild(versions[2], isMap ? valuesOf(table) : keys, keys);
  };
  const mine = myTable.tree();
  return { mine, theirs, changes: keyChangesOf(base.tree(), mine, merger.comparison), wrap };
}

function copied(container: Container, value: unknown): AnyTable {
  const [children, keys] = contentsOf(container, value);
  const equivalence = isCollection(value) ? Reflect.get(value, EQUIVALENCE) : NATIVE;
  return emptyOrderedTable(equivalence).load(
    keys,
    container.shape === 'map' ? children : undefined,
  );
}

/** Stores a key's merged value. `old` is the value that their version has. */
function written(
  table: AnyTable,
  mine: AnyTable,
  change: KeyChange,
  old: unknown,
  value: unknown,
): AnyTable {
  const { key, before, rank, isRespelled } = change;
  if (value === ABSENT) return table.delete(key, null);
  // A key that we both added keeps the place that it has in their version.
  const keepsPlace = rank === undefined || (before === ABSENT && old !== ABSENT);
  const rest = isRespelled || !keepsPlace ? table.delete(key, null) : table;
  if (keepsPlace || table.order !== BY_ARRIVAL) return rest.put(key, value, null);
  // The key follows the nearest key before it in my version that has survived.
  let index = -1;
  for (let earlier = rank - 1; earlier >= 0 && index < 0; earlier--)
    index = indexOf(rest, at(mine, earlier)![0]);
  return insert(rest, index + 1, key, value);
}
