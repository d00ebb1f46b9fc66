import { loadPerennial } from '../libraries/perennial.js';
import { cities, SIZE, warmUpKinds } from '../support/data.js';

/**
 * The two rows for one way to hold the entities.
 * @param {'plain' | 'fromJS'} form
 * @returns {import('../support/types.js').Row[]}
 */
function jsonRows(form) {
  return [
    {
      name: `stringify, ${form} records`,
      prepare(lib, entries) {
        const state = lib[form](entries);
        return {
          count: entries.length,
          run: () => lib.stringify(state),
          read: (text) => lib.entries(lib.parse(text)),
        };
      },
    },
    {
      name: `parse, ${form} records`,
      prepare(lib, entries) {
        const text = lib.stringify(lib[form](entries));
        return { count: entries.length, run: () => lib.parse(text), read: lib.entries };
      },
    },
  ];
}

const itself = (entries) => entries;

/** @type {import('../support/types.js').Group} */
export default {
  title: 'JSON of 100,000 entities',
  libraries: {
    async perennial() {
      const { fromJS, OrderedMap, toJS } = await loadPerennial();
      const { parse, stringify } = await import('../../dist/node/json.js');
      return {
        ...{ parse, stringify },
        plain: (entries) => OrderedMap.from(entries),
        fromJS: (entries) => OrderedMap.from(entries.map(([id, city]) => [id, fromJS(city)])),
        entries: (map) => map.toArray().map(([id, city]) => [id, toJS(city)]),
      };
    },
    // An array of [id, record] pairs holds what the map does: its keys, its values and their order.
    'native JSON': async () => ({
      ...{ parse: JSON.parse, stringify: JSON.stringify },
      ...{ plain: itself, fromJS: itself, entries: itself },
    }),
  },
  rows: [...jsonRows('plain'), ...jsonRows('fromJS')],
  targets: { worst: 0.5 },
  warmUpData: () =>
    warmUpKinds()
      .slice(0, 3)
      .map(({ values }, kind) =>
        values.map((value) => [value, { [`field ${kind}`]: value, nested: { list: [value] } }]),
      ),
  data: async () => (await cities(SIZE)).map((city) => [city.cityId, city]),
};
