// Prints what iteration and builders cost when a bundler lowers #fields to WeakMaps.
import { deepStrictEqual } from 'node:assert';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

const NUMBERS = Array.from({ length: 20_000 }, (_, i) => i);
const PAIRS = NUMBERS.map((n) => [n, n]);

/** A loop of its own for each row, so that no row's feedback slows another. */
let loops = 0;
const summing = (source, times = 1) =>
  new Function(
    'source',
    `let sum = 0; for (let i = 0; i < ${times}; i++) for (const n of source()) sum += n; return sum; // ${loops++}`,
  ).bind(null, source);
const values = (collection, times) => summing(() => collection.values(), times);

const ROWS = {
  'Vector, for-of': (p) => values(p.Vector.from(NUMBERS)),
  'Vector of 3, for-of': (p) => values(p.Vector.of(1, 2, 3), NUMBERS.length / 3),
  'HashMap, values': (p) => values(p.HashMap.from(PAIRS)),
  'HashMap of 3, values': (p) => values(p.HashMap.from(PAIRS.slice(0, 3)), NUMBERS.length / 3),
  'SortedMap, values': (p) => values(p.SortedMap.from(PAIRS)),
  'OrderedMap, values': (p) => values(p.OrderedMap.from(PAIRS)),
  'List view, for-of': (p) => values(p.unmodifiable(p.Vector.from(NUMBERS))),
  'Vector builder, for-of': (p) => values(p.Vector.from(NUMBERS).toBuilder()),
  'Vector builder, push': (p) => () =>
    NUMBERS.reduce((builder, n) => builder.push(n), p.Vector.empty().toBuilder()).size,
  'HashMap builder, set': (p) => () =>
    NUMBERS.reduce((builder, n) => builder.set(n, n), p.HashMap.empty().toBuilder()).size,
};

async function load(target) {
  const entryPoints = [fileURLToPath(new URL('../dist/index.js', import.meta.url))];
  const options = { entryPoints, target, bundle: true, minify: true, format: 'esm', write: false };
  const { outputFiles } = await build(options);
  return import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
}

function nanoseconds(run) {
  let best = Infinity;
  for (const end = performance.now() + 120; performance.now() < end;) {
    const start = performance.now();
    run();
    best = Math.min(best, performance.now() - start);
  }
  return (best * 1e6) / NUMBERS.length;
}

const libraries = [await load('es2022'), await load('es2020')];
console.log('| ns an element | ES2022 | ES2020 | ratio |\n| --- | ---: | ---: | ---: |');
for (const [name, prepare] of Object.entries(ROWS)) {
  const runs = libraries.map(prepare);
  deepStrictEqual(runs[0](), runs[1]());
  const [native, lowered] = runs.map(nanoseconds);
  const cells = [native, lowered, lowered / native].map((figure) => figure.toFixed(1));
  console.log(`| ${name} | ${cells.join(' | ')} |`);
}
