import { expect, test } from 'vitest';
import { filterSelector } from '../../../../src';
import { createEntityAdapter } from '../../../../src/adapters/redux';
import { counted, ensureSame, range } from '../../../support/helpers';
import { randomInts, shuffled } from '../../../support/random';

test.each([
  ['subtracts', (a, b) => a.rank - b.rank],
  ['only compares', (a, b) => (a.rank < b.rank ? -1 : a.rank > b.rank ? 1 : 0)],
])('adding 1,000 to 10,000 takes under 20,000 calls of a comparer that %s', (_, compare) => {
  const sortComparer = counted(compare);
  const adapter = createEntityAdapter({ sortComparer });
  const all = shuffled(range(11_000)).map((n, id) => ({ id, rank: n >> 1 }));
  const state = adapter.addMany(adapter.getInitialState(), all.slice(0, 10_000));
  sortComparer.calls = 0;
  const next = adapter.addMany(state, all.slice(10_000));
  expect(sortComparer.calls).toBeLessThan(20_000);
  ensureSame([...next.entities.values()], all.toSorted(compare));
});

const random = randomInts(1);

test.each([
  ['under five pinned rows', (step) => 5 - (step + 1) / 1e5],
  ['under each other', (step) => 4 + (step + 1) / 1e5],
  ['to the top of the second half', (step) => 5000 - (step + 1) / 1e5],
  ['near the top of those that were moved', (step) => 4.9 - (step + random(10)) / 1e5],
])('moving rows %s never makes a selector read many', (_, rankAt) => {
  const adapter = createEntityAdapter({ sortComparer: (a, b) => a.rank - b.rank });
  const isEven = counted((row) => row.id % 2 === 0);
  const select = filterSelector(isEven);
  let state = adapter.getInitialState(
    {},
    range(10_000).map((id) => ({ id, rank: id })),
  );
  select(state.entities);
  let most = 0;
  for (let step = 0; step < 3000; step++) {
    state = adapter.updateOne(state, { id: 9999 - step, changes: { rank: rankAt(step) } });
    isEven.calls = 0;
    select(state.entities);
    most = Math.max(most, isEven.calls);
  }
  expect(most).toBeLessThan(1000);
});
