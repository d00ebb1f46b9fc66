/* The flatMap selector. It maps each entry to a table, as `mapSelector` would, and flattens those. */
import { checkFunction, checkIterable } from '../../core/checks.js';
import { undrafted } from '../../core/drafted.js';
import { HashMap } from '../../collections/hash/hash-map.js';
import { type BaseMap, tableOfMap } from '../../collections/keyed/base-map.js';
import { type BaseSet, tableOfSet } from '../../collections/keyed/base-set.js';
import { type Entries, readEntries } from '../../collections/keyed/input.js';
import type { Table, Visitor } from '../../collections/keyed/table.js';
import {
  deltasBetween,
  deltasWorthReplaying,
  type MapResult,
  mapResult,
  replayAll,
} from './deltas.js';
import { flatten, flattenAgain, type Flattened } from './flatten.js';
import { mapValuesAgain } from './reuse-results.js';
import { statefulSelector, tableOfInput } from './selector.js';

interface State<K, V, F, U> extends Flattened<K, F, U>, MapResult<F, U> {
  readonly source: Table<K, V>;
  readonly isSet: boolean;
}

/**
 * Makes a selector that expands each value of a map or a set into `[key, value]` entries, and gives
 * them all as a HashMap. Of equal keys, the last wins. It expands only the values that changed, and
 * if `expand` returns a persistent map, it reads only that map's changes. A call is
 * O(changes × log n) between related versions.
 * @example
 * const lengths = flatMapSelector((word: string) => [[word, word.length]]);
 * lengths(HashSet.of('fig')); // => HashMap {'fig' => 3}
 */
export function flatMapSelector<V, F, U, K = unknown>(
  expand: (value: V, key: K) => Iterable<readonly [F, U]>,
): (input: BaseMap<K, V> | BaseSet<V>) => HashMap<F, U> {
  checkFunction(expand);
  const ofEntry: Visitor<K, V, Table<F, U>> = (value, key) => partOf(expand(value, key));
  const ofMember: typeof ofEntry = (_, key) =>
    partOf((expand as (value: unknown) => Entries<F, U>)(key));
  return statefulSelector<State<K, V, F, U>>((input, previous) => {
    const members = tableOfSet<K>(input)?.tree() as Table<K, V> | undefined;
    const source = members ?? tableOfInput<K, V>(input, 'a map or a set');
    const isSet = members !== undefined;
    const last = previous?.isSet === isSet && source.isLike(previous.source) ? previous : undefined;
    const compute = isSet ? ofMember : ofEntry;
    const deltas = deltasBetween(last?.source, source, deltasWorthReplaying(source.size));
    const parts = deltas
      ? replayAll(last!.parts, deltas, compute)
      : mapValuesAgain(source, compute, last?.source, last?.parts);
    const flattened = (last && flattenAgain(parts, last)) ?? flatten(parts);
    return {
      source,
      isSet,
      ...flattened,
      ...mapResult(HashMap.empty(), flattened.output, previous),
    };
  });
}

function partOf<F, U>(entries: Entries<F, U>): Table<F, U> {
  const table = tableOfMap<F, U>(undrafted(entries));
  if (table) return table;
  const pairs = readEntries(checkIterable(entries, "the callback's result"));
  return tableOfMap<F, U>(HashMap.empty())!.load(...pairs);
}
