import { describe, expect, it } from 'vitest';
import { mergeDeep, reconcile, toPlain } from '../../../src';
import { deepEquals } from '../../../src/state/equality/deep-equals';
import { nest, WRAPPERS } from '../../support/nested-values';

describe('deepEquals', () => {
  it.each(Object.entries(WRAPPERS))('goes 1,000 levels down %s, and no further', (_, wrap) => {
    expect(deepEquals(nest(1000, wrap, 1), nest(1000, wrap, 1))).toBe(true);
    expect(deepEquals(nest(1000, wrap, 1), nest(1000, wrap, 2))).toBe(false);
    expect(() => deepEquals(nest(1001, wrap, 1), nest(1001, wrap, 1))).toThrow(/1000 levels/);
  });
});

describe('every function', () => {
  it.each(Object.entries(WRAPPERS))('goes 1,000 levels down %s, and no further', (name, wrap) => {
    const calls = [reconcile, mergeDeep, (_, b) => toPlain(b)];
    const [a, b] = [nest(1000, wrap, 1), nest(1000, wrap, 2)];
    for (const call of calls) {
      expect(
        deepEquals(
          call(a, b),
          call === calls[2]
            ? nest(1000, /Map|obj/.test(name) ? WRAPPERS.objects : WRAPPERS.arrays, 2)
            : b,
        ),
      ).toBe(true);
      expect(() => call(wrap(a), wrap(b))).toThrow(/nested more than 1000 levels/);
    }
  });
});
