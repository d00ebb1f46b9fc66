/* A journal that is opened under other comparators or classes than it was written with. */
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import {
  HashMap,
  HashSet,
  SortedList,
  SortedMap,
  SortedSet,
  UndoHistory,
  Vector,
} from '../../../src';
import { createCodec } from '../../../src/storage/json';
import { boom, Key, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { Money, Point } from '../json/fixtures';
import { Disk, diskWith } from './disk';

const [de, sv] = ['de', 'sv'].map((language) => new Intl.Collator(language).compare);
const under = (byName, classes = {}) => ({
  codec: createCodec({ comparators: { byName }, classes }),
});

describe('what 957f430 wrote', () => {
  const golden = (name) => {
    const text = readFileSync(`${import.meta.dirname}/golden/957f430/${name}.json`, 'utf8');
    return new Disk(undefined, Object.entries(JSON.parse(text)));
  };

  test('in German opens in Swedish with the same names, also for migrate', async () => {
    const swedish = ['Anna', 'Cia', 'Zoe', 'Ärla'];
    expect([...(await golden('german').load(under(sv))).names]).toEqual(swedish);
    const migration = { version: 1, migrate: ({ names }) => [...names] };
    expect(await golden('german').load({ ...under(sv), ...migration })).toEqual(swedish);
  });

  test('and so does each version of a history', async () => {
    const { h } = await golden('german-history').load(under(sv));
    expect([...h].map((names) => [...names].join(' '))).toEqual([
      'Anna Bo Cia Zoe Ärla',
      'Anna Cia Zoe Ärla',
      'Anna Zoe Ärla Örn',
    ]);
  });

  test('takes further changes in Swedish, which open in either language', async () => {
    const disk = golden('german');
    const journal = await disk.open(under(sv));
    await journal.save({ names: journal.state.names.delete('Cia') });
    expect([...(await disk.load(under(sv))).names]).toEqual(['Anna', 'Zoe', 'Ärla']);
    expect([...(await disk.load(under(de))).names]).toEqual(['Anna', 'Ärla', 'Zoe']);
  });

  test('opens without the class of an instance that was replaced', async () => {
    expect(await golden('replaced-instance').load()).toEqual({ avatar: null, n: 1 });
  });
});

const ORDERS = [
  (a, b) => a.n - b.n,
  (a, b) => b.n - a.n,
  (a, b) => (a.n % 7) - (b.n % 7),
  (a, b) => (a.n % 7) - (b.n % 7) || a.id - b.id,
  () => 0,
];

test('random edits of a SortedList keep their elements under any other order', async () => {
  for (const seed of range(scaled(40))) {
    const random = randomInts(seed);
    const [first, second] = [ORDERS[random(5)], ORDERS[random(5)]];
    let id = 0;
    // A long text makes the list so heavy that it is stored in parts.
    const row = () => ({ id: id++, n: random(30), text: 'x'.repeat(seed % 8 === 0 ? 900 : 0) });
    const lists = [SortedList.from(range(random(90)).map(row), first)];
    for (let step = 0; step < 12; step++) {
      const list = lists.at(-1);
      const rest = list.size > 0 ? list.deleteAt(random(list.size)) : list;
      lists.push(
        random(9) === 0 ? lists[random(lists.length)] : rest.addAll(range(random(3)).map(row)),
      );
    }
    const history = lists.reduce((h, list) => h.commit(list), UndoHistory.of(lists[0]));
    const disk = await diskWith(
      lists.map((list) => ({ list })),
      under(first),
    );
    const found = [
      [(await disk.load(under(second))).list, lists.at(-1)],
      ...[...under(second).codec.parse(under(first).codec.stringify(history))].map((list, i) => [
        list,
        history.get(i),
      ]),
    ];
    const idsOf = (list) => [...list].map(({ id }) => id).sort((a, b) => a - b);
    for (const [list, saved] of found) {
      expect(idsOf(list), `seed ${seed}`).toEqual(idsOf(saved));
      expect([...list], `seed ${seed}`).toEqual(
        first === second ? [...saved] : [...list].sort(second),
      );
    }
  }
});

test('elements that tie in both orders keep their places among each other', async () => {
  const byLetter = (a, b) => a[0].localeCompare(b[0]);
  const padding = range(40).map((n) => `m${n}`);
  const lists = [
    ['a1', 'a3', 'z'],
    ['a1', 'a2', 'a3', 'z'],
    ['a0', 'a2', 'a3', 'z'],
  ];
  const states = lists.map((list) => [SortedList.from([...list, ...padding], byLetter)]);
  const [list] = await (
    await diskWith(states, under(byLetter))
  ).load(under((a, b) => byLetter(b, a)));
  expect([...list]).toEqual(['z', ...padding, 'a0', 'a2', 'a3']);
});

test('a comparator that changes its mind while the journal is open', async () => {
  let compare = de;
  const byName = (a, b) => compare(a, b);
  const disk = new Disk();
  const journal = await disk.open(under(byName));
  await journal.save([SortedList.from(['Anna', 'Ärla', 'Bo', 'Zoe'], byName)]);
  compare = sv;
  await journal.save([SortedList.from([...journal.state[0]], byName).delete('Bo')]);
  expect([...(await disk.load(under(byName)))[0]]).toEqual(['Anna', 'Zoe', 'Ärla']);
});

describe('what later saves have replaced need not suit the codec:', () => {
  const caseless = (a, b) => a.toLowerCase().localeCompare(b.toLowerCase());
  const byX = (a, b) => (a.x < b.x ? -1 : Number(a.x > b.x));
  const old = createCodec({ comparators: { byX, de, byName: de }, classes: { Key, Money, Point } });
  const today = createCodec({ comparators: { byX, byName: caseless }, classes: { Key } });
  const [p, q] = [new Point(1, 0), new Point(2, 0)];
  const heavy = Vector.of(p, 'x'.repeat(40_000));
  const letters = SortedSet.from(['a', 'b'], de);
  const keyed = HashMap.from([[new Key(1), p]]);
  const ties = [
    { x: 1, y: 2 },
    { x: 1, y: 1 },
  ];

  test.each([
    ['an instance', [p, null]],
    ['an instance that stores itself', [new Money(1n), 1]],
    ['one in a container that was stored in parts', [heavy, heavy.shift()]],
    ['one in the past of a history', [UndoHistory.of(p).commit(1), UndoHistory.of(1)]],
    [
      'a member of a sorted set',
      [SortedSet.from([p, { x: 3 }], byX), SortedSet.from([{ x: 3 }], byX)],
    ],
    [
      'an element of a SortedList',
      [SortedList.from([...ties, q], byX), SortedList.from(ties, byX)],
    ],
    ['a value under a key that has equals', [keyed, keyed.set(new Key(1), 2)]],
    [
      'keys that only look alike',
      [
        [p, HashSet.of({}, {})],
        [0, new Set([{}, {}])],
      ],
    ],
    ['keys that have come to tie', [letters.add('A'), letters]],
    ['a key that tied for a while', [letters, letters.add('A'), letters.add('A').delete('a')]],
    [
      'the values of a sorted map',
      [
        SortedMap.from([
          [2, p],
          [10, 0],
        ]),
        SortedMap.from([
          [2, 1],
          [10, 0],
        ]),
      ],
    ],
  ])('%s', async (_, values) => {
    // The first name of a comparator is the one that is stored.
    const codec = {
      ...old,
      stringify: (value) => old.stringify(value).replaceAll('"de"', '"byName"'),
    };
    const disk = await diskWith(
      values.map((value) => ({ value })),
      { codec },
    );
    expect(disk.head.generation).toBe(1);
    const journal = await disk.open({ codec: today });
    expect(today.stringify(journal.state)).toBe(codec.stringify({ value: values.at(-1) }));
    await journal.save({ ...journal.state, more: 1 });
    expect(disk.head.generation).toBe(2);
  });

  test('a comparator that has been dropped, or a fromJSON that now throws', async () => {
    const disk = await diskWith(
      [
        [letters, new Money(1n)],
        [0, 0],
      ],
      { codec: old },
    );
    const strict = createCodec({ classes: { Money: Object.assign(class {}, { fromJSON: boom }) } });
    expect(await disk.load({ codec: strict })).toEqual([0, 0]);
  });

  test('instances without equals stay apart as keys', async () => {
    const twins = HashSet.of(new Point(1, 1), new Point(1, 1));
    const disk = await diskWith(
      [
        [new Money(1n), twins],
        [0, twins],
      ],
      { codec: old },
    );
    expect((await disk.load({ codec: createCodec({ classes: { Point } }) }))[1].size).toBe(2);
  });
});
