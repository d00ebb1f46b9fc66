/* The other process of level.long.test.ts. It prints a line for each thing that it has done. */
import { execFileSync } from 'node:child_process';
import { writeSync } from 'node:fs';
import { ClassicLevel } from 'classic-level';
import { levelStorage, openJournal } from '../../../../src/storage/journal';
import { statesOf } from './states';

const [task, folder, shape] = process.argv.slice(2);
const { first, next } = statesOf(JSON.parse(shape));
const say = (line) => writeSync(1, `${line}\n`);
const db = new ClassicLevel(folder);
const open = () => openJournal(levelStorage(db), { initial: first });

async function step(journal) {
  const state = next(journal.state);
  await journal.save(state).then(
    () => say(state.step),
    (error) => say(error.code ?? error.message),
  );
}

const TASKS = {
  open: () => open().catch((error) => say(error.name)),

  async loop() {
    for (const journal = await open(); ;) await step(journal);
  },

  /** A limit on the size of its own files cuts a write short, as a full disk does. */
  async fillDisk() {
    const limit = (size) => execFileSync('prlimit', [`--pid=${process.pid}`, `--fsize=${size}:`]);
    const journal = await open();
    await step(journal);
    limit(20_000);
    await step(journal);
    limit('unlimited');
    await step(journal);
    await db.close();
    await db.open();
    await step(journal);
  },
};

TASKS[task]();
