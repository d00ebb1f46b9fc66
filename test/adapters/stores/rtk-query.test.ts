/* Drives the manual's example for RTK Query, with a server whose answers the test decides. */
import { mkdirSync, writeFileSync } from 'node:fs';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { setIn } from '../../../src';
import { examplesIn } from '../../docs/examples';

const file = `${import.meta.dirname}/generated/rtk-query.ts`;
mkdirSync(`${import.meta.dirname}/generated`, { recursive: true });
writeFileSync(file, examplesIn('docs/rtk-query.md')[0].code);
const { api, store, server, cached } = await import(file);

const complaints = vi.spyOn(console, 'error');
const settle = () => new Promise((resolve) => setTimeout(resolve));
const titles = () => Array.from(cached().values(), ({ title }) => title);

async function refetch(...served) {
  server.list = async () => ({ data: served.map((title, i) => ({ id: i + 1, title })) });
  await store.dispatch(api.endpoints.todos.initiate(undefined, { forceRefetch: true }));
}

/** Begins a request, and gives the function that makes it succeed or fail. */
async function rename(id, title) {
  let answer;
  server.rename = () => new Promise((resolve) => (answer = resolve));
  store.dispatch(api.endpoints.rename.initiate({ id, title }));
  await settle();
  return (succeeds) => (answer(succeeds ? { data: null } : { error: 'Refused' }), settle());
}

beforeEach(() => refetch('a', 'b'));
afterEach(() => expect(complaints).not.toHaveBeenCalled());

test('a refetch keeps the unchanged rows, and the whole map if nothing has changed', async () => {
  const before = cached();
  await refetch('a', 'b');
  expect(cached()).toBe(before);
  await refetch('a', 'changed');
  expect([titles(), cached().get(1) === before.get(1)]).toEqual([['a', 'changed'], true]);
});

test.each([0, 1].flatMap((first) => [0, 1, 2, 3].map((n) => [n % 2 === 0, n < 2, first])))(
  'of two overlapping updates (succeeding: %s, %s; first to end: %i), just the failed ones are undone',
  async (one, two, first) => {
    const answers = [await rename(1, 'A'), await rename(2, 'B')];
    expect(titles()).toEqual(['A', 'B']);
    for (const i of [first, 1 - first]) await answers[i]([one, two][i]);
    expect(titles()).toEqual([one ? 'A' : 'a', two ? 'B' : 'b']);
  },
);

test('a failed update leaves a later edit of the same field', async () => {
  const answers = [await rename(1, 'A'), await rename(1, 'AA')];
  await answers[0](false);
  await answers[1](true);
  expect(titles()).toEqual(['AA', 'b']);
});

test('undo() wipes a later edit, as the manual warns', () => {
  const edit = (id, title) =>
    store.dispatch(
      api.util.updateQueryData('todos', undefined, (cache) => {
        cache.byId = setIn(cache.byId, [id, 'title'], title);
      }),
    );
  const [first] = [edit(1, 'A'), edit(2, 'B')];
  first.undo();
  expect(titles()).toEqual(['a', 'b']);
});
