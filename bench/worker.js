// Holds one library for one group, and measures what the main process asks for.
import { createHash } from 'node:crypto';
import { do_not_optimize as keep, measure } from 'mitata';
import { heapHeldBy } from './support/heap.js';

let group, library, data, work;

const LONG_RUN_MS = 120;
const REWARM_MS = 40;

/** A full collection discards optimised code that refers to dead objects, so short runs warm up again. */
function collectAndRewarm() {
  globalThis.gc();
  const end = performance.now() + REWARM_MS;
  while (!work.isLong && performance.now() < end) keep(work.run());
}

const commands = {
  /** Loads the library and warms it up. Returns the rows it can run. */
  async start(job) {
    group = (await import(`./groups/${job.group}.js`)).default;
    library = await group.libraries[job.library]();
    const rows = group.rows.filter((row) => row.needs?.every((name) => library[name]) ?? true);
    // One kind of element, or one callback, would flatter the JIT.
    for (let pass = 0; pass < 2; pass++) {
      for (const sample of group.warmUpData?.() ?? []) {
        for (const row of rows) row.prepare(library, sample).run();
      }
    }
    data = await group.data?.(job);
    return rows.map((row) => row.name);
  },

  /** Sets a row up and runs it once. Returns a digest of its result. */
  prepare(name) {
    work = group.rows.find((row) => row.name === name).prepare(library, data);
    const start = performance.now();
    const result = work.run();
    work.isLong = performance.now() - start > LONG_RUN_MS;
    const answer = JSON.stringify(work.read ? work.read(result) : result);
    return createHash('sha1').update(answer).digest('hex');
  },

  /** Returns the median time of an operation in nanoseconds. */
  async time() {
    const { run, count = 1 } = work;
    const limits = { min_cpu_time: 40e6, min_samples: 1, batch_samples: 16, gc: collectAndRewarm };
    const { p50 } = await measure(() => keep(run()), limits);
    return p50 / count;
  },

  memory: () => group.memory(library, heapHeldBy),
};

process.on('message', async ([command, argument]) =>
  process.send({ reply: await commands[command](argument) }),
);
