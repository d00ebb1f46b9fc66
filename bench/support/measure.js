import { fork } from 'node:child_process';

/** A peer this many times slower than the fastest peer cannot set a row's speed-up, and gets three turns. */
const FAR_BEHIND = 2.5;

/**
 * Starts a process for one library. It idles between commands.
 * @param {string} path
 * @returns {{ ask: (command: string, argument?: unknown) => Promise<any>, stop: () => void }}
 */
export function startWorker(path) {
  const child = fork(path, {
    execArgv: ['--expose-gc'],
    env: { ...process.env, NODE_ENV: 'production' },
  });
  let waiting;
  child.on('message', ({ reply }) => waiting.resolve(reply));
  child.on('exit', (code) =>
    waiting.reject(new Error(`A benchmark process ended with code ${code}`)),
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
 * Measures a group. Only one library runs at a time, and they take short turns on each row, so that a
 * machine whose speed drifts treats them alike. A library's figure is the median of its turns.
 * @param {string} name
 * @param {import('./types.js').Group} group
 * @param {Record<string, string>} options
 * @returns {Promise<import('./types.js').Results>}
 */
export async function measureGroup(name, group, options) {
  const workers = [];
  const results = { times: {}, memory: {} };
  try {
    for (const library of Object.keys(group.libraries)) {
      console.error(`${name}: warming up ${library}`);
      const worker = { library, ...startWorker(`${import.meta.dirname}/../worker.js`) };
      workers.push(worker);
      worker.rows = await worker.ask('start', { group: name, library, trace: options.trace });
      if (!group.memory) continue;
      console.error(`${name}: weighing ${library}`);
      results.memory[library] = await worker.ask('memory');
    }
    for (const { name: row } of group.rows) {
      console.error(`${name}: ${row}`);
      const able = workers.filter((worker) => worker.rows.includes(row));
      results.times[row] = await measureRow(row, able, Number(options.rounds), group.floor);
    }
    return results;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

/** @returns {Promise<Record<string, number>>} Nanoseconds an operation, by library. */
async function measureRow(row, workers, rounds, floor) {
  let agreed;
  for (const worker of workers) {
    const answer = await worker.ask('prepare', row);
    if (answer !== (agreed ??= answer))
      throw new Error(`${worker.library} and ${workers[0].library} disagree on "${row}"`);
  }
  const turns = new Map(workers.map(({ library }) => [library, []]));
  const timeOf = (library) =>
    turns.get(library).toSorted((a, b) => a - b)[turns.get(library).length >> 1];
  for (let round = 1; round <= rounds; round++) {
    for (const worker of workers) turns.get(worker.library).push(await worker.ask('time'));
    if (round !== 3) continue;
    const peers = workers.filter(({ library }) => library !== 'perennial' && library !== floor);
    const fastest = Math.min(...peers.map(({ library }) => timeOf(library)));
    workers = workers.filter(
      (worker) => !peers.includes(worker) || timeOf(worker.library) < FAR_BEHIND * fastest,
    );
  }
  return Object.fromEntries([...turns.keys()].map((library) => [library, timeOf(library)]));
}
