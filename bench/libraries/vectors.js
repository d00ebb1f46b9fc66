import { loadPerennial } from './perennial.js';

/** Routes that several libraries spell as an Array does. */
const arrayLike = {
  get: (list, index) => list.get(index),
  set: (list, index, value) => list.set(index, value),
  push: (list, value) => list.push(value),
  unshift: (list, value) => list.unshift(value),
  pop: (list) => list.pop(),
  shift: (list) => list.shift(),
  insert: (list, index, value) => list.insert(index, value),
  concat: (a, b) => a.concat(b),
  slice: (list, from, to) => list.slice(from, to),
  iterable: (list) => list,
  reduce: (list, reducer, initial) => list.reduce(reducer, initial),
  map: (list, transform) => list.map(transform),
  filter: (list, test) => list.filter(test),
  toArray: (list) => list.toArray(),
  sortWith: (list, comparator) => list.sort(comparator),
  sortBy: (list, key) => list.sortBy(key),
};

const MOST_ARGUMENTS = 100_000;

const byNumber = (a, b) => a - b;
const byUnits = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** @type {Record<string, () => Promise<import('../support/types.js').Library>>} */
export const vectors = {
  async perennial() {
    const { Vector, chained, comparing, reverseOrder } = await loadPerennial();
    return {
      ...arrayLike,
      ...{ chained, comparing, reverseOrder },
      empty: () => Vector.empty(),
      from: (values) => Vector.from(values),
      splice: (list, index, count, values) => list.splice(index, count, ...values),
      sortNumbers: (list) => list.sort(),
      sortStrings: (list) => list.sort(),
      edit: (list, change) => list.edit(change),
      pushInPlace: (builder, value) => builder.push(value),
      setInPlace: (builder, index, value) => builder.set(index, value),
      sortInPlace: (builder) => builder.sort(),
    };
  },

  async immutable() {
    const { List } = await import('immutable');
    return {
      ...arrayLike,
      empty: () => List(),
      from: (values) => List(values),
      sortNumbers: (list) => list.sort(byNumber),
      sortStrings: (list) => list.sort(byUnits),
      edit: (list, change) => list.withMutations(change),
      pushInPlace: (list, value) => list.push(value),
      setInPlace: (list, index, value) => list.set(index, value),
    };
  },

  async list() {
    const L = await import('list');
    return {
      empty: () => L.empty(),
      from: (values) => L.from(values),
      get: (list, index) => L.nth(index, list),
      set: (list, index, value) => L.update(index, value, list),
      push: (list, value) => L.append(value, list),
      unshift: (list, value) => L.prepend(value, list),
      pop: (list) => L.pop(list),
      shift: (list) => L.tail(list),
      insert: (list, index, value) => L.insert(index, value, list),
      concat: (a, b) => L.concat(a, b),
      slice: (list, from, to) => L.slice(from, to, list),
      splice(list, index, count, values) {
        let front = L.take(index, list);
        for (const value of values) front = L.append(value, front);
        return L.concat(front, L.drop(index + count, list));
      },
      iterable: (list) => list,
      reduce: (list, reducer, initial) => L.foldl(reducer, initial, list),
      map: (list, transform) => L.map(transform, list),
      filter: (list, test) => L.filter(test, list),
      toArray: (list) => L.toArray(list),
      sortNumbers: (list) => L.sort(list),
      sortStrings: (list) => L.sort(list),
      sortWith: (list, comparator) => L.sortWith(comparator, list),
      sortBy: (list, key) => L.sortBy(key, list),
    };
  },

  async rimbu() {
    const { List } = await import('@rimbu/list');
    const sortWith = (list, compare) => list.sort({ compare });
    return {
      empty: () => List.empty(),
      from: (values) => List.from(values),
      get: (list, index) => list.get(index),
      set: (list, index, value) => list.updateAt(index, value),
      push: (list, value) => list.append(value),
      unshift: (list, value) => list.prepend(value),
      pop: (list) => list.take(list.length - 1),
      shift: (list) => list.drop(1),
      insert: (list, index, value) => list.take(index).append(value).concat(list.drop(index)),
      concat: (a, b) => a.concat(b),
      slice: (list, from, to) => list.take(to).drop(from),
      splice(list, index, count, values) {
        let front = list.take(index);
        for (const value of values) front = front.append(value);
        return front.concat(list.drop(index + count));
      },
      iterable: (list) => list,
      // Its forEach is several times quicker than folding its stream.
      reduce(list, reducer, result) {
        list.forEach((value) => (result = reducer(result, value)));
        return result;
      },
      map: (list, transform) => list.map(transform),
      filter: (list, test) => list.filter(test),
      toArray: (list) => list.toArray(),
      sortNumbers: (list) => sortWith(list, byNumber),
      sortStrings: (list) => list.sort(),
      sortWith,
      sortBy: (list, key) => sortWith(list, (a, b) => byUnits(key(a), key(b))),
      edit(list, change) {
        const builder = list.toBuilder();
        change(builder);
        return builder.build();
      },
      pushInPlace: (builder, value) => builder.append(value),
      setInPlace: (builder, index, value) => builder.set(index, value),
    };
  },

  // `f2` and `f3` are mori's fixed-arity forms, which skip its dispatch on the argument count.
  async mori() {
    const { default: mori } = await import('mori');
    const { thaw, freeze, conj, assoc } = mori.mutable;
    return {
      empty: () => mori.vector(),
      from: (values) =>
        values.length > MOST_ARGUMENTS ? mori.into(mori.vector(), values) : mori.vector(...values),
      get: (list, index) => mori.nth.f2(list, index),
      set: (list, index, value) => mori.assoc.f3(list, index, value),
      push: (list, value) => mori.conj.f2(list, value),
      pop: (list) => mori.pop(list),
      reduce: (list, reducer, initial) => mori.reduce(reducer, initial, list),
      toArray: (list) => mori.intoArray(list),
      sortNumbers: (list) => mori.into(mori.vector(), mori.sort(byNumber, list)),
      edit(list, change) {
        const transient = thaw(list);
        change(transient);
        return freeze(transient);
      },
      pushInPlace: (transient, value) => conj.f2(transient, value),
      setInPlace: (transient, index, value) => assoc.f3(transient, index, value),
    };
  },

  async native() {
    const { iterable, reduce, map, filter } = arrayLike;
    return {
      ...{ iterable, reduce, map, filter },
      from: (values) => values.slice(),
      get: (array, index) => array[index],
      toArray: (array) => array.slice(),
      sortNumbers: (array) => array.toSorted(byNumber),
      sortStrings: (array) => array.toSorted(),
      sortWith: (array, comparator) => array.toSorted(comparator),
      sortBy: (array, key) => array.toSorted((a, b) => byUnits(key(a), key(b))),
    };
  },
};
