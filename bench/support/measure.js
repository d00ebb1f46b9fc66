import { fork } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { median } from './median.js';
import { isPeer } from './report.js';

/**
 * Only the fastest peer sets a row's speed-up. After no turn, one, two, and three or more, a peer goes
 * on if its best time is within this many times the fastest peer's.
 */
const REACH = [3, 2, 1.5, 1.3];

/** A peer so many times behind Perennial has lost the row, whatever more turns would show. */
const OUT_OF_SIGHT = 30;

/** The fewest turns whose median leaves out a bad one: for a column that is there for scale, and for slow runs. */
const FEW_TURNS = 3;

/** From this length on a turn costs a full collection and two runs. */
const SLOW_RUN_MS = 30;

/** A first run of this length is figure enough for a peer that is out of sight. */
const VERY_SLOW_RUN_MS = 300;

/**
 * Starts a process for one library. It idles between commands.
 * @param {string} path
 * @param {string} [execPath] The runtime.
 * @param {string[]} [flags]
 * @returns {{ ask: (command: string, argument?: unknown) => Promise<any>, stop: () => void }}
 */
export function startWorker(path, execPath, flags = []) {
  const child = fork(path, {
    execPath,
    execArgv: ['--expose-gc', ...flags],
    env: { ...process.env, NODE_ENV: 'production' },
  });
  let waiting;
  child.on('message', ({ reply }) => waiting.resolve(reply));
  child.on('exit', (code) =>
    waiting?.reject(new Error(`A benchmark process ended with code ${code}`)),
  );
  return {
    ask: (...message) =>
      new Promise((resolve, reject) => {
        waiting = { resolve, reject };
        child.send(message);
      }),
    stop: () => child.kill(),
  };
}

/**
 * Measures a group. Only one library is timed at once, and they take short turns on each row, so that a
 * machine whose speed drifts treats them alike. A library's figure is the median of its turns.
 * @param {string} name
 * @param {import('./types.js').Group} group
 * @param {Record<string, string>} options
 * @returns {Promise<import('./types.js').Results>}
 */
export async function measureGroup(name, group, { runtime, trace, rounds }) {
  const workers = Object.keys(group.libraries).map((library) => ({
    library,
    ...startWorker(`${import.meta.dirname}/../worker.js`, runtime),
  }));
  const results = { times: {}, memory: {} };
  try {
    console.error(`${name}: warming up`);
    await onEveryCore(workers, async (worker) => {
      const { library, ask } = worker;
      worker.rows = await ask('start', { group: name, library, trace });
      if (group.memory) results.memory[library] = await ask('memory');
    });
    for (const { name: row } of group.rows) {
      console.error(`${name}: ${row}`);
      const able = workers.filter((worker) => worker.rows.includes(row));
      results.times[row] = await measureRow(row, able, Number(rounds), group);
    }
    return results;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

/** @returns {Promise<Record<string, number>>} Nanoseconds an operation, by library. */
async function measureRow(row, workers, rounds, group) {
  const runners = workers.map((worker) => ({ ...worker, turns: [] }));
  const timesOf = ({ turns, first }) => (turns.length > 0 ? turns : [first.time]);
  const needsTurn = (runner) => {
    const { library, turns, first } = runner;
    const runMs = (first.runMs * median(timesOf(runner))) / first.time;
    if (runMs > SLOW_RUN_MS && turns.length >= Math.max(FEW_TURNS, rounds / 2)) return false;
    if (library === 'perennial' || (turns.length === 0 && !first.isLong)) return true;
    if (!isPeer(group, library)) return turns.length < (runMs > SLOW_RUN_MS ? 1 : FEW_TURNS);
    const ours = runners.find((other) => other.library === 'perennial');
    const hasFigure = turns.length > 0 || runMs > VERY_SLOW_RUN_MS;
    if (ours && hasFigure && Math.min(...timesOf(runner)) > OUT_OF_SIGHT * median(timesOf(ours)))
      return false;
    const peers = runners.filter((other) => isPeer(group, other.library));
    const fastest = Math.min(...peers.map((peer) => median(timesOf(peer))));
    return Math.min(...timesOf(runner)) <= fastest * (REACH[turns.length] ?? REACH.at(-1));
  };

  await onEveryCore(runners, ({ ask }) => ask('prepare', row));
  for (const runner of runners) runner.first = await runner.ask('runOnce');
  await onEveryCore(runners, async (runner) => {
    runner.digest = await runner.ask('digest');
    if (needsTurn(runner)) await runner.ask('settle');
  });
  const odd = runners.find(({ digest }) => digest !== runners[0].digest);
  if (odd) throw new Error(`${odd.library} and ${runners[0].library} disagree on "${row}"`);

  for (let round = 0; round < rounds; round++) {
    for (const runner of runners)
      if (needsTurn(runner)) runner.turns.push(await runner.ask('time'));
  }
  return Object.fromEntries(runners.map((runner) => [runner.library, median(timesOf(runner))]));
}

/**
 * Does work that is not timed, for as many libraries at once as there are cores.
 * @template T
 * @param {T[]} workers
 * @param {(worker: T) => Promise<unknown>} task
 * @returns {Promise<void>}
 */
async function onEveryCore(workers, task) {
  const waiting = [...workers];
  const takeTasks = async () => {
    while (waiting.length > 0) await task(waiting.shift());
  };
  await Promise.all(Array.from({ length: availableParallelism() }, takeTasks));
}
