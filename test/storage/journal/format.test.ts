import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { codec, GOLDEN_2 } from '../json/fixtures';
import { Disk, diskWith, exactly } from './disk';
import { GOLDEN, STATES } from './fixtures';
import { canonical, readJournal, readValue } from './reader';

const FOLDER = `${import.meta.dirname}/golden/v1`;
const dumpOf = (name) => JSON.parse(readFileSync(`${FOLDER}/${name}.json`, 'utf8'));
const expected = (state) => canonical(readValue(codec.encode(state)));

test.each(Object.entries(GOLDEN))(
  'the golden journal %s opens, and takes a save',
  async (name, { version, state }) => {
    const disk = new Disk(undefined, Object.entries(dumpOf(name)));
    const journal = await disk.open({ codec, version });
    expect(exactly(journal.state)).toBe(exactly(state));
    expect(expected(journal.state)).toBe(expected(state));
    await journal.save({ ...journal.state, title: 'new' });
    expect(expected(await disk.load({ codec, version }))).toBe(
      expected({ ...state, title: 'new' }),
    );
  },
);

test.each(Object.entries(GOLDEN))(
  'a reader written from the manual opens %s',
  (name, { version, state }) => {
    const read = readJournal(dumpOf(name), 'journal');
    expect([canonical(read.state), read.version]).toEqual([expected(state), version]);
  },
);

test('and what is written today', async () => {
  const heavy = { ...STATES[3], undo: STATES[3].undo.commit(['é'.repeat(270_000)]) };
  for (const states of [STATES, [STATES[0], heavy]]) {
    const { data } = await diskWith(states, { codec });
    expect(canonical(readJournal(Object.fromEntries(data), 'journal').state)).toBe(
      expected(states.at(-1)),
    );
  }
});

test('and the versions of the golden history', () => {
  const file = `${import.meta.dirname}/../json/golden/v2/histories.json`;
  const { versions } = readValue(JSON.parse(readFileSync(file, 'utf8'))).items[1];
  expect(versions.map(canonical)).toEqual([...GOLDEN_2.histories[1]].map(expected));
});

test('and the example in the manual', () => {
  const [, example] = /```text\n(app:head.*?)\n```/s.exec(
    readFileSync('docs/format-specification.md', 'utf8'),
  );
  const dump = Object.fromEntries(
    example.split('\n').map((line) => /^(\S+) +(.*)/.exec(line).slice(1)),
  );
  expect(canonical(readJournal(dump, 'app').state)).toBe(expected({ todos: ['Sweep', 'Dust'] }));
});

test('the golden journals have every mark and every type of change', () => {
  expect(readdirSync(FOLDER).sort()).toEqual(Object.keys(GOLDEN).map((name) => `${name}.json`));
  const records = Object.keys(GOLDEN).flatMap((name) => Object.values(dumpOf(name)));
  expect(new Set(records.map((record) => record[9]))).toEqual(new Set('1#.,'));
  const text = records.join();
  for (const mark of '+(H)') expect(text).toContain(`\n${mark}`);
  for (const type of ['set', 'add', 'delete', 'move', 'splice', 'history'])
    expect(text).toContain(`{"type":"${type}"`);
});
