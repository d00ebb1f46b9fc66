import {
  checked,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  SortedList,
  SortedMap,
  SortedSet,
  UndoHistory,
  unmodifiable,
  Vector,
} from '../../../src';
import { installFormatters } from '../../../src/adapters/devtools';
import { createEntityAdapter } from '../../../src/adapters/redux';
import { range } from '../../support/helpers';

installFormatters();
installFormatters();
export const [formatter, ...others] = globalThis.devtoolsFormatters;

export const textOf = (markup) =>
  typeof markup === 'string'
    ? markup
    : markup[0] === 'object'
      ? `${markup[1].object}`
      : markup.slice(2).map(textOf).join('');
export const pageIn = (row) => row[2][0] === 'object' && row.length === 3 && row[2][1].object;

/** The text of every row, with each range opened. */
export function everyRow(value) {
  return formatter
    .body(value)
    .slice(2)
    .flatMap((row) => (pageIn(row) ? everyRow(pageIn(row)) : textOf(row)));
}

export function subjects(size) {
  const [values, entries] = [range(size), range(size).map((n) => [n, n])];
  const collections = [
    ...[Vector, HashSet, OrderedSet, SortedSet, SortedList].map((Class) => Class.from(values)),
    ...[HashMap, OrderedMap, SortedMap].map((Class) => Class.from(entries)),
  ];
  const adapter = createEntityAdapter();
  return [
    ...collections,
    ...collections.map((each) => each.toBuilder()),
    ...collections.map((each) => unmodifiable(each)),
    checked(collections[0].toBuilder(), Number.isInteger),
    adapter.getSelectors().selectIds(
      adapter.setAll(
        adapter.getInitialState(),
        values.map((id) => ({ id })),
      ),
    ),
    values.reduce((history, n) => history.commit(n), UndoHistory.of(0)),
  ];
}
