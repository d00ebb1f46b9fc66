import { expect, test } from 'vitest';
import { HashMap, OrderedMap, UndoHistory, Vector } from '../../../src';
import { ensure, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { randomEdits, randomState } from '../../support/states';
import { Disk, ENGINES, exactly } from './disk';

const HOLDERS = [
  (parts) => parts,
  (parts) => ({ ...parts }),
  (parts) => Vector.from(parts),
  (parts) => new Map(parts.entries()),
  (parts) => HashMap.from(parts.entries()),
  (parts) => OrderedMap.from(parts.entries()),
  (parts) => parts.reduce((history, part) => history.commit(part), UndoHistory.of(0)),
];

function heavyState(random, depth = 2) {
  const part = () =>
    depth > 0 && random(3) === 0 ? heavyState(random, depth - 1) : randomState(random);
  const parts = range(5).map(part);
  return HOLDERS[random(HOLDERS.length)](parts.toSpliced(random(5), 0, 'é'.repeat(random(50_000))));
}

test.each([
  ['random', randomState, 70],
  ['heavy random', heavyState, 15],
])(
  '%s states, edited and reopened at random, open exactly as they were saved',
  async (_, make, runs) => {
    let [compactions, splits] = [0, 0];
    for (const seed of range(scaled(runs))) {
      const random = randomInts(seed);
      const disk = new Disk(ENGINES[seed % ENGINES.length]);
      let state = make(random);
      let journal = await disk.open();
      for (const step of range(25)) {
        await journal.save(state);
        splits += Number([...disk.data.values()].some((text) => text.includes('\n)')));
        if (step === 24 || random(5) === 0) {
          journal = await disk.open();
          ensure(exactly(journal.state) === exactly(state), `Seed ${seed} differs at step ${step}`);
          // A state that shares nothing with the loaded one has to work too.
          if (random(2)) state = journal.state;
        }
        state = randomEdits(random, state, 1 + random(4));
      }
      compactions += disk.head.generation - 1;
    }
    expect(Math.min(compactions, splits)).toBeGreaterThan(10);
  },
);
