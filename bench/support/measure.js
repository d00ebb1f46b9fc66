import { fork } from 'node:child_process';

/** A library this much slower than the fastest, in runs this long, is timed only twice. */
const HOPELESS = { factor: 4, nanoseconds: 100e6 };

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
 * machine whose speed drifts treats them alike. Each keeps the best of its rounds' medians.
 * @param {string} name
 * @param {import('./types.js').Group} group
 * @param {Record<string, string>} options
 * @returns {Promise<import('./types.js').Results>}
 */
export async function measureGroup(name, group, options) {
  const libraries = Object.keys(group.libraries).filter(
    (library) => options.libs?.split(',').includes(library) ?? true,
  );
  const workers = [];
  const results = { times: {}, memory: {} };
  try {
    for (const library of libraries) {
      console.error(`${name}: warming up ${library}`);
      const worker = { library, ...startWorker(`${import.meta.dirname}/../worker.js`) };
      workers.push(worker);
      worker.rows = await worker.ask('start', { group: name, library, trace: options.trace });
    }
    for (const { name: row } of group.rows.filter((row) =>
      new RegExp(options.rows ?? '').test(row.name),
    )) {
      console.error(`${name}: ${row}`);
      const able = workers.filter((worker) => worker.rows.includes(row));
      results.times[row] = await measureRow(row, able, Number(options.rounds));
    }
    for (const worker of group.memory && !options.rows ? workers : []) {
      results.memory[worker.library] = await worker.ask('memory');
    }
    return results;
  } finally {
    for (const worker of workers) worker.stop();
  }
}

/** @returns {Promise<Record<string, number>>} Nanoseconds an operation, by library. */
async function measureRow(row, workers, rounds) {
  let agreed;
  for (const worker of workers) {
    const answer = await worker.ask('prepare', row);
    if (answer !== (agreed ??= answer))
      throw new Error(`${worker.library} and ${workers[0].library} disagree on "${row}"`);
  }
  const best = {};
  for (let round = 1; round <= rounds; round++) {
    const hopeless = new Set();
    for (const worker of workers) {
      const { each, whole } = await worker.ask('time');
      best[worker.library] = Math.min(best[worker.library] ?? Infinity, each);
      const fastestPeer = Math.min(
        ...Object.entries(best).flatMap(([name, time]) =>
          /perennial|native/.test(name) ? [] : time,
        ),
      );
      if (whole > HOPELESS.nanoseconds && each > HOPELESS.factor * fastestPeer)
        hopeless.add(worker);
    }
    if (round >= 2) workers = workers.filter((worker) => !hopeless.has(worker));
  }
  return best;
}
