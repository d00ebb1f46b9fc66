import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';
import { ClassicLevel } from 'classic-level';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { JournalConflictError, levelStorage, openJournal } from '../../../../src/storage/journal';
import { LARGE, SMALL, statesOf } from './states';

const scratch = mkdtempSync(join(tmpdir(), 'perennial-level-'));
const WRITER = join(scratch, 'writer.cjs');
const small = statesOf(SMALL);
let folder;

beforeAll(() => {
  symlinkSync(resolve('node_modules'), join(scratch, 'node_modules'));
  buildSync({
    entryPoints: [`${import.meta.dirname}/level-writer.ts`],
    outfile: WRITER,
    bundle: true,
    platform: 'node',
    packages: 'external',
  });
});
beforeEach(() => void (folder = mkdtempSync(join(scratch, 'db-'))));
afterAll(() => rmSync(scratch, { recursive: true }));

function database(options?) {
  const db = new ClassicLevel(folder, options);
  onTestFinished(() => db.close());
  return db;
}
const open = (db) => openJournal(levelStorage(db), { initial: small.first });
const argumentsOf = (task, shape) => [WRITER, task, folder, JSON.stringify(shape)];
const linesOf = (task, shape) =>
  execFileSync(process.execPath, argumentsOf(task, shape), { encoding: 'utf8' }).trim().split('\n');

/** Enough to compact several times. */
async function saveSteps(journal, count = 60) {
  for (let i = 0; i < count; i++) await journal.save(small.next(journal.state));
}

/** Kills a writer a while after it has made some saves, and gives the last that it saw resolve. */
async function killWriter(shape, saves, delay) {
  const child = spawn(process.execPath, argumentsOf('loop', shape), {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(() => void child.kill('SIGKILL'));
  const lines = [];
  createInterface(child.stdout).on('line', (line) => {
    if (lines.push(line) === saves) setTimeout(() => child.kill('SIGKILL'), delay);
  });
  expect(await once(child, 'close')).toEqual([null, 'SIGKILL']);
  expect(lines.filter((line) => !/^\d+$/.test(line))).toEqual([]);
  return Number(lines.at(-1));
}

test.each([
  ['one record', SMALL, 10],
  ['several records', LARGE, 1],
])('a process killed again and again loses no resolved save of %s', async (_, shape, saves) => {
  const { isWhole } = statesOf(shape);
  const generations = new Set();
  for (let round = 0; round < 8 * Number(process.env.PERENNIAL_RUNS ?? 1); round++) {
    const resolved = await killWriter(shape, saves, (round * 13) % 60);
    const db = database();
    const { state } = await open(db);
    expect(state.step).toBeOneOf([resolved, resolved + 1]);
    expect(isWhole(state)).toBe(true);
    generations.add((await db.get('journal:head')).split(' ')[2]);
    // What the killed writers left does not pile up.
    const stored = (await db.values().all()).join('').length;
    expect(stored).toBeLessThan(4 * JSON.stringify(state).length + 20_000);
    await db.close();
  }
  expect(generations.size).toBeGreaterThan(2);
});

test.skipIf(spawnSync('prlimit').error)(
  'after a write is cut short, no save resolves until the database has been reopened',
  async () => {
    const shape = { rows: 20, width: 800, changed: 20 };
    const lines = linesOf('fillDisk', shape);
    expect(lines).toEqual(['1', 'LEVEL_IO_ERROR', expect.stringMatching(/open it again/), '4']);
    expect((await open(database())).state).toEqual(statesOf(shape).at(4));
  },
);

test('a second process is refused, and the first goes on', async () => {
  const db = database();
  const journal = await open(db);
  await saveSteps(journal, 1);
  expect(linesOf('open', SMALL)).toEqual(['JournalConflictError']);
  await saveSteps(journal, 1);
  expect((await open(db)).state).toEqual(small.at(2));
});

test('a database that cannot be opened says why', async () => {
  const error = await open(database({ createIfMissing: false })).catch((error) => error);
  expect(error.cause.message).toMatch(/does not exist/);
});

test('a closed database rejects the save and stays closed, and the next save holds everything', async () => {
  const db = database();
  const journal = await open(db);
  await saveSteps(journal, 1);
  await db.close();
  await expect(saveSteps(journal, 1)).rejects.toMatchObject({ code: 'LEVEL_DATABASE_NOT_OPEN' });
  expect(db.status).toBe('closed');
  await db.open();
  await saveSteps(journal, 1);
  expect((await open(db)).state).toEqual(small.at(3));
});

test('journals in sublevels keep to their own keys', async () => {
  const db = database();
  const places = [db, db.sublevel('a'), db.sublevel('a').sublevel('b')];
  const journals = await Promise.all(places.map(open));
  const others = ['journal', 'journal;', 'a', 'z'];
  for (const place of places) for (const key of others) await place.put(key, 'mine');
  await Promise.all(journals.map((journal, i) => saveSteps(journal, 40 + i)));
  for (const [i, place] of places.entries()) {
    expect((await open(place)).state).toEqual(small.at(40 + i));
    expect(await place.getMany(others)).toEqual(others.map(() => 'mine'));
  }
});

test('a write through a sublevel is synced', async () => {
  const db = database();
  const batch = vi.spyOn(db, '_batch');
  await saveSteps(await open(db.sublevel('a').sublevel('b')), 2);
  expect(new Set(batch.mock.calls.map(([, options]) => options.sync))).toEqual(new Set([true]));
});

test('of two writers on two objects for one sublevel, one wins', async () => {
  const db = database();
  const journals = [await open(db.sublevel('a')), await open(db.sublevel('a'))];
  const results = await Promise.allSettled(journals.map(({ save }, i) => save(small.at(i + 1))));
  expect(results.map(({ reason }) => reason)).toEqual([
    undefined,
    expect.any(JournalConflictError),
  ]);
  expect((await open(db.sublevel('a'))).state).toEqual(small.at(1));
});

test.each([
  { keyEncoding: 'hex', valueEncoding: 'json' },
  { keyEncoding: 'view', valueEncoding: 'buffer' },
])('the default encodings make no difference: %o', async (encodings) => {
  const db = database(encodings);
  await saveSteps(await open(db));
  await saveSteps(await open(db.sublevel('a', encodings)));
  await db.close();
  const plain = database();
  expect((await open(plain)).state).toEqual(small.at(60));
  expect((await open(plain.sublevel('a'))).state).toEqual(small.at(60));
  expect((await plain.keys().all()).length).toBeLessThan(60);
});
