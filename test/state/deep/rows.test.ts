/* Long lists of rows that share nothing, as two loads of one response do. */
import { expect, test } from 'vitest';
import { diffDeep, patchDeep, reconcile, Vector } from '../../../src';
import { range } from '../../support/helpers';

const SYMBOL = Symbol('field');
const rowOf = (id) => ({ id, at: { path: [id, NaN], note: undefined } });
const load = () => range(300).map(rowOf);

test.each([
  ['a nested number', (row) => (row.at.path[1] = 0)],
  ['a longer array', (row) => row.at.path.push(undefined)],
  ['another name for undefined', (row) => (row.at = { path: row.at.path, other: undefined })],
  ['a symbol field', (row) => (row.at[SYMBOL] = 1)],
  ['an object for an array', (row) => (row.at.path = { ...row.at.path })],
  ['null for undefined', (row) => (row.at.note = null)],
])('one row that differs by %s is found', (_, edit) => {
  const [before, after] = [load(), load()];
  edit(after[150]);
  expect(new Set(diffDeep(before, after).map(({ path }) => path[0]))).toEqual(new Set([150]));
  expect(patchDeep(before, diffDeep(before, after))).toStrictEqual(after);
  expect(reconcile(before, after).findIndex((row, i) => row !== before[i])).toBe(150);
  const byId = reconcile({ ...before }, { ...after });
  expect(before.filter((row, i) => row !== byId[i])).toEqual([before[150]]);
});

test('the order of fields does not count', () => {
  const [before, after] = [
    load(),
    load().map(({ id, at }, i) => (i % 50 ? { id, at } : { at, id })),
  ];
  expect(diffDeep(before, after)).toEqual([]);
  expect(reconcile(before, after)).toBe(before);
});

test.each([Array, Vector])('a move, a deletion and an insertion are three changes', (List) => {
  const rows = load();
  rows.splice(200, 0, ...rows.splice(10, 1));
  const [before, after] = [load(), rows.toSpliced(100, 1).toSpliced(260, 0, 'new')].map((each) =>
    List.from(each),
  );
  const changes = diffDeep(before, after);
  expect(changes.map(({ type }) => type).sort()).toEqual(['move', 'splice', 'splice']);
  expect(patchDeep(before, changes)).toEqual(after);
});

test('a cycle that is met while rows are hashed has its path', () => {
  const rowsOf = (first) => range(8).map((n) => ({ inner: { ...range(300), id: first + n } }));
  const [before, after] = [{ rows: rowsOf(0) }, { rows: rowsOf(10) }];
  for (const { rows } of [before, after]) rows[3].inner[7] = rows[3];
  for (const compare of [diffDeep, reconcile])
    expect(() => compare(before, after)).toThrow('$.rows[3].inner["7"]: it is cyclic');
});
