import { createSelector } from '@reduxjs/toolkit';
import {
  comparing,
  diff,
  filterSelector,
  reduceSelector,
  reverseOrder,
  sortSelector,
} from 'perennial-collections';
import { type Cities, type City, searchForm } from './cities';
import { currentCities, type State } from './store';

const largestFirst = comparing((city: City) => city.population, reverseOrder());

function rankingSelector() {
  return sortSelector(largestFirst);
}

const rankWorld = rankingSelector();
const totalPeople = reduceSelector(
  (city: City) => city.population,
  (a, b) => a + b,
  0,
);

/** A new query needs a new filter. From then on, each edit costs that filter one call. */
const selectSearch = createSelector([(state: State) => searchForm(state.query)], (text) => {
  if (text === '') return rankWorld;
  const [matching, ranked] = [
    filterSelector((city: City) => city.searchText.includes(text)),
    rankingSelector(),
  ];
  return (cities: Cities) => ranked(matching(cities));
});

const selectOriginal = (state: State): Cities => state.versions.first()!;
const selectChanges = createSelector([selectOriginal, currentCities], diff<number, City>);

export const selectView = createSelector(
  [currentCities, selectSearch, selectChanges],
  (cities, search, changes) => {
    const matches = search(cities);
    return { world: rankWorld(cities), matches, people: totalPeople(matches), changes };
  },
);

export type View = ReturnType<typeof selectView>;
