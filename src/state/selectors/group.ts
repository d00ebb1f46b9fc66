import { checkFunction } from '../../core/checks.js';
import { isObject } from '../../core/kinds.js';
import { emptyTrie } from '../../collections/hash/champ/trie.js';
import { HashMap } from '../../collections/hash/hash-map.js';
import { type BaseMap, mapWithTable, tableOfMap } from '../../collections/keyed/base-map.js';
import { ABSENT, KEYS, type Table } from '../../collections/keyed/table.js';
import { deltasBetween, haveSameEntries, replay } from './deltas.js';
import { remembering, type State, tableOfInput } from './selector.js';

interface Memory<K, V, G> extends State {
  /** The group of each key. */
  readonly names: Table<K, G>;
  /** The entries of each group. */
  readonly groups: Table<G, Table<K, V>>;
  readonly result: HashMap<G, unknown>;
}

/**
 * A selector that splits a map into a HashMap of smaller maps of its class, by what the function
 * says of each entry. A group that has not changed stays the same object. O(changes × log n)
 * between related versions.
 */
export function groupSelector<V, G, K = unknown>(
  groupOf: (value: V, key: K) => G,
): <M extends BaseMap<K, V>>(map: M) => HashMap<G, M> {
  checkFunction(groupOf, 'the key');
  return remembering<Memory<K, V, G>>((input, last) => {
    const source = tableOfInput<K, V>(input);
    const empty = source.load([]);
    const lastSource = tableOfMap<K, V>(last?.input)?.tree();
    const start = last && source.isLike(lastSource) ? last : undefined;
    const owner = {};

    const deltas = start && deltasBetween(lastSource!, source, 16 + source.size / 4);
    const none: Table<G, Table<K, V>> = emptyTrie(undefined);
    const lastGroups = start?.groups ?? none;

    let names = deltas ? start.names : (empty as Table<K, V & G>);
    let groups = deltas ? lastGroups : none;
    let touched: Table<G, Table<K, V>> = deltas ? none : lastGroups.mapValues(() => empty);
    for (const delta of deltas ?? deltasBetween(empty, source, Infinity)!) {
      const write = (name: G, value: V): void => {
        const group = touched.lookup(name, undefined) ?? groups.lookup(name, empty);
        touched = touched.put(name, replay(group, delta, value, owner), owner);
      };
      const oldName = names.lookup(delta.key, ABSENT);
      const known = delta.moved ? start!.names.lookup(delta.key, ABSENT) : ABSENT;
      const name = delta.after === ABSENT || delta.moved ? known : groupOf(delta.after, delta.key);
      if (oldName !== ABSENT) write(oldName, ABSENT);
      if (name !== ABSENT) write(name, delta.after);
      names = replay(names, delta, name, owner);
    }

    const result = (start?.result ?? HashMap.empty<G, unknown>()).toBuilder();
    touched.forEach((group, name) => {
      if (group.size === 0) result.delete(name);
      else if (!haveSameEntries(group, lastGroups.lookup(name, empty))) {
        // Equal names may be spelled differently. A group goes by that of its first entry.
        if (isObject(name)) result.delete(name);
        result.set(
          names.lookup(group.iterate(KEYS).next().value!, name),
          mapWithTable(input, group),
        );
      }
      groups = group.size === 0 ? groups.delete(name, owner) : groups.put(name, group, owner);
    });
    return { input, names, groups, result: result.build() };
  });
}
