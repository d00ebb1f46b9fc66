/*
 * The whole life of a journal: run after run of an application that edits, fills its storage, changes
 * its language, its classes and its version, logs out, and closes or is killed at any moment.
 */
import { expect, test } from 'vitest';
import { createStore } from 'zustand/vanilla';
import { SortedList, UndoHistory, Vector } from '../../../src';
import { createCodec } from '../../../src/storage/json';
import { ensure, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { Point } from '../json/fixtures';
import { Disk, ENGINES } from './disk';

const QUOTA = 24_000;
const ORDERS = [
  new Intl.Collator('de').compare,
  new Intl.Collator('sv').compare,
  (a, b) => b.length - a.length,
];
const NAMES = ['Anna', 'Ärla', 'Bo', 'Cia', 'Örn', 'Zoe', 'Åsa', 'Olle'];

const nextTask = () => new Promise((resolve) => setImmediate(resolve));

/** What a state holds, whatever the order of its names and its version. */
function textOf({ names, undo, notes, todos, avatar }) {
  const lists = [names, ...undo].map((list) => [...list].sort());
  return JSON.stringify([lists, undo.position, [...notes], todos, avatar]);
}

class Life {
  order = ORDERS[0];
  version = 0;
  knowsPoint = true;
  /** The texts of the states that the storage may hold, oldest first. */
  allowed;

  constructor(engine, seed, tally) {
    this.disk = Object.assign(new Disk(engine), { quota: QUOTA });
    this.random = randomInts(seed);
    this.tally = tally;
    this.isSynchronous = engine === ENGINES[0];
    this.allowed = [textOf(this.initial())];
  }

  initial() {
    const names = SortedList.from(NAMES.slice(0, 5), this.order);
    const undo = UndoHistory.of(names, { limit: 4 });
    return { names, undo, notes: Vector.empty(), todos: [], avatar: null, version: this.version };
  }

  /** A new release or a new language. A class is dropped only if no state that may be stored holds it. */
  upgrade() {
    const { random } = this;
    if (random(3) === 0) this.order = ORDERS[random(3)];
    if (random(6) === 0) this.version++;
    this.knowsPoint = random(2) === 0 || this.allowed.some((text) => text.includes('"x"'));
    const classes = this.knowsPoint ? { Point } : {};
    this.codec = createCodec({ comparators: { byName: this.order }, classes });
  }

  edited(state) {
    const { random } = this;
    const toggled = (list) =>
      random(2) && list.size > 0 ? list.deleteAt(random(list.size)) : list.add(NAMES[random(8)]);
    const { names, undo, notes, todos } = state;
    const edits = [
      () => ({ names: toggled(names) }),
      () => ({ names: toggled(toggled(names)) }),
      () => ({ undo: random(3) ? undo.commit(toggled(undo.present)) : undo.undo() }),
      () => ({ notes: notes.push(`${random(99)}`.padEnd(random(9000))) }),
      () => ({
        notes: notes.size > 0 ? notes.set(random(notes.size), 'n'.repeat(random(5000))) : notes,
      }),
      () => ({ notes: notes.slice(random(2)) }),
      () => ({ todos: [...todos, random(99)] }),
      () => ({ avatar: this.knowsPoint && random(2) ? new Point(random(9), 0) : null }),
    ];
    return { ...state, ...edits[random(edits.length)]() };
  }

  async run() {
    const { disk, random, version, tally } = this;
    const migrate = (state) => ({ ...state, version });
    const options = { initial: () => this.initial(), codec: this.codec, version, migrate };
    const opens = [disk.open(options), ...(random(4) ? [] : [disk.open(options)])];
    const journal = (await Promise.all(opens))[random(opens.length)];
    await this.leaving;
    ensure(
      this.allowed.includes(textOf(journal.state)),
      `It opened as ${textOf(journal.state).slice(0, 300)}`,
    );
    ensure(journal.state.version === version, 'It was not migrated');
    const allowed = (this.allowed = [textOf(journal.state)]);

    const store = createStore(() => journal.state);
    const edit = () => {
      store.setState(this.edited(store.getState()), true);
      allowed.push(textOf(store.getState()));
    };
    let failures = 0;
    const onError = (error) => {
      failures++;
      this.mistake ??= error.message === 'The quota is full' ? undefined : error;
    };
    if (random(4) === 0) edit();
    journal.follow(store, { onError });

    for (let steps = random(25); steps > 0; steps--) {
      edit();
      if (random(2)) await nextTask();
      if (random(15) === 0) {
        // An edit in place, once all is at rest, and then a proper one.
        await journal.save(store.getState()).catch(onError);
        const todos = store.getState().todos.reverse();
        store.setState({ todos: todos.slice(1) });
        allowed.push(textOf(store.getState()));
      }
      if (random(40) === 0) {
        tally.logouts++;
        const clearing = journal.clear();
        this.allowed = [textOf(this.initial())];
        if (random(2))
          await clearing.then(() => ensure(disk.data.size === 0, 'The logout left something'));
        return void (random(2) && journal.close());
      }
    }

    if (random(5) === 0) {
      // The page is killed between two tasks.
      await nextTask();
      this.disk = Object.assign(disk.copy(), { quota: QUOTA });
      return;
    }
    const last = store.getState();
    const size = this.codec.stringify(last).length;
    const fits = size < QUOTA - 1000;
    const failuresBefore = failures;
    this.leaving = journal.close().then(() => {
      // A state that fits once is always stored on a synchronous storage.
      if (failures === failuresBefore || (fits && this.isSynchronous))
        this.allowed = [textOf(last)];
      tally.refusals += failures;
      tally.crowded += fits && size > QUOTA / 2;
    });
    if (random(2)) await this.leaving;
  }
}

test.each(ENGINES)('on a %s storage, each run opens as the one before left it', async (engine) => {
  const tally = { logouts: 0, refusals: 0, crowded: 0 };
  for (const seed of range(scaled(25))) {
    const life = new Life(engine, seed, tally);
    for (const run of range(12)) {
      life.upgrade();
      await life
        .run()
        .catch((cause) =>
          Promise.reject(new Error(`Seed ${seed}, run ${run}: ${cause}`, { cause })),
        );
    }
    await life.leaving;
    expect(life.mistake).toBeUndefined();
  }
  for (const count of Object.values(tally)) expect(count).toBeGreaterThan(10);
});
