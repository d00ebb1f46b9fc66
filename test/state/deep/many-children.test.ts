import { expect, test } from 'vitest';
import { HashMap, OrderedMap, patchDeep, SortedMap } from '../../../src';
import { range } from '../../support/helpers';

test.each([HashMap, OrderedMap, SortedMap])('patching many children of a $name', (Class) => {
  const entries = (scoreOf) => range(200).map((id) => [id, { score: scoreOf(id) }]);
  const before = Class.from(entries(() => 0));
  const scoring = (scoreOf) =>
    range(200).map((id) => ({ type: 'set', path: [id, 'score'], value: scoreOf(id) }));

  const odd = (id) => id % 2;
  const after = patchDeep(before, scoring(odd));
  expect(after).toEqual(Class.from(entries(odd)));
  expect(before).toEqual(Class.from(entries(() => 0)));
  expect(after.get(100)).toBe(before.get(100));
  expect(patchDeep(after, scoring(odd))).toBe(after);
});
