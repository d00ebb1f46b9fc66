// Bundles the built package with each bundler, runs the result, and fails if it is too large.
import { deepStrictEqual, strictEqual } from 'node:assert';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { BUNDLERS } from './bundlers.js';

const NUMBERS = Array.from({ length: 100 }, (_, i) => i);

/** Every tree shifts bits, and every collection's constructor has this message. */
const SIGN_OF_A_TREE = /<<|Collections are made with/;
const SIGN_OF_A_COLLECTION = /Collections are made with/;
const SIGN_OF_DECODING = /Cannot decode/;

function useMap(Class) {
  const map = NUMBERS.reduce((map, n) => map.set(`k${n}`, n), Class.empty());
  return [...map.values()].sort((a, b) => a - b);
}

/**
 * A budget is in bytes, minified and gzipped. `use` has to return NUMBERS. The bundle has to match
 * `has`, and must not match `lacks`.
 */
const IMPORTS = [
  {
    name: 'Vector',
    budget: 14_000,
    has: SIGN_OF_A_TREE,
    use: (Vector) => [...Vector.from(NUMBERS).reverse().sort()],
  },
  { name: 'HashMap', budget: 12_500, has: SIGN_OF_A_TREE, use: useMap },
  { name: 'SortedMap', has: SIGN_OF_A_COLLECTION, use: useMap },
  { name: 'OrderedMap', use: useMap },
  {
    name: 'produce',
    budget: 7500,
    lacks: SIGN_OF_A_TREE,
    use: (produce) => produce({ list: [0] }, (d) => void d.list.push(...NUMBERS.slice(1))).list,
  },
  {
    name: 'seq',
    budget: 14_000,
    lacks: SIGN_OF_A_COLLECTION,
    use: (seq) => seq(NUMBERS).concat(NUMBERS).distinct().sort().toArray(),
  },
  {
    name: 'stringify',
    from: '/json',
    lacks: SIGN_OF_DECODING,
    use: (stringify) => JSON.parse(stringify(NUMBERS)),
  },
  { name: 'parse', from: '/json', has: SIGN_OF_DECODING, use: (parse) => parse(`[${NUMBERS}]`) },
  {
    name: 'middlewareOptions',
    from: '/redux',
    use: ({ serializableCheck }) => NUMBERS.filter(serializableCheck.isSerializable),
  },
];

// The bundlers find the package by its name, so that each picks the files that it would in an application.
const folder = mkdtempSync(join(tmpdir(), 'size-'));
mkdirSync(join(folder, 'node_modules'));
symlinkSync(
  join(import.meta.dirname, '..'),
  join(folder, 'node_modules/perennial-collections'),
  'junction',
);
try {
  for (const { name, from = '', budget, has, lacks, use } of IMPORTS) {
    const entry = join(folder, `${name}.mjs`);
    writeFileSync(entry, `export { ${name} } from 'perennial-collections${from}';`);
    for (const [bundler, bundle] of Object.entries(BUNDLERS)) {
      const code = await bundle(entry);
      const module = await import(`data:text/javascript,${encodeURIComponent(code)}`);
      deepStrictEqual(use(module[name]), NUMBERS);
      if (has) strictEqual(has.test(code), true, `${name} has no ${has} after ${bundler}`);
      if (lacks) strictEqual(lacks.test(code), false, `${name} has ${lacks} after ${bundler}`);
      const size = gzipSync(code, { level: 9 }).length;
      const limit = budget ? `, of ${budget}` : '';
      const miss = size > budget ? `: OVER BUDGET by ${size - budget}` : '';
      console.log(`${name.padEnd(18)} ${bundler.padEnd(8)} ${size} bytes${limit}${miss}`);
      if (size > budget) process.exitCode = 1;
    }
  }
} finally {
  rmSync(folder, { recursive: true });
}
