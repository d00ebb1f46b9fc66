import { records } from '../libraries/records.js';
import { cities, KINDS, times } from '../support/data.js';

const COUNT = 5000;
const WEIGHED = 20_000;
const PAGE_SIZE = 20;

/** @returns {unknown} Plain data in a form in which the order of fields does not show. */
function unordered(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(unordered);
  return Object.keys(value)
    .sort()
    .map((key) => [key, unordered(value[key])]);
}

/**
 * A row that does one thing to each record.
 * @param {string} name
 * @param {(library: any, all: any[], plain: any[]) => (record: any, index: number) => unknown} prepare
 * @param {string[]} [needs]
 * @returns {import('../support/types.js').Row}
 */
function recordRow(name, prepare, needs) {
  return {
    name,
    needs,
    prepare(lib, plain) {
      const all = plain.map((city) => lib.fromJS(city));
      const operate = prepare(lib, all, plain);
      return {
        count: all.length,
        run: () => all.map(operate),
        read: (results) => unordered(lib.toJS(lib.fromJS(results))),
      };
    },
  };
}

/**
 * Rows that read and write at a path. Those of over three steps start from a page of results.
 * @param {(index: number) => (string | number)[]} pathOf
 * @returns {import('../support/types.js').Row[]}
 */
function pathRows(pathOf) {
  const steps = pathOf(0).length;
  const operations = {
    getIn: (lib) => (root, path) => lib.getIn(root, path),
    setIn: (lib) => (root, path) => lib.setIn(root, path, -1),
    updateIn: (lib) => (root, path) => lib.updateIn(root, path, mark),
  };
  return Object.entries(operations).map(([name, operation]) => ({
    name: `${name}, ${steps} steps`,
    prepare(lib, plain) {
      const pages = times(plain.length / PAGE_SIZE, (page) => ({
        query: { page, text: 'a' },
        loading: false,
        results: plain.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE),
      }));
      const roots = (steps > 3 ? pages : plain).map((root) => lib.fromJS(root));
      const paths = times(plain.length, (i) => pathOf(Math.floor(i / pages.length)));
      const operate = operation(lib);
      return {
        count: paths.length,
        run: () => paths.map((path, i) => operate(roots[i % roots.length], path)),
        read: (results) => unordered(lib.toJS(lib.fromJS(results.filter((_, i) => i % 23 === 0)))),
      };
    },
  }));
}

const mark = (value) => (typeof value === 'number' ? value + 1 : 0);

const rows = [
  recordRow('fromJS', (lib, _, plain) => (_, i) => lib.fromJS(plain[i])),
  recordRow('toJS', (lib) => (record) => lib.toJS(record)),
  recordRow('fromObject', (lib, _, plain) => (_, i) => lib.fromObject(plain[i])),
  recordRow('toObject', (lib) => (record) => lib.toObject(record)),
  recordRow('get a field', (lib) => (record) => lib.get(record, 'population')),
  recordRow('get each field in turn', (lib, _, plain) => {
    const keys = plain.map((city, i) => Object.keys(city)[i % 8]);
    return (record, i) => lib.get(record, keys[i]);
  }),
  recordRow('has an optional field', (lib) => (record) => lib.has(record, 'muni')),
  recordRow('set a field', (lib) => (record) => lib.set(record, 'population', -1)),
  recordRow('update a field', (lib) => (record) => lib.update(record, 'population', mark)),
  recordRow('add a field', (lib) => (record) => lib.set(record, 'visited', true)),
  recordRow('delete a field', (lib) => (record) => lib.delete(record, 'altName')),
  recordRow(
    'move a key',
    (lib) => (record) => lib.set(lib.delete(record, 'name'), 'name', 'Moved'),
  ),
  recordRow('merge 3 fields', (lib) => {
    const fields = lib.fromObject({ name: 'Merged', population: -1, visited: true });
    return (record) => lib.merge(record, fields);
  }),
  recordRow(
    'edit 3 fields in a batch',
    (lib) => {
      const change = (draft) =>
        draft.set('name', 'Edited').set('country', '').set('population', -1);
      return (record) => lib.edit(record, change);
    },
    ['edit'],
  ),
  recordRow(
    'map the values',
    (lib) => (record) => lib.mapValues(record, (value) => (value === '' ? null : value)),
    ['mapValues'],
  ),
  recordRow('push onto a nested list', (lib) => {
    const [path, push] = [['loc', 'coordinates'], (list) => lib.push(list, 0)];
    return (record) => lib.updateIn(record, path, push);
  }),
  ...pathRows(() => ['loc', 'type']),
  ...pathRows(() => ['loc', 'coordinates', 1]),
  ...pathRows((index) => ['results', index, 'loc', 'type']),
  ...pathRows((index) => ['results', index, 'loc', 'coordinates', 1]),
  recordRow('equals a copy', (lib, _, plain) => {
    const copies = plain.map((city) => lib.fromJS(city));
    return (record, i) => lib.equals(record, copies[i]);
  }),
  recordRow('equals an edited version', (lib, all) => {
    const edited = all.map((record) => lib.set(record, 'population', -1));
    return (record, i) => lib.equals(record, edited[i]);
  }),
  recordRow('forEach', (lib) => (record) => {
    let letters = 0;
    lib.forEach(record, (_, key) => void (letters += key.length));
    return letters;
  }),
  recordRow('for-of', (lib) => (record) => {
    let letters = 0;
    for (const entry of lib.entries(record)) letters += entry[0].length;
    return letters;
  }),
];

/** @type {import('../support/types.js').Group} */
export default {
  title: 'Records',
  libraries: records,
  floor: 'object spread',
  rows,
  targets: { mean: 3.5, worst: 1.2, memoryShare: 1 / 3 },
  // Records of several shapes, with the fields that the rows name among others.
  warmUpData: () =>
    KINDS.slice(0, 3).map(({ make }, kind) =>
      times(200, (i) => ({
        ...Object.fromEntries(times(4 + kind + (i % 3), (n) => [`field ${kind} ${n}`, make(n)])),
        ...{ population: make(i), name: make(i + 1), altName: '' },
        loc: { coordinates: [make(i), make(0)], type: make(2) },
      })),
    ),
  data: () => cities(COUNT),
  async memory(lib, heapHeldBy) {
    const convert = (some) => some.map((city) => lib.fromJS(city));
    return heapHeldBy(convert, await cities(WEIGHED)) / WEIGHED;
  },
};
