import { describe, expect, test } from 'vitest';
import { ConcurrentModificationError } from '../../../src';
import { boom, once, onCall, range } from '../../support/helpers';
import { SUBJECTS } from './subjects';

describe.each(SUBJECTS)('$name builder', (subject) => {
  const { Class, of, item, add, numberIn } = subject;

  test('reads like its collection', () => {
    const collection = of(range(70));
    const builder = collection.toBuilder();
    expect([builder.size, builder.isEmpty(), Class.builder().isEmpty()]).toEqual([70, false, true]);
    expect(builder.toArray()).toEqual(collection.toArray());
    for (const method of [Symbol.iterator, 'keys', 'values', 'entries']) {
      expect([...builder[method]()]).toEqual([...collection[method]()]);
    }
    const [seen, expected] = [[], []];
    builder.forEach((...args) => seen.push(args));
    collection.forEach((...args) => expected.push(args));
    expect(seen).toEqual(expected);
  });

  test('stays usable after build, and never alters a version', () => {
    const builder = Class.builder();
    const versions = range(150).map((n) => add(builder, n).build());
    expect(builder.build()).toBe(versions.at(-1));
    expect(builder.clear().size).toBe(0);
    expect(builder.build()).toBe(Class.empty());
    versions.forEach((version, n) => {
      subject.inspect(version);
      expect(version.equals(of(range(n + 1)))).toBe(true);
    });
  });

  test('adds and deletes in bulk', () => {
    const builder = of(range(10)).toBuilder();
    expect(builder.addAll(once(range(90, 10).map(item)))).toBe(builder);
    expect(builder.deleteWhere((...args) => numberIn(...args) >= 60)).toBe(40);
    expect(builder.build()).toEqual(of(range(60)));
  });

  test('a bulk change that fails changes nothing', () => {
    const builder = add(of(range(99)).toBuilder(), 99);
    function* failing() {
      yield item(500);
      boom();
    }
    expect(() => builder.addAll(failing())).toThrow('boom');
    expect(() => builder.addAll(5)).toThrow(/iterable, but got 5/);
    expect(() => builder.deleteWhere(onCall(90, boom, () => true))).toThrow('boom');
    expect(() => builder.deleteWhere()).toThrow(TypeError);
    expect(builder.build()).toEqual(of(range(100)));
  });

  test('a write from inside deleteWhere is kept, and fails the call', () => {
    const builder = of(range(100)).toBuilder();
    const write = onCall(
      50,
      () => add(builder, 100),
      () => true,
    );
    expect(() => builder.deleteWhere(write)).toThrow(ConcurrentModificationError);
    expect(builder.build()).toEqual(of(range(101)));
  });

  test.each([
    ['an addition', (builder) => add(builder, 99)],
    ['addAll', (builder) => builder.addAll([item(99)])],
    ['deleteWhere', (builder) => builder.deleteWhere((...args) => numberIn(...args) === 1)],
    ['clear', (builder) => builder.clear()],
  ])('%s fails the next step of an iteration', (_, change) => {
    for (const method of [Symbol.iterator, 'keys', 'values', 'entries']) {
      for (const steps of [0, 1, 3]) {
        const builder = of(range(3)).toBuilder();
        const iterator = builder[method]();
        range(steps).forEach(() => iterator.next());
        change(builder);
        expect(() => iterator.next()).toThrow(ConcurrentModificationError);
      }
    }
    const builder = of(range(3)).toBuilder();
    expect(() => builder.forEach(() => change(builder))).toThrow(ConcurrentModificationError);
  });

  test('a call that changes nothing lets an iteration go on', () => {
    const builder = of(range(50)).toBuilder();
    const seen = [];
    for (const element of builder) {
      seen.push(element);
      builder.addAll([]).deleteWhere(() => false);
      builder.build();
    }
    expect(seen).toEqual(builder.toArray());
  });
});

test.each(SUBJECTS.filter(({ Class }) => Class.prototype.set))(
  'an iteration over a $name builder sees values set during it',
  ({ of }) => {
    for (const touched of [false, true]) {
      const builder = of(range(200)).toBuilder();
      if (touched) builder.set(0, 'touched');
      const iterator = builder.values();
      iterator.next();
      for (const n of range(200)) builder.set(n, 'new');
      expect([...iterator]).toEqual(Array(199).fill('new'));
    }
  },
);
