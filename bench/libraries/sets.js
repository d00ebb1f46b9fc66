import { loadPerennial } from './perennial.js';

/** @typedef {Record<string, () => Promise<import('../support/types.js').Library>>} Libraries */

/** Routes that several libraries spell as a Set does. */
const setLike = {
  has: (set, value) => set.has(value),
  add: (set, value) => set.add(value),
  delete: (set, value) => set.delete(value),
  forEach: (set, visit) => set.forEach(visit),
  union: (a, b) => a.union(b),
};

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** @param {any} Class */
function fromClass(Class) {
  return { ...setLike, empty: () => Class.empty(), from: (values) => Class.from(values) };
}

/** @param {any} Class */
function withBuilder(Class) {
  return {
    ...fromClass(Class),
    builder: () => Class.builder(),
    addInPlace: (builder, value) => builder.add(value),
    build: (builder) => builder.build(),
  };
}

/** @param {string} name */
const perennial = async (name) => withBuilder((await loadPerennial())[name]);

/** @param {string} name */
const seedtactics = async (name) =>
  fromClass((await import('@seedtactics/immutable-collections'))[name]);

/** @param {any} Class */
const rimbu = (Class) => ({ ...withBuilder(Class), delete: (set, value) => set.remove(value) });

/** @param {string} name */
async function immutable(name) {
  const make = (await import('immutable'))[name];
  return {
    ...setLike,
    empty: () => make(),
    from: (values) => make(values),
    builder: () => make().asMutable(),
    addInPlace: (set, value) => set.add(value),
    build: (set) => set.asImmutable(),
  };
}

/** @type {Libraries} */
export const hashSets = {
  perennial: () => perennial('HashSet'),
  immutable: () => immutable('Set'),
  rimbu: async () => rimbu((await import('@rimbu/hashed')).HashSet),
  seedtactics: () => seedtactics('HashSet'),

  async mori() {
    const { default: mori } = await import('mori');
    const { thaw, freeze, conj } = mori.mutable;
    return {
      empty: () => mori.set(),
      from: (values) => freeze(values.reduce((set, each) => conj.f2(set, each), thaw(mori.set()))),
      has: (set, value) => mori.hasKey(set, value),
      add: (set, value) => mori.conj.f2(set, value),
      delete: (set, value) => mori.disj(set, value),
      forEach: (set, visit) => mori.each(set, visit),
      union: (a, b) => mori.into(a, b),
      builder: () => thaw(mori.set()),
      addInPlace: (transient, value) => conj.f2(transient, value),
      build: (transient) => freeze(transient),
    };
  },

  async effect() {
    const HashSet = await import('effect/HashSet');
    return {
      empty: () => HashSet.empty(),
      from: (values) => HashSet.fromIterable(values),
      has: (set, value) => HashSet.has(set, value),
      add: (set, value) => HashSet.add(set, value),
      delete: (set, value) => HashSet.remove(set, value),
      forEach: (set, visit) => HashSet.reduce(set, undefined, (_, value) => void visit(value)),
      union: (a, b) => HashSet.union(a, b),
    };
  },
};

/** @type {Libraries} */
export const orderedSets = {
  perennial: () => perennial('OrderedSet'),
  immutable: () => immutable('OrderedSet'),
};

/** @type {Libraries} */
export const sortedSets = {
  perennial: () => perennial('SortedSet'),
  seedtactics: () => seedtactics('OrderedSet'),

  async rimbu() {
    const { SortedSet } = await import('@rimbu/sorted');
    return rimbu(SortedSet.createContext({ comp: { compare, isComparable: () => true } }));
  },

  // A tree whose values are all undefined stores no values.
  async 'sorted-btree'() {
    const { BTreeEx } = await import('sorted-btree/extended/index.js');
    return {
      empty: () => new BTreeEx(undefined, compare),
      from(values) {
        const tree = new BTreeEx(undefined, compare);
        for (const value of values) tree.set(value, undefined);
        return tree;
      },
      has: (tree, value) => tree.has(value),
      add: (tree, value) => tree.with(value),
      delete: (tree, value) => tree.without(value),
      forEach: (tree, visit) => tree.forEachPair((value) => void visit(value)),
      union: (a, b) => a.union(b, () => true),
    };
  },
};

/** @type {Libraries} Only one peer keeps values that tie. */
export const sortedLists = {
  async perennial() {
    const { empty, from, has, add, delete: remove, forEach } = await perennial('SortedList');
    return { empty, from, has, add, delete: remove, forEach };
  },

  async 'red-black'() {
    const { default: createTree } = await import('functional-red-black-tree');
    const add = (tree, value) => tree.insert(value, true);
    return {
      empty: () => createTree(),
      from: (values) => values.reduce(add, createTree()),
      has: (tree, value) => tree.get(value) === true,
      add,
      delete: (tree, value) => tree.remove(value),
      forEach: (tree, visit) => tree.forEach((value) => void visit(value)),
    };
  },
};
