// @vitest-environment happy-dom
import { notifyManager, QueryClient, QueryClientProvider, useQuery } from '@tanstack/react-query';
import { act, createElement, memo } from 'react';
import { createRoot } from 'react-dom/client';
import { expect, test } from 'vitest';
import { filterSelector, mapSelector, OrderedMap, reconcile, Vector } from '../../../src';
import { counted, range } from '../../support/helpers';

globalThis.IS_REACT_ACT_ENVIRONMENT = true;
notifyManager.setScheduler(queueMicrotask);

const SIZE = 2000;
const task = (id) => ({ id, title: `Task ${id}`, urgent: id % 500 === 0, tags: ['home'] });

/** Shows the urgent tasks of a server that answers in JSON, and counts the work of each refetch. */
async function mount(collect, structuralSharing) {
  let tasks = range(SIZE).map(task);
  const queryFn = async () => ({ tasks: collect(JSON.parse(JSON.stringify(tasks))) });
  const client = new QueryClient({ defaultOptions: { queries: { structuralSharing } } });
  const isUrgent = counted((each) => each.urgent);
  const Task = counted(({ task }) => createElement('li', null, task.title));
  const Row = memo(Task);
  const urgent = filterSelector(isUrgent);
  const rows = mapSelector((task) => createElement(Row, { key: task.id, task }));
  const List = counted(() => {
    const { data } = useQuery({ queryKey: ['tasks'], queryFn });
    return createElement('ul', null, data && [...rows(urgent(data.tasks)).values()]);
  });
  const container = globalThis.document.createElement('div');
  const page = createElement(QueryClientProvider, { client }, createElement(List));
  await act(async () => createRoot(container).render(page));
  await act(() => client.refetchQueries());
  return async (change) => {
    tasks = change(tasks);
    List.calls = Task.calls = isUrgent.calls = 0;
    await act(() => client.refetchQueries());
    const shown = [...container.querySelectorAll('li')].map((item) => item.textContent);
    expect(shown).toEqual(tasks.filter((each) => each.urgent).map((each) => each.title));
    return { lists: List.calls, rows: Task.calls, tested: isUrgent.calls };
  };
}

test.each([
  ['a Vector', (tasks) => Vector.from(tasks)],
  ['an OrderedMap', (tasks) => OrderedMap.from(tasks.map((each) => [each.id, each]))],
])('with reconcile, a refetch into %s costs only what changed', async (_, collect) => {
  const refetch = await mount(collect, reconcile);
  expect(await refetch((tasks) => tasks)).toEqual({ lists: 0, rows: 0, tested: 0 });
  const renamed = await refetch((tasks) => tasks.with(500, { ...task(500), title: 'Sweep' }));
  const added = await refetch((tasks) => [task(-500), ...tasks]);
  const moved = await refetch((tasks) => [tasks[1001], ...tasks.toSpliced(1001, 1)]);
  expect([renamed, added, moved].map(({ lists, rows }) => [lists, rows])).toEqual([
    [1, 1],
    [1, 1],
    [1, 0],
  ]);
  // A Vector's selector works a leaf at a time.
  for (const { tested } of [renamed, added, moved]) expect(tested).toBeLessThanOrEqual(4 * 32);
});

test('without it, an equal refetch does all the work again', async () => {
  const refetch = await mount((tasks) => Vector.from(tasks), true);
  expect(await refetch((tasks) => tasks)).toEqual({ lists: 1, rows: 4, tested: SIZE });
});
