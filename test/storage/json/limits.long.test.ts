import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const [{ text: library }] = buildSync({
  stdin: {
    contents: `import * as main from './src'; import * as json from './src/storage/json';
      Object.assign(globalThis, main, json);`,
    resolveDir: `${import.meta.dirname}/../../..`,
  },
  bundle: true,
  write: false,
}).outputFiles;

/** What a script prints, in a process with a cap on its memory and time. */
const run = (script, megabytes) =>
  execFileSync(process.execPath, [`--max-old-space-size=${megabytes}`], {
    input: `${library};${script}`,
    encoding: 'utf8',
    timeout: 120_000,
  }).trim();

const doubled = (wrap) => `Array(40).fill().reduce((v) => ${wrap}, 0)`;

test.each([
  'stringify(nCopies(20000, nCopies(20000, 0)))',
  'stringify(nCopies(20000, nCopies(20000, undefined)))',
  'let map = HashMap.from(Vector.range(0, 1e5).map((i) => [i, i])); encode(Vector.range(0, 1000).map((i) => (map = map.set(i, -1))))',
  `JSON.stringify(${doubled('[v, v]')}, replacer)`,
  'stringify([nCopies(9e7, 0), nCopies(9e7, 1)])',
  'stringify(Array(1e6).fill("x".repeat(1e4)))',
  'stringify(Array(1e6).fill({ ["x".repeat(1e4)]: 0 }))',
  `class Pair { #v; constructor(v) { this.#v = v } toJSON() { return [this.#v, this.#v] } static fromJSON() {} }; createCodec({ classes: { Pair } }).encode(${doubled('new Pair(v)')})`,
  `decode(structuredClone(${doubled('({ a: v, b: v })')}))`,
  `decode(${doubled('({ $perennial: 1, type: "Vector", data: [v, v] })')})`,
])('a RangeError, in 300 MB: %s', (script) => {
  expect(run(`try { ${script} } catch (error) { console.log(String(error)) }`, 300)).toMatch(
    /^RangeError: Cannot (en|de)code \$: it is too large/,
  );
});

test('a million entities of ten fields are stored', () => {
  const script = `
    const entity = (id) => ({ id, name: 'entity ' + id, a: 1, b: 2, c: 3, d: 4, e: 5, f: 6, g: 7, h: 8 });
    const map = HashMap.from(Vector.range(0, 1e6).map((id) => [id, entity(id)]));
    console.log(decode(encode(map)).get(999999).name);`;
  expect(run(script, 2000)).toBe('entity 999999');
}, 120_000);
