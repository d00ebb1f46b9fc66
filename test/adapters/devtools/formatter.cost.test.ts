import { expect, test } from 'vitest';
import {
  checked,
  HashMap,
  HashSet,
  OrderedMap,
  OrderedSet,
  produce,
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
import { slotsRead } from '../../support/reads';

installFormatters();
installFormatters();
const [formatter, ...others] = globalThis.devtoolsFormatters;

const textOf = (markup) =>
  typeof markup === 'string'
    ? markup
    : markup[0] === 'object'
      ? `${markup[1].object}`
      : markup.slice(2).map(textOf).join('');
const pageIn = (row) => row[2][0] === 'object' && row.length === 3 && row[2][1].object;

/** The text of every row, with each range opened. */
function everyRow(value) {
  return formatter
    .body(value)
    .slice(2)
    .flatMap((row) => (pageIn(row) ? everyRow(pageIn(row)) : textOf(row)));
}

function subjects(size) {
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

test('installing twice installs once', () => expect(others).toEqual([]));

test('the pages of each kind of value hold all its items, in order', () => {
  for (const subject of subjects(250)) {
    const expected = [...subject].map((item, i) =>
      Array.isArray(item) ? item.join(' => ') : `${i}: ${item}`,
    );
    expect(textOf(formatter.header(subject))).toMatch(/^[\w ]+\(250\).*, …[\]}]$/);
    expect(everyRow(subject).map((text) => text.replace(' (present)', ''))).toEqual(expected);
  }
});

test('it reads about as much as it shows', () => {
  const look = (subject) => {
    formatter.header(subject);
    for (let level = 0; level < 2 && subject; level++)
      subject = pageIn(formatter.body(subject).at(-1));
  };
  const large = subjects(30_000);
  for (const subject of large) expect(slotsRead(() => look(subject))).toBeLessThan(15_000);
  produce({ list: large[0], map: large[5] }, (draft) => {
    draft.list.push(1);
    for (const subject of [draft, draft.list, draft.map])
      expect(slotsRead(() => look(subject))).toBeLessThan(15_000);
  });
});

test('a builder that changes between two pages says so, and a value that throws is passed by', () => {
  const builder = HashSet.from(range(150)).toBuilder();
  const rest = pageIn(formatter.body(builder).at(-1));
  builder.clear();
  expect(textOf(formatter.body(rest))).toMatch(/modif|chang/i);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(formatter.header(proxy)).toBeNull();
  expect(formatter.hasBody(Vector.empty())).toBe(false);
});
