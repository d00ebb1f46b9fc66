/* What is stored and written, counted in bytes. */
import { expect, test, vi } from 'vitest';
import { HashMap, OrderedMap, setIn, UndoHistory, Vector } from '../../../src';
import { createCodec } from '../../../src/storage/json';
import { range } from '../../support/helpers';
import { randomInts } from '../../support/random';
import { Point } from '../json/fixtures';
import { Disk, diskWith } from './disk';

class Sealed {
  #text;
  constructor(text) {
    this.#text = text;
  }
  toJSON() {
    return this.#text;
  }
  static fromJSON(text) {
    return new Sealed(text);
  }
}

const codec = createCodec({ classes: { Point, Sealed } });
const sizeOf = (state) => Buffer.byteLength(codec.stringify(state));
const entity = (id) => ({ id, title: `Task number ${id}`, done: false, score: id % 97 });
const entities = (count, Class = HashMap) => Class.from(range(count).map((id) => [id, entity(id)]));
const random = randomInts();
const edit = (map, n) => setIn(map, [random(map.size), 'score'], 100 + n);
const text = (n, length = 20_000) => String(n % 10).repeat(length);
const fields = Object.fromEntries(range(60).map((n) => [`field${n}`, n]));
const rotate = (entries) => Object.fromEntries([entries.at(-1), ...entries.slice(0, -1)]);

test.each([
  ['edits', entities(300), edit, 1500],
  ['a queue', Vector.from(range(200).map(entity)), (list, n) => list.shift().push(entity(n)), 800],
  ['moves', entities(200, OrderedMap), (map, n) => map.insert(0, n % 200, map.get(n % 200)), 800],
  ['fields that change places', fields, (object) => rotate(Object.entries(object)), 200],
  [
    'the same in a history',
    UndoHistory.of(fields),
    (h) => h.amend(rotate(Object.entries(h.present))),
    200,
  ],
  [
    'a limited history',
    UndoHistory.of(entities(200), { limit: 20 }),
    (h, n) => h.commit(edit(h.present, n)),
    800,
  ],
  ['a history of texts', UndoHistory.of('', { limit: 3 }), (h, n) => h.commit(text(n)), 60],
  ['undo and redo', UndoHistory.of(0).commit(1), (h) => (h.canUndo ? h.undo() : h.redo()), 800],
  [
    'filling and clearing',
    Vector.empty(),
    (list) => (list.size ? list.clear() : Vector.from(range(9000))),
    20,
  ],
  ['instances with private state', 0, (_, n) => new Sealed(text(n)), 60],
  ['errors', 0, (_, n) => new Error(text(n)), 60],
  ['bigints', 0, (_, n) => BigInt(text(n, 5000)), 60],
  [
    'a heavy instance',
    [text(0, 900_000), 0],
    ([same], n) => [same, new Point(range(9).map(() => text(n, 90_000)))],
    20,
  ],
])('storage stays near the size of the state through %s', async (_, first, change, saves) => {
  const disk = new Disk();
  let journal = await disk.open({ codec, initial: [first] });
  for (const n of range(saves)) {
    // What decides on compaction has to outlast a session.
    if (n % 50 === 49) journal = await disk.open({ codec });
    await journal.save([change(journal.state[0], n)]);
    if (n % 7 === 0) expect(disk.size).toBeLessThan(2.5 * sizeOf(journal.state) + 12_000);
  }
  expect(disk.head.generation).toBeGreaterThan(1);
});

test.each([
  ['a field', { big: entities(5000), n: 1 }, () => ({ n: 1 })],
  ['a slice', Vector.from(range(5000).map(entity)), (list) => list.slice(0, 5)],
  ['the past', UndoHistory.of(entities(5000)).commit(0), (history) => history.clear()],
  [
    'the oldest version',
    UndoHistory.of(entities(5000), { limit: 1 }).commit(0),
    (h) => h.commit(1),
  ],
])('storage shrinks with the save that drops %s', async (_, state, shrink) => {
  const disk = await diskWith([state]);
  const journal = await disk.open();
  await journal.save(shrink(journal.state));
  expect(disk.size).toBeLessThan(1000);
});

test.each([
  ['one field', entities(3000), edit],
  [
    'a commit or an undo',
    UndoHistory.of(entities(3000), { limit: 50 }),
    (h, n) => (n % 3 === 2 ? h.undo() : h.commit(edit(h.present, n))),
  ],
  [
    'one field beside a heavy instance',
    { at: new Point(range(9).map((n) => text(n))), n: 0 },
    (state, n) => ({ ...state, n: n + 1 }),
  ],
])(
  '%s takes under 500 bytes, and at most 4 times that with compaction',
  async (_, first, change) => {
    const disk = await diskWith([first], { codec });
    const journal = await disk.open({ codec });
    const start = disk.written;
    const appends = [];
    let saves = 0;
    // It ends just after a compaction, which is the worst moment.
    for (; disk.head.generation < 3; saves++) {
      const { written, head } = disk;
      await journal.save(change(journal.state, saves));
      if (disk.head.generation === head.generation) appends.push(disk.written - written);
    }
    expect(Math.max(...appends)).toBeLessThan(500);
    const mean = appends.reduce((a, b) => a + b) / appends.length;
    expect((disk.written - start) / saves).toBeLessThan(4 * mean);
  },
);

test('no record is over 1 MB, even if a leaf is', async () => {
  const state = ['語'.repeat(1_000_000), '\0'.repeat(300_000), new Uint8Array(1_500_000)];
  const disk = await diskWith([[], state]);
  expect(disk.largest).toBeLessThan(1_000_000);
  expect(codec.stringify(await disk.load()) === codec.stringify(state)).toBe(true);
});

test.each([
  ['a map', (values) => HashMap.from(values.entries())],
  ['a history', (values) => UndoHistory.of(0).commit({ values })],
])('writing %s whole yields to the event loop', async (_, make) => {
  // The clock counts values written, so the test does not depend on the machine's speed.
  let [encoded, atLastTurn, most] = [0, 0, 0];
  const clocks = [Date, performance].map((clock) =>
    vi.spyOn(clock, 'now').mockImplementation(() => encoded / 100),
  );
  const counting = {
    ...codec,
    stringify: (value) => {
      const json = codec.stringify(value);
      encoded += json.split('Task').length - 1;
      most = Math.max(most, encoded - atLastTurn);
      return json;
    },
  };
  let turn;
  const onTurn = () => ([atLastTurn, turn] = [encoded, setImmediate(onTurn)]);
  onTurn();
  try {
    await diskWith([make(range(30_000).map(entity))], { codec: counting });
  } finally {
    clearImmediate(turn);
    for (const clock of clocks) clock.mockRestore();
  }
  expect(encoded).toBe(30_000);
  expect(most).toBeLessThan(3000);
});
