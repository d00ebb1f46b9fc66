import { loadPerennial } from './perennial.js';

/** @typedef {Record<string, () => Promise<import('../support/types.js').Library>>} Libraries */

/** Routes that several libraries spell as a Map does. */
const mapLike = {
  get: (map, key) => map.get(key),
  set: (map, key, value) => map.set(key, value),
  delete: (map, key) => map.delete(key),
  forEach: (map, visit) => map.forEach(visit),
  iterable: (map) => map,
  setInPlace: (map, key, value) => map.set(key, value),
  deleteInPlace: (map, key) => map.delete(key),
};

const compare = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** @param {string} name */
async function perennial(name) {
  const Class = (await loadPerennial())[name];
  return {
    ...mapLike,
    empty: () => Class.empty(),
    from: (entries) => Class.from(entries),
    merge: (a, b) => a.merge(b),
    edit: (map, change) => map.edit(change),
  };
}

/** @param {string} name */
async function immutable(name) {
  const make = (await import('immutable'))[name];
  return {
    ...mapLike,
    empty: () => make(),
    from: (entries) => make(entries),
    merge: (a, b) => a.merge(b),
    edit: (map, change) => map.withMutations(change),
  };
}

/** @param {any} Class */
function rimbu(Class) {
  return {
    ...mapLike,
    empty: () => Class.empty(),
    from: (entries) => Class.from(entries),
    delete: (map, key) => map.removeKey(key),
    forEach: (map, visit) => map.forEach((entry) => visit(entry[1], entry[0])),
    merge: (a, b) => a.addEntries(b),
    edit(map, change) {
      const builder = map.toBuilder();
      change(builder);
      return builder.build();
    },
    deleteInPlace: (builder, key) => builder.removeKey(key),
  };
}

/** @param {string} name */
async function seedtactics(name) {
  const Class = (await import('@seedtactics/immutable-collections'))[name];
  return {
    ...mapLike,
    empty: () => Class.empty(),
    from: (entries) => Class.from(entries),
    merge: (a, b) => a.union(b),
  };
}

/** @returns {Promise<import('../support/types.js').Library>} */
async function native() {
  const { get, forEach, iterable } = mapLike;
  return { get, forEach, iterable, from: (entries) => new Map(entries) };
}

/** @type {Libraries} */
export const hashMaps = {
  perennial: () => perennial('HashMap'),
  immutable: () => immutable('Map'),
  rimbu: async () => rimbu((await import('@rimbu/hashed')).HashMap),
  seedtactics: () => seedtactics('HashMap'),

  async hamt_plus() {
    const { default: hamt } = await import('hamt_plus');
    return {
      ...mapLike,
      empty: () => hamt.make(),
      from: (entries) =>
        hamt.make().mutate((map) => entries.forEach((entry) => map.set(entry[0], entry[1]))),
      edit: (map, change) => map.mutate(change),
    };
  },

  async effect() {
    const HashMap = await import('effect/HashMap');
    return {
      empty: () => HashMap.empty(),
      from: (entries) => HashMap.fromIterable(entries),
      get: (map, key) => HashMap.get(map, key).value,
      set: (map, key, value) => HashMap.set(map, key, value),
      delete: (map, key) => HashMap.remove(map, key),
      forEach: (map, visit) => HashMap.forEach(map, visit),
      iterable: (map) => map,
      merge: (a, b) => HashMap.union(a, b),
      edit: (map, change) => HashMap.mutate(map, change),
      setInPlace: (map, key, value) => HashMap.set(map, key, value),
      deleteInPlace: (map, key) => HashMap.remove(map, key),
    };
  },

  async mori() {
    const { default: mori } = await import('mori');
    const { thaw, freeze, assoc, dissoc } = mori.mutable;
    // A transient may be replaced as it grows, so it travels in a box.
    const edit = (map, change) => {
      const box = { map: thaw(map) };
      change(box);
      return freeze(box.map);
    };
    const setInPlace = (box, key, value) => (box.map = assoc.f3(box.map, key, value));
    return {
      empty: () => mori.hashMap(),
      from: (entries) =>
        edit(mori.hashMap(), (box) =>
          entries.forEach((entry) => setInPlace(box, entry[0], entry[1])),
        ),
      get: (map, key) => mori.get.f2(map, key),
      set: (map, key, value) => mori.assoc.f3(map, key, value),
      delete: (map, key) => mori.dissoc.f2(map, key),
      forEach: (map, visit) => mori.reduceKV((_, key, value) => void visit(value, key), null, map),
      merge: (a, b) =>
        edit(a, (box) => mori.reduceKV((_, key, value) => setInPlace(box, key, value), null, b)),
      edit,
      setInPlace,
      deleteInPlace: (box, key) => (box.map = dissoc.f2(box.map, key)),
    };
  },

  native,
};

/** @type {Libraries} */
export const orderedMaps = {
  perennial: async () => ({
    ...(await perennial('OrderedMap')),
    insert: (map, index, key, value) => map.insert(index, key, value),
  }),
  immutable: () => immutable('OrderedMap'),
  native,
};

/** @type {Libraries} */
export const sortedMaps = {
  perennial: async () => ({
    ...(await perennial('SortedMap')),
    rank: (map, key) => map.rank(key),
    range: (map, from, to) => map.subMap(from, to),
  }),

  async 'sorted-btree'() {
    const { BTreeEx } = await import('sorted-btree/extended/index.js');
    return {
      ...mapLike,
      empty: () => new BTreeEx(undefined, compare),
      from: (entries) => new BTreeEx(entries, compare),
      set: (map, key, value) => map.with(key, value),
      delete: (map, key) => map.without(key),
      forEach: (map, visit) => map.forEachPair((key, value) => void visit(value, key)),
      merge: (a, b) => a.union(b, (_, __, theirs) => theirs),
      range: (map, from, to) =>
        map.withoutRange(map.minKey(), from, false).withoutRange(to, map.maxKey(), true),
    };
  },

  async rimbu() {
    const { SortedMap } = await import('@rimbu/sorted');
    return {
      ...rimbu(SortedMap.createContext({ comp: { compare, isComparable: () => true } })),
      range: (map, from, to) => map.slice({ start: [from, true], end: [to, false] }),
    };
  },

  seedtactics: async () => ({
    ...(await seedtactics('OrderedMap')),
    range(map, from, to) {
      const { val, above } = map.split(from);
      return above.split(to).below.set(from, val);
    },
  }),

  async 'red-black'() {
    const { default: createTree } = await import('functional-red-black-tree');
    return {
      empty: () => createTree(),
      from: (entries) =>
        entries.reduce((tree, entry) => tree.insert(entry[0], entry[1]), createTree()),
      get: (tree, key) => tree.get(key),
      // The rows only ever set new keys.
      set: (tree, key, value) => tree.insert(key, value),
      delete: (tree, key) => tree.remove(key),
      forEach: (tree, visit) => tree.forEach((key, value) => void visit(value, key)),
      rank: (tree, key) => tree.ge(key).index,
    };
  },
};
