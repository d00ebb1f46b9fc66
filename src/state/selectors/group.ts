/* A selector that splits a map or a Vector into groups. Each has a full pass and a replay. */
import { checkFunction } from '../../core/checks.js';
import { checkEquivalence, type Equivalence, type KeyEquivalence } from '../../core/equivalence.js';
import { isVector } from '../../core/kinds.js';
import { emptyTrie } from '../../collections/hash/champ/trie.js';
import type { HashMap } from '../../collections/hash/hash-map.js';
import { type BaseMap, mapWithTable } from '../../collections/keyed/base-map.js';
import { ABSENT, KEYS, type Table, type Visitor } from '../../collections/keyed/table.js';
import { OrderedTable, orderedTableOf } from '../../collections/ordered/ordered-table.js';
import { addTo, type Run, runBetween } from '../../collections/ordered/order-tree/read.js';
import { fromArray } from '../../collections/vector/rrb/build.js';
import { spliced } from '../../collections/vector/rrb/splice.js';
import { get, smallTree, type Tree } from '../../collections/vector/rrb/tree.js';
import { map } from '../../collections/vector/rrb/update.js';
import { type Vector, vectorOf } from '../../collections/vector/vector.js';
import { naturalOrder } from '../../sorting/natural.js';
import { Aggregation, collecting, type Fold } from '../../toolbox/shared/aggregation.js';
import { diffMaps } from '../diff/diff-maps.js';
import { type ListNodes, vectorNodes } from '../diff/list-nodes.js';
import { haveSameElements } from '../diff/same-lists.js';
import { deltasBetween, haveSameEntries, replay, replayAll } from './deltas.js';
import { allGroups, changedGroups, type Groups, type PartKind } from './groups.js';
import { rankIn } from './key-order.js';
import { changeOfList, indexOfKey, type KeyedList, keyedList } from './keyed-list.js';
import { replayGaps, treeOfList } from './lists.js';
import { listOfInput, statefulSelector, tableOfInput } from './selector.js';

/**
 * Makes a selector that splits a map or a Vector into a HashMap of smaller ones of the same class,
 * keyed by what `groupOf` returns for each value. Arrays and Dates as those keys need `structural`.
 * A group that has not changed stays the same object. A call is O(changes × log n) between related
 * versions.
 * @example groupSelector((n: number) => n % 2)(Vector.of(1, 2, 3)).get(1); // => Vector [1, 3]
 */
export function groupSelector<V, G, K = unknown>(
  groupOf: (value: V, key: K) => G,
  equivalence?: Equivalence<NoInfer<G>>,
): <M extends BaseMap<K, V> | Vector<V>>(input: M) => HashMap<G, M> {
  checkFunction(groupOf, 'the key');
  checkEquivalence(equivalence);
  const ofElement = (value: V): G => (groupOf as (value: V) => G)(value);
  return statefulSelector<MapState<K, V, G> | ListState<V, G>>((input, last) =>
    isVector(input)
      ? groupList(
          listOfInput<V>(input)!,
          ofElement,
          equivalence,
          last && 'keyed' in last ? last : undefined,
        )
      : groupMap(input, groupOf, equivalence, last && 'source' in last ? last : undefined),
  );
}

/** Replaying this many changes takes about as long as making all the groups anew. */
function replayLimit(size: number): number {
  return 16 + size / 8;
}

interface MapState<K, V, G> extends Groups<G, Table<K, V>> {
  readonly source: Table<K, V>;
  /** For each key, the id of its group, which is what `groupOf` returned. */
  readonly ids: Table<K, G>;
}

function groupMap<K, V, G>(
  input: unknown,
  groupOf: Visitor<K, V, G>,
  equivalence: KeyEquivalence<G>,
  previous: MapState<K, V, G> | undefined,
): MapState<K, V, G> {
  const source = tableOfInput<K, V>(input, 'a Vector or a map');
  const last = source.isLike(previous?.source) ? previous : undefined;
  const kind: PartKind<Table<K, V>> = {
    // The old table shares nodes with the old result, but it will do only if no order key differs.
    unchanged: (old, part) =>
      diffMaps(old, part, 0) ? old : haveSameEntries(old, part) ? part : undefined,
    show: (part) => mapWithTable(input, part),
  };
  const deltas = deltasBetween(last?.source, source, replayLimit(source.size));
  if (!last || !deltas) {
    const { ids, names, parts } = splitTable(source, groupOf, equivalence);
    return { source, ids, ...allGroups(kind, equivalence, names, parts, last) };
  }

  const ids = replayAll(last.ids, deltas, groupOf);
  const [owner, empty] = [{}, source.load([])];
  let touched = emptyTrie<G, Table<K, V>>(equivalence);
  for (const delta of deltas) {
    const write = (id: G, value: V): void => {
      const part =
        touched.lookup(id, undefined) ?? last.groups.lookup(id, undefined)?.part ?? empty;
      touched = touched.put(id, replay(part, delta, value, owner), owner);
    };
    const oldId = delta.before === ABSENT ? ABSENT : last.ids.lookup(delta.key, ABSENT);
    const id = delta.after === ABSENT ? ABSENT : ids.lookup(delta.key, ABSENT);
    if (oldId !== ABSENT && !Object.is(oldId, id)) write(oldId, ABSENT);
    if (id !== ABSENT) write(id, delta.after);
  }
  const firstIdOf = (part: Table<K, V>): G =>
    part.size === 0 ? ABSENT : ids.lookup(part.iterate(KEYS).next().value!, ABSENT);
  return { source, ids, ...changedGroups(kind, touched, firstIdOf, last) };
}

/** Collects the entries of each group. The caller adds each entry to the run that it gets back. */
function runs<K, V>(): Fold<undefined, unknown, Run<K, V>> {
  return { first: () => ({ orderKeys: [], keys: [], items: [] }), next: (run) => run };
}

function splitTable<K, V, G>(
  source: Table<K, V>,
  groupOf: Visitor<K, V, G>,
  equivalence: KeyEquivalence<G>,
): { ids: Table<K, G>; names: readonly G[]; parts: Table<K, V>[] } {
  const orderKeys =
    source instanceof OrderedTable && runBetween(source.orderTree, 0, source.size).orderKeys;
  const found = new Aggregation<undefined, G, Run<K, V>>(runs(), equivalence);
  let index = 0;
  const ids = source.mapValues((value, key) => {
    const id = groupOf(value, key);
    addTo(found.add(id, undefined, 0), orderKeys ? orderKeys[index++] : 0, key, value);
    return id;
  });
  const parts = found.results.map((run) =>
    orderKeys ? orderedTableOf(source.equivalence, run) : source.load(run.keys, run.items),
  );
  return { ids, names: found.keys(), parts };
}

/** A group of a list: its elements, and the order keys that they have in the whole list. */
interface ListPart<V> {
  readonly keys: Tree<number>;
  readonly values: Tree<V>;
}

interface ListState<V, G> extends Groups<G, ListPart<V>> {
  readonly keyed: KeyedList<V>;
  /** For each element, the id of its group. */
  readonly ids: Tree<G>;
}

function groupList<V, G>(
  list: ListNodes<V>,
  groupOf: (value: V) => G,
  equivalence: KeyEquivalence<G>,
  last: ListState<V, G> | undefined,
): ListState<V, G> {
  const kind: PartKind<ListPart<V>> = {
    unchanged: (old, { keys, values }) =>
      haveSameElements(vectorNodes(old.values), vectorNodes(values))
        ? { keys, values: old.values }
        : undefined,
    show: (part) => vectorOf(part.values),
  };
  const change = changeOfList(last?.keyed, list, replayLimit(list.size));
  if (!last || !change) {
    const found = new Aggregation<number, G, number[]>(collecting(), equivalence);
    const ids = map(treeOfList(list), (value, index) => {
      const id = groupOf(value);
      found.add(id, index, index);
      return id;
    });
    const values = list.elements(0, list.size);
    const parts = found.results.map((indices) => ({
      keys: fromArray(indices),
      values: fromArray(indices.map((index) => values[index])),
    }));
    return {
      keyed: keyedList(list),
      ids,
      ...allGroups(kind, equivalence, found.keys(), parts, last),
    };
  }

  const { next: keyed, gaps, deltas } = change;
  const ids = replayGaps(last.ids, gaps, list, groupOf);
  const idOf = (key: number): G => get(ids, indexOfKey(keyed, key));
  const owner = {};
  let touched = emptyTrie<G, ListPart<V>>(equivalence);
  const write = (id: G, key: number, value: V): void => {
    const { keys, values } = touched.lookup(id, undefined) ??
      last.groups.lookup(id, undefined)?.part ?? {
        keys: smallTree<number>(),
        values: smallTree<V>(),
      };
    const rank = rankIn(keys, key, naturalOrder);
    const part =
      value === ABSENT
        ? { keys: spliced(keys, rank, 1, []), values: spliced(values, rank, 1, []) }
        : { keys: spliced(keys, ~rank, 0, [key]), values: spliced(values, ~rank, 0, [value]) };
    touched = touched.put(id, part, owner);
  };
  for (const { key, before, after } of deltas) {
    if (before !== ABSENT) write(get(last.ids, indexOfKey(last.keyed, key)), key, ABSENT);
    if (after !== ABSENT) write(idOf(key), key, after);
  }
  const firstIdOf = ({ keys }: ListPart<V>): G => (keys.size === 0 ? ABSENT : idOf(get(keys, 0)));
  return { keyed, ids, ...changedGroups(kind, touched, firstIdOf, last) };
}
