import { expect, test } from 'vitest';
import { checked, HashMap, toJS, toPlain, unmodifiable, Vector } from '../../../src';
import { asList } from '../../../src/toolbox/arrays';
import { createEntityAdapter } from '../../../src/adapters/redux';

test('a view of an unmodifiable view is that view, but a checked view gets its own', () => {
  for (const source of [[1], Vector.of(1), new Set([1]), HashMap.from([[1, 1]])]) {
    const view = unmodifiable(source);
    expect(unmodifiable(view) === view).toBe(true);
  }
  expect(() => unmodifiable(checked([1], Boolean)).push(2)).toThrow(/unmodifiable/);
  expect(() => unmodifiable(checked(new Set(), Boolean)).add(2)).toThrow(/unmodifiable/);
});

test.each([toPlain, toJS])(
  '%o copies views, so that the result stays as it is and can be cloned',
  (convert) => {
    const source = [1];
    const adapter = createEntityAdapter();
    const ids = adapter.getSelectors().selectIds(adapter.getInitialState({}, [{ id: 1 }]));
    const views = [
      unmodifiable(source),
      unmodifiable(Vector.of(1)),
      checked(source, Boolean),
      asList(source),
      ids,
    ];
    const plain = convert({ views, set: unmodifiable(new Set([1])) });
    source[0] = 2;
    const clone = structuredClone(plain);
    expect([clone.views, [...clone.set]]).toEqual([views.map(() => [1]), [1]]);
  },
);
