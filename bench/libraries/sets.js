import { loadPerennial } from './perennial.js';

/**
 * Sets, for their transients. hamt_plus has no set, and effect's has no transient form.
 * @type {Record<string, () => Promise<import('../support/types.js').Library>>}
 */
export const hashSets = {
  async perennial() {
    const { HashSet } = await loadPerennial();
    return withBuilder(() => HashSet.builder());
  },

  async immutable() {
    const { Set } = await import('immutable');
    return {
      builder: () => Set().asMutable(),
      add: (set, value) => set.add(value),
      build: (set) => set.asImmutable(),
      toArray: (set) => set.toArray(),
    };
  },

  async rimbu() {
    const { HashSet } = await import('@rimbu/hashed');
    return withBuilder(() => HashSet.builder());
  },

  async mori() {
    const { default: mori } = await import('mori');
    const { thaw, freeze, conj } = mori.mutable;
    return {
      builder: () => thaw(mori.set()),
      add: (transient, value) => conj.f2(transient, value),
      build: (transient) => freeze(transient),
      toArray: (set) => mori.intoArray(set),
    };
  },
};

/**
 * @param {() => any} builder
 * @returns {import('../support/types.js').Library}
 */
function withBuilder(builder) {
  return {
    builder,
    add: (draft, value) => draft.add(value),
    build: (draft) => draft.build(),
    toArray: (set) => set.toArray(),
  };
}
