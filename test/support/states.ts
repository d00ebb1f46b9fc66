/* Random nested states that can be stored, and random edits of them that share the rest. */
import {
  caseInsensitiveOrder,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  reverseOrder,
  SortedList,
  SortedMap,
  SortedSet,
  structural,
  UndoHistory,
  Vector,
} from '../../src';
import { EQUIVALENCE } from '../../src/core/equivalence';
import { range } from './helpers';

const pick = (random, options) => options[random(options.length)];
const word = (random) => 'aAb'[random(3)] + random(60);
const name = (random) =>
  pick(random, [word, word, word, () => random(9), () => '__proto__'])(random);
const key = (random) => (random(9) > 0 ? name(random) : Vector.of(random(4)));
const pair = (random) => [random(5), random(3)];
const sometimesPair = (random) => (random(40) > 0 ? name(random) : pair(random));

const leaf = (random) =>
  random(3) > 0
    ? random(random(2) ? 3 : 1000)
    : pick(random, [
        '',
        'é\n😀',
        null,
        undefined,
        NaN,
        -0,
        5n,
        new Date(random(3)),
        Uint8Array.of(random(3)),
      ]);

/** For each kind: how to make one of entries, and a key for it. A set's members are its keys. */
const KINDS = [
  [Object.fromEntries, name],
  [Object.fromEntries, name],
  [(entries) => entries.map(([, value]) => value), name],
  [(entries) => Vector.from(entries.map(([, value]) => value)), name],
  [(entries) => new Map(entries), sometimesPair],
  [(entries) => new Set(new Map(entries).keys()), sometimesPair],
  [(entries) => HashMap.from(entries), key],
  [(entries) => HashMap.from(entries, structural), pair],
  [(entries) => OrderedMap.from(entries), key],
  [(entries) => OrderedMap.from(entries), sometimesPair],
  [(entries) => SortedMap.from(entries, caseInsensitiveOrder), word],
  [(entries) => HashSet.from(new Map(entries).keys()), key],
  [(entries) => OrderedSet.from(new Map(entries).keys()), key],
  [(entries) => SortedSet.from(new Map(entries).keys()), word],
  [
    (entries) =>
      SortedList.from(
        entries.map(([text]) => text),
        caseInsensitiveOrder,
      ),
    word,
  ],
  [
    (entries) =>
      entries.reduce(
        (history, [, value]) => history.commit(value),
        UndoHistory.of(0, { limit: 4 }),
      ),
    name,
  ],
];

export function randomState(random, depth = 3) {
  if (depth === 0) return leaf(random);
  const size = random(4) === 0 ? random(depth === 1 ? 90 : 12) : random(5);
  const [make, makeKey] = pick(random, KINDS);
  return make(range(size).map(() => [makeKey(random), randomState(random, random(depth))]));
}

const kindOf = (value) =>
  value?.[Symbol.toStringTag] ?? Object.prototype.toString.call(value).slice(8, -1);

/** A container of each kind in turn, with up to so many small children. */
export function largeStates(random, size) {
  return KINDS.map(([make, makeKey]) =>
    make(
      range(size).map((i) => [
        makeKey === pair ? [i, 0] : `k${i}`,
        random(3) > 0 ? leaf(random) : { id: i, n: random(3) },
      ]),
    ),
  );
}

/** The rules that can be stored. Only the first two comparators suit keys that are not strings. */
const COMPARATORS = [() => undefined, reverseOrder, () => caseInsensitiveOrder];
const EQUIVALENCES = [undefined, structural];

const keysOf = (collection) => [
  ...(kindOf(collection).endsWith('Map') ? collection.keys() : collection),
];

/** Builds a map, a set or a SortedList anew, with a comparator or equivalence that suits the keys. */
function rebuilt(random, collection, keys) {
  const isText = keys.every((key) => typeof key === 'string');
  const rule = collection.comparator
    ? pick(random, COMPARATORS.slice(0, isText ? 3 : 2))()
    : pick(random, EQUIVALENCES);
  if (!kindOf(collection).endsWith('Map')) return collection.constructor.from(keys, rule);
  const values = [...collection.values()];
  return collection.constructor.from(
    keys.map((key, i) => [key, values[i]]),
    rule,
  );
}

/**
 * Edits that keep a collection's class and change how it is held: its comparator or equivalence, the
 * type of its keys, or its size, across the limits of the flat form.
 */
export function randomReshaping(random, collection) {
  const keys = keysOf(collection);
  const choice = random(4);
  if (choice === 0) return rebuilt(random, collection, keys);
  const size = pick(random, [0, 1, 15, 16, 17, 32, 33, 70]);
  if (choice === 1) {
    const keyOf = pick(random, [Number, String, (i) => Vector.of(i)]);
    return rebuilt(
      random,
      collection,
      range(random(2) ? keys.length : size).map((i) => keyOf(i)),
    );
  }
  let index = 0;
  if (size <= keys.length) return collection.filter(() => index++ < size);
  const added = range(size - keys.length).map(() => keyLike(random, collection, 1000));
  return added.reduce((each, key) => (each.add ? each.add(key) : each.set(key, 0)), collection);
}

/** A new key that the collection's comparator can order among those that it has. */
function keyLike(random, collection, bound = 60) {
  const [sample = ''] = collection.comparator ? keysOf(collection) : [];
  if (typeof sample === 'string') return 'aAb'[random(3)] + random(bound);
  return typeof sample === 'number' ? random(bound) : Vector.of(random(bound));
}

/** The name of a collection's comparator or equivalence. */
function ruleOf({ comparator, [EQUIVALENCE]: equivalence }) {
  if (!comparator) return equivalence ? 'structural ' : '';
  return comparator('a', 'b') > 0 ? 'reversed ' : comparator('a', 'A') === 0 ? 'caseless ' : '';
}

export function randomEdit(random, value) {
  const kind = kindOf(value);
  const fresh = () => randomState(random, random(3));
  const edit = (child) => randomEdit(random, child);
  if (random(40) === 0) return fresh();
  if (kind === 'Object')
    return Object.fromEntries(
      editRow(
        random,
        Object.entries(value),
        () => [name(random), fresh()],
        ([k, v]) => [k, edit(v)],
      ),
    );
  if (kind === 'Map')
    return new Map(
      editRow(
        random,
        [...value],
        () => [name(random), fresh()],
        ([k, v]) => [k, edit(v)],
      ),
    );
  if (kind === 'Set')
    return new Set(
      editRow(
        random,
        [...value],
        () => name(random),
        () => name(random),
      ),
    );
  if (kind === 'Array' || kind === 'Vector') return editRow(random, value, fresh, edit);
  if (kind === 'UndoHistory') {
    const method = pick(random, [
      'commit',
      'commit',
      'commit',
      'amend',
      'undo',
      'undo',
      'redo',
      'clear',
    ]);
    return value[method](edit(value.present));
  }
  if (!/Hash|Ordered|Sorted/.test(kind)) return fresh();

  if (random(8) === 0) return randomReshaping(random, value);
  const isMap = kind.endsWith('Map');
  const old = isMap ? pick(random, [...value.keys()]) : pick(random, [...value]);
  const isOld = old !== undefined && random(3) > 0;
  const chosen = isOld ? old : keyLike(random, value);
  const child = isOld && isMap ? edit(value.get(old)) : fresh();
  if (isOld && random(4) === 0)
    return kind === 'SortedList' ? value.deleteAt(random(value.size)) : value.delete(old);
  if (kind.startsWith('Ordered') && random(12) === 0) return value.reverse();
  if (kind.startsWith('Ordered') && random(2))
    return value.insert(random(value.size + Number(!value.has(chosen))), chosen, child);
  const respelled = random(6) === 0 && typeof chosen === 'string' ? chosen.toUpperCase() : chosen;
  if (kind === 'SortedList') return value.add(respelled);
  const rest = respelled === chosen ? value : value.delete(chosen);
  return isMap ? rest.set(respelled, child) : rest.add(respelled);
}

/** Inserts, deletes, moves or edits one element of an array or a Vector. */
function editRow(random, row, fresh, edit) {
  const splice = (list, ...args) => (list.toSpliced ?? list.splice).apply(list, args);
  const size = row.length ?? row.size;
  const index = random(size);
  const choice = size === 0 ? 0 : random(7);
  if (choice === 0) return splice(row, random(size + 1), 0, fresh());
  if (choice === 1) return splice(row, index, 1 + random(2));
  if (choice === 2) return splice(splice(row, index, 1), random(size), 0, row.at(index));
  return splice(row, index, 1, edit(row.at(index)));
}

export function randomEdits(random, value, count) {
  return range(count).reduce((state) => randomEdit(random, state), value);
}

/**
 * A text that two states have in common just if they are deeply equal and have the same
 * comparators and equivalences; or, if `exact`, just if nothing but identity tells them apart.
 */
export function textOf(value, exact = false) {
  const kind = kindOf(value);
  const text = (child) => textOf(child, exact);
  if (!/^(Object|Array|Vector|UndoHistory)$|Map|Set|List/.test(kind))
    return `${kind} ${exact && Object.is(value, -0) ? '-0' : kind === 'Date' ? +value : value}`;
  const parts = /Object|Map/.test(kind)
    ? [...(kind === 'Object' ? Object.entries(value) : value)].map((entry) =>
        entry.map(text).join(': '),
      )
    : [...value].map(text);
  if (kind.startsWith('Hash') || (kind === 'Object' && !exact)) parts.sort();
  return `${ruleOf(value)}${kind}(${parts})${kind === 'UndoHistory' ? value.position : ''}`;
}
