import { expect, test, vi } from 'vitest';
import { HashMap, Vector } from '../../../../src';
import { JournalConflictError, levelStorage, openJournal } from '../../../../src/storage/journal';
import { boom, range } from '../../../support/helpers';
import { Disk, rejection } from '../disk';
import { Database, openTab, settle, storeOf } from './database';

const initial = {
  notes: Vector.empty(),
  rows: HashMap.from(range(200).map((id) => [id, { id }])),
  time: 0,
};
const note = (text) => (state) => ({ notes: state.notes.push(text) });
const notesOf = (tab) => [...tab.store.getState().notes];

async function twoTabs(options = {}) {
  const database = new Database();
  await (await openJournal(database.connect(), { initial })).save(initial);
  const tabs = [
    await openTab(database, initial, options),
    await openTab(database, initial, options),
  ];
  await settle();
  return [database, ...tabs];
}

test("each tab sees the other's saves, reads only their records, and keeps what did not change", async () => {
  const [database, a, b] = await twoTabs();
  const { rows } = b.store.getState();
  database.reads = 0;
  a.edit(note('a'));
  await settle();
  expect([notesOf(b), b.store.getState().rows === rows, database.reads]).toEqual([['a'], true, 1]);
  expect(b.journal.state).toBe(b.store.getState());
  const { head } = database;
  database.wakeAll();
  await settle();
  b.edit(note('b'));
  await settle();
  // Each save was one record, so nothing was echoed or written whole.
  expect([notesOf(a), database.generation, database.records.size, head === database.head]).toEqual([
    ['a', 'b'],
    1,
    4,
    false,
  ]);
});

test('two tabs that both begin with nothing stored keep both their edits', async () => {
  const database = new Database();
  const [a, b] = [await openTab(database, initial), await openTab(database, initial)];
  await settle();
  expect(database.head).toBe(undefined);
  a.edit(note('a'));
  b.edit(note('b'));
  await settle();
  expect([notesOf(a), notesOf(b), a.errors, b.errors]).toEqual([['a', 'b'], ['a', 'b'], [], []]);
});

test.each([true, false])(
  'after a compaction a tab keeps its objects; with notices, it loads nothing (%s)',
  async (hasNotices) => {
    const [database, a, b] = await twoTabs();
    const { rows } = b.store.getState();
    // A real compaction takes long enough for the other tabs to read the save before it.
    database.intercept = async (work, kind) => (kind === 'write' && (await settle()), work());
    if (!hasNotices) database.deliver = () => {};
    const header = vi.spyOn(database.records, 'get');
    for (let n = 1; database.generation < 3; n++) {
      a.edit(() => ({ time: `${n}`.repeat(500) }));
      await a.journal.save(a.store.getState());
    }
    database.wakeAll();
    await settle();
    expect(b.store.getState()).toEqual(a.store.getState());
    expect([
      b.store.getState().rows === rows,
      header.mock.calls.some(([key]) => key === 'a0'),
    ]).toEqual([true, !hasNotices]);
  },
);

test('a conflict goes to resolve, or to onError if it drops an edit', async () => {
  const clash = async (options) => {
    const [, a, b] = await twoTabs(options);
    a.edit(({ rows }) => ({ rows: rows.delete(1), time: 1 }));
    b.edit(({ rows }) => ({ rows: rows.set(1, { id: 1, text: 'b' }), time: 2 }));
    await settle();
    expect(a.store.getState()).toEqual(b.store.getState());
    return [a.store.getState().rows.get(1), a.store.getState().time, b.errors];
  };
  const [row, time, [error, ...more]] = await clash();
  expect([row, time, more, error.cause.mine]).toEqual([undefined, 2, [], { id: 1, text: 'b' }]);
  expect(String(error)).toMatch('JournalConflictError: An edit at ["rows", 1] was dropped');
  expect(await clash({ resolve: ({ mine, theirs }) => theirs ?? mine })).toEqual([
    { id: 1, text: 'b' },
    1,
    [],
  ]);
});

test.each([
  [true, false],
  [false, false],
  [true, true],
  [false, true],
])(
  'a write in doubt (committed: %s) is stored once after another tab has written (and compacted: %s)',
  async (isCommitted, compacts) => {
    const [database, a, b] = await twoTabs();
    database.deliver = () => {};
    database.intercept = (work, kind) =>
      kind === 'write' ? (isCommitted && work(), boom()) : work();
    a.edit(note('a'));
    await settle();
    database.intercept = (work) => work();
    b.edit(note('b'));
    await settle();
    for (let n = 1; compacts && database.generation < 2; n++) {
      b.edit(() => ({ time: `${n}`.repeat(2000) }));
      await settle();
    }
    a.edit(note('c'));
    await settle();
    expect([...(await database.load()).notes].sort()).toEqual(['a', 'b', 'c']);
  },
);

test.each([0, 1, 40])(
  'a cleared storage stops the follower, even after %i new saves',
  async (saves) => {
    const [database, a, b] = await twoTabs();
    database.deliver = () => {};
    await a.journal.clear();
    for (let n = 0; n < saves; n++)
      await a.journal.save({ notes: Vector.empty(), time: `${n}`.repeat(2000) });
    const { head } = database;
    b.edit(note('secret'));
    await settle();
    b.edit(note('more'));
    await b.journal.close();
    expect([b.errors.map(String), database.head]).toEqual([
      [expect.stringMatching(/was cleared in another tab/)],
      head,
    ]);
  },
);

test('a logout, or a newer version, stops an idle follower at once', async () => {
  const [, a, b] = await twoTabs();
  await a.journal.clear();
  const [database, old] = await twoTabs();
  await openJournal(database.connect(), { initial, version: 1, migrate: (state) => state });
  await settle();
  expect([...b.errors, ...old.errors].map(String)).toEqual([
    expect.stringMatching(/cleared/),
    expect.stringMatching(/holds version 1/),
  ]);
  old.edit(note('old'));
  expect(await rejection(old.journal.save(old.store.getState()))).toBeInstanceOf(
    JournalConflictError,
  );
});

test('a journal with no apply gets a conflict, and does no harm', async () => {
  const [database, a] = await twoTabs();
  const plain = await openJournal(database.connect(), { initial });
  await plain.save({ ...plain.state, time: 5 });
  a.edit(note('a'));
  await settle();
  expect(await rejection(plain.save({ ...plain.state, time: 6 }))).toBeInstanceOf(
    JournalConflictError,
  );
  expect([await database.load(), a.errors]).toEqual([
    { ...initial, notes: Vector.of('a'), time: 5 },
    [],
  ]);
});

/** Two tabs, of which the second has an edit whose save is about to find that of the first. */
async function overtaken() {
  const [database, a, b] = await twoTabs();
  database.deliver = () => {};
  a.edit(note('a'));
  await settle();
  b.edit(note('b'));
  return [database, b];
}
const storedNotes = async (database) => [...((await database.load())?.notes ?? [])];

test('an edit just before closing is merged, and a reset of the store after it is not', async () => {
  const [database, b] = await overtaken();
  const closing = b.journal.close();
  b.store.set(initial);
  await closing;
  expect([await storedNotes(database), notesOf(b), b.errors]).toEqual([['a', 'b'], [], []]);
  expect(database.listeners.size).toBe(1);
});

test.each([
  ['closing', (tab) => tab.journal.close()],
  ['stopping', (tab) => tab.stop()],
])('a reset of the store after %s is not saved, at any moment of a pull', async (_, leave) => {
  for (const turns of range(30)) {
    const [database, a, b] = await twoTabs();
    a.edit(note('a'));
    await a.journal.save(a.store.getState());
    for (let turn = 0; turn < turns; turn++) await null;
    leave(b);
    b.store.set(null);
    await settle();
    expect([await storedNotes(database), b.store.getState(), b.errors]).toEqual([['a'], null, []]);
  }
});

test('after stopping, an overtaken save is reported, and following again stores it', async () => {
  const [database, b] = await overtaken();
  b.stop();
  await settle();
  expect([await storedNotes(database), b.errors]).toEqual([
    ['a'],
    [expect.any(JournalConflictError)],
  ]);
  b.journal.follow(b.store, { apply: b.store.set, onError: boom });
  await settle();
  expect(await storedNotes(database)).toEqual(['a', 'b']);
});

test("a new store that is followed at any moment of a save gets both tabs' edits", async () => {
  for (const turns of range(60)) {
    const [database, b] = await overtaken();
    for (let turn = 0; turn < turns; turn++) await null;
    b.stop();
    const store = storeOf(b.journal.state);
    b.journal.follow(store, { apply: store.set, onError: boom });
    await settle();
    store.set({ ...store.getState(), ...note('c')(store.getState()) });
    await settle();
    expect([await storedNotes(database), b.errors]).toEqual([['a', 'b', 'c'], []]);
  }
});

test('a logout at any moment of a merge leaves nothing', async () => {
  for (const turns of [...range(60), 'inside apply']) {
    const [database, b] = await overtaken();
    const logOut = () => (b.stop(), b.journal.clear());
    if (turns === 'inside apply') b.store.subscribe(logOut);
    for (let turn = 0; turn < turns; turn++) await null;
    if (turns !== 'inside apply') void logOut();
    await settle();
    expect([database.head, b.journal.state]).toEqual([undefined, initial]);
  }
});

test('an edit that the store has not announced yet survives a merge during a save', async () => {
  const [database, a] = await twoTabs();
  database.deliver = () => {};
  const journal = await openJournal(database.connect(), { initial });
  const store = { ...storeOf(journal.state), subscribe: () => () => {} };
  journal.follow(store, { apply: store.set, onError: boom });
  await settle();
  a.edit(note('a'));
  await settle();
  const saving = journal.save(store.getState());
  store.set({ ...store.getState(), time: 9 });
  await saving;
  await journal.close();
  expect(await database.load()).toEqual({ ...initial, notes: Vector.of('a'), time: 9 });
});

test.each(['opened', 'took in', 'saved'])(
  'a tab that only %s the first save notices a logout that the same save follows',
  async (how) => {
    const database = new Database();
    const open = () => openJournal(database.connect(), { initial });
    const early = how === 'took in' ? await openTab(database, initial) : undefined;
    const first = await open();
    await first.save(initial);
    await settle();
    database.wakeAll();
    await settle();
    const journal = early?.journal ?? (how === 'saved' ? first : await open());
    early?.stop();
    const clearer = how === 'saved' ? await open() : first;
    await clearer.clear();
    await clearer.save(initial);
    await clearer.save({ ...initial, time: 1 });

    const [store, errors] = [storeOf({ ...initial, notes: Vector.of('secret') }), []];
    journal.follow(store, { apply: store.set, onError: (error) => errors.push(String(error)) });
    await settle();
    expect([errors, await storedNotes(database)]).toEqual([[expect.stringMatching(/cleared/)], []]);
  },
);

test.each([true, false])(
  'a deletion in doubt (committed: %s) holds after another tab has compacted',
  async (isCommitted) => {
    const [database, a, b] = await twoTabs();
    a.edit(() => ({ notes: Vector.of('x', 'y') }));
    await settle();
    database.deliver = () => {};
    database.intercept = (work, kind) =>
      kind === 'write' ? (isCommitted && work(), boom()) : work();
    a.edit(({ notes }) => ({ notes: notes.shift() }));
    await settle();
    database.intercept = (work) => work();
    b.edit(note('z'));
    for (let n = 1; database.generation < 2; n++) {
      b.edit(() => ({ time: `${n}`.repeat(2000) }));
      await settle();
    }
    database.wakeAll();
    await settle();
    expect(await storedNotes(database)).toEqual(['y', 'z']);
  },
);

test("a listener that saves the journal's state undoes nobody's edit", async () => {
  const [database, a, b] = await twoTabs();
  b.store.subscribe(() => b.journal.save(b.journal.state));
  a.edit(note('a'));
  await settle();
  expect([...(await database.load()).notes]).toEqual(['a']);
});

test('a state given to save is merged too', async () => {
  const [database, a, b] = await twoTabs();
  a.edit(note('a'));
  await b.journal.save({ ...b.journal.state, time: 7 });
  expect(await database.load()).toEqual({ ...initial, notes: Vector.of('a'), time: 7 });
});

test.each([
  ['throws', () => boom, /boom/],
  ['does nothing', () => () => {}, /apply did not change the store/],
])(
  "an apply that %s stops the follower, and the other tab's edit stays",
  async (_, makeApply, message) => {
    const [database, a] = await twoTabs();
    const broken = await openTab(database, initial, { apply: makeApply() });
    await settle();
    a.edit(note('a'));
    broken.edit(note('lost'));
    await settle();
    await broken.journal.close();
    expect(broken.errors.map(String)).toEqual([expect.stringMatching(message)]);
    expect([...(await database.load()).notes]).toEqual(['a']);
  },
);

test('a resolve that throws loses nothing, and is asked again', async () => {
  const resolve = vi.fn(({ mine }) => mine).mockImplementationOnce(boom);
  const [database, a, b] = await twoTabs({ resolve });
  a.edit(() => ({ time: 1 }));
  b.edit(() => ({ time: 2 }));
  await settle();
  database.wakeAll();
  await settle();
  expect([a.store.getState().time, b.errors.map(String)]).toEqual([2, ['Error: boom']]);
});

test('stores that stamp each state that they are given are stopped', async () => {
  const database = new Database();
  let time = 0;
  const tabs = [];
  for (const i of [0, 1])
    tabs[i] = await openTab(database, initial, {
      apply: (state) => tabs[i].store.set({ ...state, time: ++time }),
    });
  tabs[0].edit(note('a'));
  await settle();
  expect(tabs.flatMap((tab) => tab.errors).map(String)).toEqual([
    expect.stringMatching(/answer each other for ever/),
  ]);
  expect(time).toBeLessThan(20);
});

test('apply needs IndexedDB, and the only follower', async () => {
  const [store, onError] = [storeOf(0), boom];
  const disk = new Disk('Level');
  for (const storage of [new Disk().storage, levelStorage(disk.client)]) {
    const journal = await openJournal(storage, { initial: 0 });
    expect(() => journal.follow(store, { onError, apply: store.set })).toThrow(
      /cannot test and write in one step/,
    );
  }
  const [, a] = await twoTabs();
  expect(() => a.journal.follow(store, { onError })).toThrow(/has to be the only one/);
  a.stop();
  expect(() => a.journal.follow(a.store, { onError, apply: 'yes' })).toThrow(
    /apply to be a function/,
  );
  a.journal.follow(a.store, { onError, apply: a.store.set });
});
