// Bundles the built package as an application would, and fails if a bundle is over its budget.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/** What is imported, and the most that it may weigh, minified and gzipped, in bytes. */
const BUDGETS = [
  ['{ Vector }', 12_000],
  ['{ HashMap }', 9500],
];

for (const [names, budget] of BUDGETS) {
  const { outputFiles } = await build({
    stdin: {
      contents: `export ${names} from 'perennial-collections';`,
      resolveDir: import.meta.dirname,
    },
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    write: false,
  });
  const size = gzipSync(outputFiles[0].contents, { level: 9 }).length;
  console.log(
    `${names.padEnd(12)} ${size} bytes, of ${budget}${size > budget ? ': over budget' : ''}`,
  );
  if (size > budget) process.exitCode = 1;
}
