/* The adapter's snapshots of a draft look only at what was touched since the last. They must miss nothing. */
import { expect, test } from 'vitest';
import { current, produce, Vector } from '../../../../src';
import { createEntityAdapter } from '../../../../src/adapters/redux';
import { draftsIn, frozen } from '../../../state/drafts/support';
import { ensure, range } from '../../../support/helpers';
import { randomInts, scaled } from '../../../support/random';

const adapter = createEntityAdapter();
const { selectEntities } = adapter.getSelectors();
const entityOf = (id) => ({ id, n: 0, meta: { m: 0 }, tags: Vector.of({ t: 0 }) });

const BASES = {
  'a draft': (recipe) => recipe,
  'a nested draft': (recipe) => (d) => produce(d, recipe),
  'a map that the recipe made': (recipe) => (d) => {
    d.entities = current(d.entities).set(1, { ...entityOf(1), user: d.user });
    recipe(d);
  },
  'a map that a nested recipe made': (recipe) => (d) => {
    d.entities = produce(d.entities, (map) => void (map.get(1).user = d.user));
    recipe(d);
  },
};

test.each(Object.keys(BASES))(
  'in %s, the selectors see every write through a held draft',
  (name) => {
    for (const seed of range(scaled(60))) {
      const random = randomInts(seed);
      const base = frozen(
        adapter.getInitialState({ user: { n: 0 } }, range(seed % 2 ? 8 : 100).map(entityOf)),
      );
      let expected;
      const recipe = (d) => {
        const held = [d.user];
        const any = () => held[random(held.length)];
        const entity = () => d.entities.get(random(6)) ?? {};
        const steps = [
          () => held.push(entity()),
          () => held.push(entity().meta ?? {}),
          () => held.push(entity().tags?.slice(0).first() ?? {}),
          () => held.push(d.entities.filter(Boolean).get(random(6)) ?? {}),
          () => (any().n = random(100)),
          () => (any().n = random(100)),
          () => (entity().user = d.user),
          () => held.push((entity().own = { user: d.user })),
          (id = random(6)) => d.entities.set(id, random(2) ? entityOf(id) : base.entities.get(id)),
          () => d.entities.delete(random(6)),
          () => d.entities.merge([[2, entityOf(2)]], (mine) => (selectEntities(d), mine)),
          () => adapter.updateOne(d, { id: random(6), changes: { seen: random(9) } }),
          () => adapter.removeOne(d, random(6)),
          (id = random(6)) => {
            adapter.setOne(d, base.entities.get(id));
            expect(JSON.stringify(d.entities.get(id))).toBe(JSON.stringify(base.entities.get(id)));
          },
        ];
        for (let left = 40; left > 0; left--) {
          steps[random(steps.length)]();
          if (random(3) > 0) continue;
          const [selected, now] = [selectEntities(d), current(d.entities)];
          ensure(JSON.stringify(selected) === JSON.stringify(now), `Seed ${seed}`);
          ensure(draftsIn(selected) === 0, `Seed ${seed} shows a draft`);
        }
        expected = JSON.stringify(current(d.entities));
      };
      const result = produce(base, BASES[name](recipe));
      expect([JSON.stringify(result.entities), draftsIn(result)], `seed ${seed}`).toEqual([
        expected,
        0,
      ]);
    }
  },
);
