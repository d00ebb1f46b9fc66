import { type } from 'arktype';
import { expect, test } from 'vitest';
import { checked } from '../../src';

test("checked gives ArkType's reason, with a path only if there is one", () => {
  expect(() => checked([], type('number')).push('a')).toThrow(/at index 0: must be a number/);
  expect(() => checked([], type({ age: 'number' })).push({ age: 'a' })).toThrow(
    /at index 0: age: /,
  );
});
