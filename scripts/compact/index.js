// Rewrites the ES modules of dist so that an application's bundle of them is smaller.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { minify } from 'terser';
import { withArrows, withDroppableValues } from './declarations.js';
import { inlineCalls } from './inline.js';
import { reachIn } from './reach.js';

/** Names and layout stay, for stack traces and debuggers. */
const TERSER = {
  module: true,
  mangle: false,
  // `reduce_funcs` would make a closure at each call of a function that has one caller.
  compress: { passes: 2, lhs_constants: false, reduce_funcs: false, keep_classnames: true },
  format: { beautify: true, indent_level: 2, preserve_annotations: true },
};

async function simplified(code) {
  // Accessors call each other.
  const inlined = inlineCalls(inlineCalls(inlineCalls(code)));
  return withDroppableValues((await minify(inlined, TERSER)).code);
}

const paths = readdirSync('dist').filter((name) => name.endsWith('.js')).map((name) => `dist/${name}`);
const chunks = await Promise.all(paths.map((path) => simplified(readFileSync(path, 'utf8'))));

// esbuild starts a new statement after each gap, so what the commonest imports need lies together.
const [ofVector, ofMap] = ['Vector', 'HashMap'].map(reachIn(chunks));
const rankOf = (name) => (ofVector.has(name) ? 2 + ofMap.has(name) : ofMap.has(name) ? 4 : 0);

paths.forEach((path, i) => writeFileSync(path, withArrows(chunks[i], rankOf)));
