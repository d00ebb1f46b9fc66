import { expect, test } from 'vitest';
import { produce } from '../../../../src';
import { createEntityAdapter } from '../../../../src/adapters/redux';
import { slotsRead } from '../../../support/reads';

const SIZE = 200_000;

test.each([false, (a, b) => a.rank - b.rank])(
  'a change reads little of the map',
  (sortComparer) => {
    const adapter = createEntityAdapter({ sortComparer });
    const { selectAll, selectIds } = adapter.getSelectors();
    const items = Array.from({ length: SIZE }, (_, id) => ({ id, rank: id }));
    let state = adapter.getInitialState({}, items);
    let id = SIZE / 2;
    for (const change of [
      (state) => adapter.updateOne(state, { id: id++, changes: { seen: true } }),
      (state) => adapter.updateOne(state, { id: id++, changes: { rank: SIZE - 9 } }),
      (state) => adapter.updateOne(state, { id: id++, changes: { id: -id } }),
      (state) => adapter.addOne(state, { id: `new${id++}`, rank: id }),
      (state) => adapter.removeOne(state, id++),
    ]) {
      for (const step of [change, (state) => produce(state, (draft) => void change(draft))]) {
        const slots = slotsRead(() => {
          state = step(state);
          selectIds(state).slice(50, 60);
          selectAll(state).at(-1);
        });
        expect(slots).toBeLessThan(8000);
      }
    }
  },
);
