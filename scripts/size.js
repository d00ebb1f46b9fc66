// Bundles the built package as an application would, and fails if a bundle is over its budget.
import { gzipSync } from 'node:zlib';
import { build } from 'esbuild';

/**
 * What is imported, and the most that it may weigh, minified and gzipped, in bytes. The budgets stand
 * just above today's sizes, so that growth is seen; the goals are 9,000, 7,000 and 25,000.
 */
const BUDGETS = [
  ['{ Vector }', 11_400],
  ['{ HashMap }', 8200],
  ['*', 34_800],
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
