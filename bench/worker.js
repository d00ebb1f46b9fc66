// Holds one library for one group, and measures what the main process asks for.
import { createHash } from 'node:crypto';
import { kept, medianTime, sampledTime } from './support/clock.js';
import { collectGarbage, heapHeldBy } from './support/heap.js';

const TURN_MS = 40;
const REWARM_MS = 40;
/** On its first row most of a library's code is yet to be optimised, which a background thread does. */
const FIRST_WARM_MS = 300;
/** A turn holds too few runs of this length for its median to leave out a full collection. */
const FEW_RUNS_MS = 30;
/** A run this long compiles its own code in a small part of its time. */
const LONG_RUN_MS = 120;

let group, library, data, work, runMs;
let warmMs = FIRST_WARM_MS;

/** A full collection discards optimised code that refers to dead objects, so short runs warm up again. */
function collectAndRewarm() {
  collectGarbage();
  if (runMs <= LONG_RUN_MS) medianTime(work.run, warmMs);
  warmMs = REWARM_MS;
}

const commands = {
  /** Loads the library and warms it up. Returns the rows it can run. */
  async start(job) {
    group = (await import(`./groups/${job.group}.js`)).default;
    library = await group.libraries[job.library]();
    const rows = group.rows.filter((row) => row.needs?.every((name) => library[name]) ?? true);
    // One kind of element, or one callback, would flatter the JIT.
    for (let pass = 0; pass < 2; pass++) {
      for (const sample of (await group.warmUpData?.()) ?? []) {
        for (const row of rows) row.prepare(library, sample).run();
      }
    }
    data = await group.data?.(job);
    return rows.map((row) => row.name);
  },

  prepare(name) {
    work = group.rows.find((row) => row.name === name).prepare(library, data);
  },

  /** Runs the row once. Returns the time of an operation, and whether that is long enough to trust. */
  runOnce() {
    const start = performance.now();
    kept.result = work.run();
    runMs = performance.now() - start;
    return { time: (runMs * 1e6) / (work.count ?? 1), runMs, isLong: runMs > LONG_RUN_MS };
  },

  /** Returns a digest of the last run's result. */
  digest() {
    const answer = JSON.stringify(work.read ? work.read(kept.result) : kept.result);
    kept.result = undefined;
    return createHash('sha1').update(answer).digest('hex');
  },

  /** Clears away what the set-up left, unless each turn will. */
  settle() {
    if (runMs <= FEW_RUNS_MS) collectAndRewarm();
  },

  /** Takes a turn. Returns the median time of an operation in nanoseconds. */
  async time() {
    const isLong = runMs > FEW_RUNS_MS;
    if (isLong) collectAndRewarm();
    // mitata starts with an untimed run, which would double the cost of a long one.
    const time = isLong ? medianTime(work.run, TURN_MS) : await sampledTime(work.run, TURN_MS);
    runMs = time / 1e6;
    return time / (work.count ?? 1);
  },

  memory: () => group.memory(library, heapHeldBy),
};

process.on('message', async ([command, argument]) =>
  process.send({ reply: await commands[command](argument) }),
);
