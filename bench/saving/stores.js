// One store for each library: an edit, then the 20 largest towns and the sum of all towns.
import { MemoryStorage } from './memory-storage.js';

const TOP = 20;
const TOWN = 100_000;
const BAND = 2000;
const isTown = (city) => city.population >= TOWN;
const populationOf = (city) => city.population;

/**
 * @typedef {object} Store
 * @property {(id: string, population: number) => unknown} edit
 * @property {() => { top: number[], sum: number }} view
 * @property {() => Promise<unknown>} [save] Resolves once the storage has the state.
 * @property {() => Promise<object[]>} [stored] The entities, read back from the storage.
 */

function sliceOf({ createSlice }, adapter, cities) {
  const initialState = adapter.getInitialState({}, cities);
  const { actions, reducer } = createSlice({
    name: 'cities',
    initialState,
    reducers: { updated: adapter.updateOne },
  });
  return { reducer, update: (id, population) => actions.updated({ id, changes: { population } }) };
}

/** One pass, which is several times faster than a sort. */
function largest(towns) {
  const top = [];
  for (const { population } of towns) {
    if (top.length === TOP && population <= top[TOP - 1]) continue;
    top.splice(top.findLastIndex((other) => other >= population) + 1, 0, population);
    top.length = Math.min(top.length, TOP);
  }
  return top;
}

/** @type {Record<string, (cities: object[]) => Promise<Store>>} */
export const STORES = {
  async perennial(cities) {
    const toolkit = await import('@reduxjs/toolkit');
    const { filterSelector, reduceSelector, sortSelector } =
      await import('../../dist/node/index.js');
    const { keyValueStorage, openJournal } = await import('../../dist/node/journal.js');
    const { createEntityAdapter } = await import('../../dist/node/redux.js');
    const { reducer, update } = sliceOf(toolkit, createEntityAdapter(), cities);
    const store = toolkit.configureStore({ reducer: { cities: reducer } });
    const selectTowns = filterSelector(isTown);
    const ranked = sortSelector((a, b) => b.population - a.population);
    const total = reduceSelector(populationOf, (a, b) => a + b, 0);
    const storage = keyValueStorage(new MemoryStorage(), 'app');
    const open = () => openJournal(storage, { initial: undefined });
    const journal = await open();
    return {
      edit: (id, population) => store.dispatch(update(id, population)),
      view() {
        const towns = selectTowns(store.getState().cities.entities);
        const top = ranked(towns).slice(0, TOP).toArray().map(populationOf);
        return { top, sum: total(towns) };
      },
      save: () => journal.save(store.getState()),
      stored: async () => [...(await open()).state.cities.entities.values()],
    };
  },

  async 'redux-toolkit'(cities) {
    // Its own copy of Immer, which is not the benchmark's.
    (await import('../../node_modules/immer/dist/immer.mjs')).setAutoFreeze(false);
    const toolkit = await import('@reduxjs/toolkit');
    const { persistReducer, persistStore } = await import('redux-persist');
    const { combineReducers, configureStore, createEntityAdapter, createSelector } = toolkit;
    const adapter = createEntityAdapter();
    const { reducer, update } = sliceOf(toolkit, adapter, cities);
    const storage = new MemoryStorage();
    const root = combineReducers({ cities: reducer });
    const store = configureStore({ reducer: persistReducer({ key: 'app', storage }, root) });
    let persistor;
    await new Promise((loaded) => (persistor = persistStore(store, null, loaded)));
    const { selectAll } = adapter.getSelectors((state) => state.cities);
    const selectTowns = createSelector(selectAll, (all) => all.filter(isTown));
    const selectView = createSelector(selectTowns, (towns) => ({
      top: largest(towns),
      sum: towns.reduce((sum, town) => sum + town.population, 0),
    }));
    return {
      edit: (id, population) => store.dispatch(update(id, population)),
      view: () => selectView(store.getState()),
      save: () => persistor.flush(),
      async stored() {
        const slices = JSON.parse(await storage.getItem('persist:app'));
        return Object.values(JSON.parse(slices.cities).entities);
      },
    };
  },

  // Live queries, with the index that lets an ordered query with a limit load only its first rows.
  async 'tanstack-db'(cities) {
    const db = await import('@tanstack/db');
    const collection = db.createCollection(
      db.localOnlyCollectionOptions({ getKey: (city) => city.id, initialData: cities }),
    );
    collection.createIndex(populationOf, { indexType: db.BTreeIndex });
    const towns = (query) =>
      query.from({ city: collection }).where(({ city }) => db.gte(city.population, TOWN));
    const top = db.createLiveQueryCollection((query) =>
      towns(query)
        .orderBy(({ city }) => city.population, 'desc')
        .limit(TOP),
    );
    // It adds up a whole group again after a change, so small groups are many times faster than one.
    const total = db.createLiveQueryCollection((query) =>
      towns(query)
        .groupBy(({ city }) => city.country)
        .select(({ city }) => ({ country: city.country, sum: db.sum(city.population) })),
    );
    for (const query of [top, total]) {
      query.subscribeChanges(() => {});
      await query.preload();
    }
    return {
      edit: (id, population) =>
        collection.update(id, (city) => void (city.population = population)).isPersisted.promise,
      view: () => ({
        top: top.toArray.map(populationOf),
        sum: total.toArray.reduce((all, { sum }) => all + sum, 0),
      }),
    };
  },

  // A sorted index and a metric, which it keeps up to date. Its queries sort afresh on each read.
  async tinybase(cities) {
    const { createIndexes, createMetrics, createStore } = await import('tinybase');
    const table = Object.fromEntries(cities.map((city) => [city.id, city]));
    const store = createStore().setTable('cities', table);
    const townsOnly = (getCell) => (getCell('population') >= TOWN ? getCell('population') : 0);
    // It sorts a whole slice again after a change, so small slices are many times faster than one.
    const bandOf = (getCell) =>
      townsOnly(getCell) ? `${Math.floor(townsOnly(getCell) / BAND)}` : [];
    const falling = (a, b) => b - a;
    const indexes = createIndexes(store);
    indexes.setIndexDefinition('size', 'cities', bandOf, 'population', falling, falling);
    const metrics = createMetrics(store).setMetricDefinition('people', 'cities', 'sum', townsOnly);
    return {
      edit: (id, population) => store.setCell('cities', id, 'population', population),
      view() {
        const ids = [];
        for (const band of indexes.getSliceIds('size'))
          if (ids.push(...indexes.getSliceRowIds('size', band)) >= TOP) break;
        const top = ids.slice(0, TOP).map((id) => store.getCell('cities', id, 'population'));
        return { top, sum: metrics.getMetric('people') };
      },
    };
  },
};
