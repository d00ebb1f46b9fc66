import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { ConcurrentModificationError, HashMap, HashSet } from '../../../src';
import { Trie } from '../../../src/collections/hash/champ/trie';
import { boom, ensure, ensureSame, Key, range, survivors } from '../../support/helpers';
import { check, randomInts } from '../../support/random';

/** A builder whose last writes have not been applied yet. */
function filled(count = 500) {
  const builder = HashMap.builder();
  for (let i = 0; i < count; i++) builder.set(i, i);
  return builder;
}

test('a long run of new keys is loaded in bulk, and writes between reads are not', () => {
  const load = vi.spyOn(Trie.prototype, 'load');
  onTestFinished(() => load.mockRestore());
  const counts = HashMap.builder();
  for (let i = 0; i < 5000; i++) counts.update(i, (n = 0) => n + 1);
  const few = HashMap.builder();
  for (let i = 0; i < 5000; i++) few.set(i % 50, i);
  expect(load.mock.calls.filter(([keys]) => keys.length > 50)).toEqual([]);
  filled(5000).build();
  const loaded = load.mock.calls.reduce((sum, [keys]) => sum + keys.length, 0);
  expect(loaded).toBeGreaterThan(4500);
});

test('runs of writes, with anything between them, give what single changes give', () => {
  const between = fc.constantFrom('size', 'get', 'has', 'delete', 'build', 'iterate', 'object');
  const runs = fc.array(fc.tuple(fc.nat(700), between), { maxLength: 6 });
  check(40, runs, fc.constantFrom(40, 1500, 1e6), fc.nat(), (program, spread, salt) => {
    const random = randomInts(salt);
    const anyKey = (n = random(spread)) =>
      [n, `k${n}`, n / 2, [NaN, -0, ''][n % 3]][n % 50 ? n % 3 : 3];
    const [builder, set, versions] = [HashMap.builder(), HashSet.builder(), []];
    let model = HashMap.empty();
    const write = (key, value) => {
      model = model.set(key, value);
      builder.set(key, value);
      set.add(key);
    };
    for (const [length, step] of program) {
      let key;
      for (let i = 0; i < length; i++) write((key = anyKey()), i);
      if (step === 'size') ensureSame([builder.size, set.size], [model.size, model.size]);
      if (step === 'get') ensureSame([builder.get(key)], [model.get(key)]);
      if (step === 'has') ensureSame([set.has(key)], [model.has(key)]);
      if (step === 'build') versions.push([builder.build(), model]);
      if (step === 'iterate') ensureSame([...builder].flat(), [...model].flat());
      if (step === 'object') write(new Key(random(9)), 0);
      if (step === 'delete') {
        ensureSame([builder.delete(key), set.delete(key)], [model.has(key), model.has(key)]);
        model = model.delete(key);
      }
    }
    for (const [built, expected] of [...versions, [builder.build(), model]]) {
      ensure(built.equals(expected), 'a version differs');
      ensureSame([...built].flat(), [...expected].flat());
    }
    ensure(set.build().equals(HashSet.from(model.keys())), 'the set differs');
  });
});

test('an iteration fails after gathered writes', () => {
  const builder = filled();
  const iterator = builder.keys();
  iterator.next();
  for (const key of range(200, 1000)) builder.set(key, 0);
  expect(() => iterator.next()).toThrow(ConcurrentModificationError);
});

test('a key whose hash throws fails at its own write, and loses no earlier one', () => {
  const builder = filled();
  expect(() => builder.set({ hashCode: boom, equals: boom }, 0)).toThrow('boom');
  expect(builder.build().equals(HashMap.from(range(500).entries()))).toBe(true);
});

test.each([
  ['toJSON', (builder) => JSON.parse(JSON.stringify(builder)).length, 500],
  ['deleteWhere', (builder) => builder.deleteWhere((value) => value >= 100), 400],
  ['addAll', (builder) => builder.addAll([[499, 'later']]).get(499), 'later'],
  ['clear', (builder) => builder.clear().size, 0],
])('%s comes after the gathered writes', (_, run, expected) => {
  expect(run(filled())).toBe(expected);
});

test('a value that was replaced is let go without a read', async () => {
  const builder = filled();
  const refs = range(3).map(() => {
    const value = {};
    builder.set(7, value);
    return new WeakRef(value);
  });
  for (let i = 0; i < 5000; i++) builder.set(7, i);
  expect(await survivors(refs)).toBe(0);
  expect(builder.get(7)).toBe(4999);
});
