import { expect, test } from 'vitest';
import { synchronized, Vector } from '../../../src';
import { boom } from '../../support/helpers';

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const slowPush = (value, milliseconds) => async (list) => (
  await pause(milliseconds),
  list.push(value)
);

test('without it, an update is lost across an await', async () => {
  let list = Vector.empty();
  const update = async (change) => (list = await change(list));
  await Promise.all([update(slowPush('a', 5)), update(slowPush('b', 1))]);
  expect(list.size).toBe(1);
});

test('with it, updates run one at a time in call order', async () => {
  const { get, update } = synchronized(Vector.empty());
  const results = await Promise.all([
    update(slowPush('a', 5)),
    update((list) => list.push('b')),
    update(slowPush('c', 1)),
  ]);
  expect(results.map((list) => list.join(''))).toEqual(['a', 'ab', 'abc']);
  expect(get()).toBe(results[2]);
});

test('an update that fails rejects its own promise, and leaves the value', async () => {
  const { update } = synchronized(1);
  const outcomes = await Promise.allSettled([
    update(boom),
    update(async () => boom()),
    update(5),
    update((n) => n + 1),
  ]);
  expect(outcomes.map(({ value, reason }) => value ?? reason.name)).toEqual([
    'Error',
    'Error',
    'TypeError',
    2,
  ]);
});

test('listeners hear of each change until they unsubscribe', async () => {
  const { get, update, subscribe } = synchronized(0);
  const heard = [];
  const listener = (value) => heard.push([value, get()]);
  const [first, second] = [subscribe(listener), subscribe(listener)];
  await update(() => 1);
  first();
  await update(() => 1);
  await update(() => 2);
  second();
  await update(() => 3);
  expect(heard).toEqual([
    [1, 1],
    [1, 1],
    [2, 2],
  ]);
  expect(() => subscribe()).toThrow(TypeError);
});

test('a listener that throws stops neither the others nor later updates', async () => {
  const { get, update, subscribe } = synchronized(0);
  const heard = [];
  const stop = subscribe(() => (stop(), late(), boom()));
  subscribe((value) => heard.push(value));
  const late = subscribe(() => heard.push('too late'));
  await expect(update(() => 1)).rejects.toThrow('boom');
  await update((n) => n + 1);
  expect([get(), heard]).toEqual([2, [1, 2]]);
});
