import { dehydrate, hydrate, QueryClient } from '@tanstack/react-query';
import * as devalue from 'devalue';
import _ from 'lodash';
import SuperJSON from 'superjson';
import { describe, expect, test } from 'vitest';
import { HashMap, isCollection, SortedList, Vector } from '../../../src';
import { decode, encode } from '../../../src/storage/json';
import { SUBJECTS } from '../../collections/contract/subjects';
import { GOLDEN } from '../../storage/json/fixtures';

const PLAIN = { title: 'Plan', rows: [{ id: 1 }] };
const PAGE = {
  ...PLAIN,
  all: GOLDEN.collections,
  at: new Date(0),
  days: HashMap.fromObject({ first: Vector.of({ at: new Date(1), total: 2n }) }),
};

function superjson(hooked) {
  const instance = new SuperJSON();
  if (hooked) {
    instance.registerCustom(
      { isApplicable: isCollection, serialize: encode, deserialize: decode },
      'perennial',
    );
  }
  return { write: (value) => instance.stringify(value), read: (text) => instance.parse(text) };
}

function devalued(hooked) {
  const reducers = hooked ? { perennial: (value) => isCollection(value) && encode(value) } : {};
  return {
    write: (value) => devalue.stringify(value, reducers),
    read: (text) => devalue.parse(text, hooked ? { perennial: decode } : {}),
  };
}

function query(hooked) {
  const hooks = { dehydrate: { serializeData: encode }, hydrate: { deserializeData: decode } };
  const open = () => new QueryClient({ defaultOptions: hooked ? hooks : {} });
  return {
    write(value) {
      const server = open();
      server.setQueryData(['page'], value);
      return JSON.stringify(dehydrate(server));
    },
    read(text) {
      const browser = open();
      hydrate(browser, JSON.parse(text));
      return browser.getQueryData(['page']);
    },
  };
}

describe.each([
  ['superjson', superjson],
  ['devalue', devalued],
  ["TanStack Query's hydration", query],
])('%s', (_name, open) => {
  const { read, write } = open(true);

  test('carries collections, nested and at the top', () => {
    for (const value of [PAGE, ...GOLDEN.collections, Vector.empty()]) {
      expect(read(write(value))).toStrictEqual(value);
    }
  });

  test('opens what was written without the hooks', () => {
    expect(read(open(false).write(PLAIN))).toStrictEqual(PLAIN);
  });
});

test('without the hooks devalue refuses a collection, and the others deliver an array', () => {
  const value = { ids: Vector.of(1) };
  expect(() => devalued(false).write(value)).toThrow(/non-POJO/);
  for (const { read, write } of [superjson(false), query(false)]) {
    expect(read(write(value))).toStrictEqual({ ids: [1] });
  }
});

describe('lodash', () => {
  const byContent = (a, b) =>
    isCollection(a) && isCollection(b)
      ? a.constructor === b.constructor && _.isEqualWith(a.toArray(), b.toArray(), byContent)
      : undefined;
  const same = (a, b) => _.isEqualWith({ value: a }, { value: b }, byContent);

  test.each(SUBJECTS)('isEqual needs the customizer for a $name', ({ of }) => {
    expect(_.isEqual(of([1, 2]), of([1, 2]))).toBe(false);
    expect(same(of([1, 2]), of([1, 2]))).toBe(true);
    expect([same(of([1, 2]), of([1, 3])), same(of([1]), of([1]).toArray())]).toEqual([
      false,
      false,
    ]);
  });

  test('the customizer looks inside elements, and tells classes apart', () => {
    const nested = (id) => Vector.of({ tags: HashMap.fromObject({ a: [id] }) });
    expect([same(nested(1), nested(1)), same(nested(1), nested(2))]).toEqual([true, false]);
    expect(same(Vector.of(1), SortedList.of(1))).toBe(false);
  });

  test.each(SUBJECTS)('isEmpty, size and cloneDeep misjudge a $name', ({ of }) => {
    const value = of([1, 2, 3]);
    expect([_.isEmpty(of([])), _.size(value), _.cloneDeep(value)]).toStrictEqual([false, 1, {}]);
    expect(_.cloneDeep({ value }).value).toBe(value);
    expect(_.cloneDeepWith(value, (part) => (isCollection(part) ? part : undefined))).toBe(value);
  });
});
