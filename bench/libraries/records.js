import { isDeepStrictEqual } from 'node:util';
import { loadPerennial } from './perennial.js';

/** Routes that Perennial and Immutable.js spell alike. */
const mapLike = {
  get: (record, key) => record.get(key),
  has: (record, key) => record.has(key),
  set: (record, key, value) => record.set(key, value),
  update: (record, key, change) => record.update(key, change),
  delete: (record, key) => record.delete(key),
  merge: (record, fields) => record.merge(fields),
  equals: (a, b) => a.equals(b),
  forEach: (record, visit) => record.forEach(visit),
  entries: (record) => record,
  toObject: (record) => record.toObject(),
  push: (list, value) => list.push(value),
};

/** @returns {any} A deep copy of plain data. */
function copy(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copy);
  const result = { ...value };
  for (const key in result) if (typeof result[key] === 'object') result[key] = copy(result[key]);
  return result;
}

/** @returns {any} Plain data with the value at a path changed, by spreading each level. */
function spreadIn(node, path, change, depth = 0) {
  if (depth === path.length) return change(node);
  const child = spreadIn(node[path[depth]], path, change, depth + 1);
  const result = Array.isArray(node) ? node.slice() : { ...node };
  result[path[depth]] = child;
  return result;
}

/** @type {Record<string, () => Promise<import('../support/types.js').Library>>} */
export const records = {
  async perennial() {
    const { fromJS, getIn, OrderedMap, setIn, toJS, updateIn } = await loadPerennial();
    return {
      ...mapLike,
      ...{ fromJS, toJS, getIn, setIn, updateIn },
      fromObject: (object) => OrderedMap.fromObject(object),
      edit: (record, change) => record.edit(change),
      mapValues: (record, change) => record.mapValues(change),
    };
  },

  // Its fromJS gives a Map, which keeps no order and is quicker than its OrderedMap.
  async immutable() {
    const { fromJS, Map } = await import('immutable');
    return {
      ...mapLike,
      fromJS: (value) => fromJS(value),
      toJS: (record) => record.toJS(),
      getIn: (root, path) => root.getIn(path),
      setIn: (root, path, value) => root.setIn(path, value),
      updateIn: (root, path, change) => root.updateIn(path, change),
      fromObject: (object) => Map(object),
      edit: (record, change) => record.withMutations(change),
      mapValues: (record, change) => record.map(change),
    };
  },

  'object spread': async () => ({
    fromJS: copy,
    toJS: copy,
    fromObject: (object) => ({ ...object }),
    toObject: (record) => ({ ...record }),
    get: (record, key) => record[key],
    has: (record, key) => key in record,
    set: (record, key, value) => ({ ...record, [key]: value }),
    update: (record, key, change) => ({ ...record, [key]: change(record[key]) }),
    delete(record, key) {
      const rest = {};
      for (const other in record) if (other !== key) rest[other] = record[other];
      return rest;
    },
    merge: (record, fields) => ({ ...record, ...fields }),
    equals: isDeepStrictEqual,
    forEach(record, visit) {
      for (const key in record) visit(record[key], key);
    },
    entries: Object.entries,
    push: (array, value) => [...array, value],
    getIn: (root, path) => path.reduce((node, key) => node[key], root),
    setIn: (root, path, value) => spreadIn(root, path, () => value),
    updateIn: spreadIn,
  }),
};
