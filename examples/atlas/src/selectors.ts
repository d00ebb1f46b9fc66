import { createSelector } from '@reduxjs/toolkit';
import {
  diff,
  filterSelector,
  reduceSelector,
  selectorFamily,
  sliceSelector,
  sortSelector,
} from 'perennial-collections';
import { type City, growthOf } from './cities';
import { searchForm } from './text';
import type { State } from './store';

const rankWorld = sortSelector((a: City, b: City) => b.population - a.population);
const firstPage = sliceSelector(0, 12);
const add = (a: number, b: number): number => a + b;
const totalPeople = reduceSelector((city: City) => city.population, add, 0);

/** A new text costs one pass over the ranking. From then on, each edit costs one test. */
const matching = selectorFamily((text: string) =>
  filterSelector((city: City) => searchForm(`${city.name} ${city.country}`).includes(text)),
);

export const selectView = createSelector(
  [(state: State) => state.history, (state: State) => searchForm(state.query).trim()],
  (history, text) => {
    const world = rankWorld(history.present);
    const matches = text === '' ? world : matching(text)(world);
    // A city that was edited and then edited back is another object with the same population.
    const changes = diff(history.get(0)!, history.present).filter(
      (change) => change.type === 'delete' || growthOf(change) !== 0,
    );
    const [page, people] = [firstPage(matches).toArray(), totalPeople(matches)];
    return { history, world, matches, page, people, changes };
  },
);
