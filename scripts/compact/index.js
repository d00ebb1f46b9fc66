// Rewrites the ES modules of dist so that an application's bundle of them is smaller.
// test/package/model.ts tests what comes out.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { minify } from 'terser';
import { withArrows, withDroppableValues } from './declarations.js';

/** Names and layout stay, for stack traces and debuggers. */
const TERSER = {
  module: true,
  mangle: false,
  // `reduce_funcs` would make a closure at each call of a function that has one caller.
  compress: { passes: 2, lhs_constants: false, reduce_funcs: false, keep_classnames: true },
  format: { beautify: true, indent_level: 2, preserve_annotations: true },
};

const paths = readdirSync('dist')
  .filter((name) => name.endsWith('.js'))
  .map((name) => `dist/${name}`);
const chunks = paths.map((path) => readFileSync(path, 'utf8'));
const isMade = (name) => chunks.some((code) => new RegExp(`new _?${name}\\b`).test(code));

for (const [i, path] of paths.entries()) {
  const { code } = await minify(chunks[i], TERSER);
  writeFileSync(path, withArrows(withDroppableValues(code, isMade)));
}
