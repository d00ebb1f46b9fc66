import { Worker } from 'node:worker_threads';
import { buildSync } from 'esbuild';
import { onTestFinished } from 'vitest';

/** Runs code that may import from the project's root in a thread, until the test ends. */
export function workerOf(contents) {
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    platform: 'node',
    write: false,
  });
  const worker = new Worker(outputFiles[0].text, { eval: true });
  onTestFinished(() => worker.terminate());
  return worker;
}
