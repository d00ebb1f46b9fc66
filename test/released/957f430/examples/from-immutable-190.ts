import { getIn, HashMap, HashSet, OrderedMap, OrderedSet, setIn, Vector } from 'perennial-collections';

/** Stores nothing, and makes no path, if `fn` returns what it was given. */
function updateOr<T>(root: T, path: readonly PropertyKey[], fallback: unknown, fn: (value: any) => unknown): T {
  const old = getIn(root, path, fallback);
  const next = fn(old);
  return next === old ? root : setIn(root, path, next, () => OrderedMap.empty());
}

/** Leaves out unknown fields, and puts the default for `undefined`. */
function fieldsOf<T extends object>(defaults: T, values: Partial<T>): Partial<T> {
  const names = Object.keys(defaults).filter((name) => name in values) as (keyof T)[];
  const pairs = names.map((name) => [name, values[name] === undefined ? defaults[name] : values[name]]);
  return Object.fromEntries(pairs);
}

/** A deep merge that joins lists and unites sets. */
function mergeAppending(mine: any, theirs: any): any {
  const both = (...classes: unknown[]) => [mine, theirs].every((x) => classes.includes(x?.constructor));
  if (both(Vector, Array)) return mine.concat([...theirs]);
  if (both(HashSet, OrderedSet)) return mine.union(theirs);
  if (!both(HashMap, OrderedMap, Object)) return theirs;
  for (const [key, value] of theirs.constructor === Object ? Object.entries(theirs) : theirs) {
    mine = setIn(mine, [key], mergeAppending(getIn(mine, [key]), value));
  }
  return mine;
}

updateOr({}, ['seen', 'home'], 0, (n) => n + 1); // => { seen: OrderedMap {'home' => 1} }
fieldsOf({ title: '', done: false }, JSON.parse('{"done":true,"etag":4}')); // => { done: true }
mergeAppending({ ids: Vector.of(1) }, { ids: [2] }); // => { ids: Vector [1, 2] }
