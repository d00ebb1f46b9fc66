import { createSelector } from '@reduxjs/toolkit';
import { diff, filterSelector, reduceSelector, sortSelector } from 'perennial-collections';
import type { Cities, City } from './cities';
import type { State } from './store';

const largestFirst = (a: City, b: City): number => b.population - a.population;
const add = (a: number, b: number): number => a + b;
const rankWorld = sortSelector(largestFirst);
const totalPeople = reduceSelector((city: City) => city.population, add, 0);

/** Lower case and without accents, so that "sao" finds São Paulo. */
const searchForm = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/** A new query needs a new filter. From then on, each edit costs that filter one call. */
const selectSearch = createSelector([(state: State) => searchForm(state.query).trim()], (text) => {
  const matches = (city: City): boolean =>
    searchForm(`${city.name} ${city.country}`).includes(text);
  const [matching, ranked] = [filterSelector(matches), sortSelector(largestFirst)];
  return text === '' ? rankWorld : (cities: Cities) => ranked(matching(cities));
});

export const selectView = createSelector(
  [(state: State) => state.history, selectSearch],
  (history, search) => {
    const [matches, world] = [search(history.present), rankWorld(history.present)];
    const changes = diff(history.get(0)!, history.present);
    return { history, world, matches, people: totalPeople(matches), changes };
  },
);
