import { checkFunction } from '../../core/checks.js';
import { isObject } from '../../core/kinds.js';
import { emptyTrie } from '../../collections/hash/champ/trie.js';
import { HashMap } from '../../collections/hash/hash-map.js';
import { type BaseMap, mapWithTable, tableOfMap } from '../../collections/keyed/base-map.js';
import { ABSENT, KEYS, type Table } from '../../collections/keyed/table.js';
import { deltasBetween, haveSameEntries, replay } from './deltas.js';
import { statefulSelector, type State, tableOfInput } from './selector.js';

interface GroupState<K, V, G> extends State {
  /** For each key, the id of its group, which is what `groupOf` returned. */
  readonly groupIds: Table<K, G>;
  readonly groups: Table<G, Table<K, V>>;
  readonly result: HashMap<G, unknown>;
}

/**
 * A selector that splits a map into a HashMap of smaller maps of the same class, keyed by what
 * `groupOf` returns for each entry. A group that has not changed stays the same object.
 * O(changes × log n) between related versions.
 */
export function groupSelector<V, G, K = unknown>(
  groupOf: (value: V, key: K) => G,
): <M extends BaseMap<K, V>>(map: M) => HashMap<G, M> {
  checkFunction(groupOf, 'the key');
  return statefulSelector<GroupState<K, V, G>>((input, last) => {
    const source = tableOfInput<K, V>(input);
    const empty = source.load([]);
    const lastSource = tableOfMap<K, V>(last?.input)?.tree();
    const start = last && source.isLike(lastSource) ? last : undefined;
    const owner = {};

    // Once more than about a quarter of the entries differ, the groups are rebuilt from scratch,
    // which replays every entry but avoids finishing a long diff.
    const deltas = start && deltasBetween(lastSource!, source, 16 + source.size / 4);
    const none: Table<G, Table<K, V>> = emptyTrie(undefined);
    const lastGroups = start?.groups ?? none;

    let groupIds = deltas ? start.groupIds : (empty as Table<K, V & G>);
    let groups = deltas ? lastGroups : none;
    let touched: Table<G, Table<K, V>> = deltas ? none : lastGroups.mapValues(() => empty);
    for (const delta of deltas ?? deltasBetween(empty, source, Infinity)!) {
      const write = (id: G, value: V): void => {
        const group = touched.lookup(id, undefined) ?? groups.lookup(id, empty);
        touched = touched.put(id, replay(group, delta, value, owner), owner);
      };
      const oldId = groupIds.lookup(delta.key, ABSENT);
      const known = delta.moved ? start!.groupIds.lookup(delta.key, ABSENT) : ABSENT;
      const id = delta.after === ABSENT || delta.moved ? known : groupOf(delta.after, delta.key);
      if (oldId !== ABSENT) write(oldId, ABSENT);
      if (id !== ABSENT) write(id, delta.after);
      groupIds = replay(groupIds, delta, id, owner);
    }

    const result = (start?.result ?? HashMap.empty<G, unknown>()).toBuilder();
    touched.forEach((group, id) => {
      if (group.size === 0) result.delete(id);
      else if (!haveSameEntries(group, lastGroups.lookup(id, empty))) {
        // Ids can be equal without being identical. A group uses the id of its first entry.
        if (isObject(id)) result.delete(id);
        const firstKey = group.iterate(KEYS).next().value!;
        result.set(groupIds.lookup(firstKey, id), mapWithTable(input, group));
      }
      groups = group.size === 0 ? groups.delete(id, owner) : groups.put(id, group, owner);
    });
    return { input, groupIds, groups, result: result.build() };
  });
}
