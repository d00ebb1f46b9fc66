/*
 * Node reads and links each module on its own, so loading hundreds of them would take several times
 * as long as running their code. For Node, this joins the modules of each layer into one file with
 * the layer's name. Rollup only puts them end to end: no statement is changed or dropped.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { rollup } from 'rollup';
import { ENTRIES } from '../entries.js';
import { layerIndexOf, LAYERS } from '../layers.js';

const input = Object.fromEntries(
  Object.entries(ENTRIES).map(([name, source]) => [
    name,
    source.replace(/^src(.*)ts$/, 'dist$1js'),
  ]),
);

/** Makes the joined files' maps lead through the modules' maps to src/. */
const withMaps = {
  name: 'with-maps',
  load: (id) => ({ code: readFileSync(id, 'utf8'), map: readFileSync(`${id}.map`, 'utf8') }),
};

/** Joins the modules in dist/, as ES modules into dist/node and as CommonJS into dist/cjs. */
export async function joinModules() {
  const bundle = await rollup({ input, plugins: [withMaps], treeshake: false });
  const output = {
    manualChunks: (id, { getModuleInfo }) =>
      getModuleInfo(id).isEntry ? undefined : LAYERS[layerIndexOf(id, 'dist')],
    chunkFileNames: '[name].js',
    minifyInternalExports: false,
    hoistTransitiveImports: false,
    generatedCode: 'es2015',
    sourcemap: true,
    sourcemapExcludeSources: true,
  };
  await bundle.write({ ...output, format: 'es', dir: 'dist/node' });
  await bundle.write({ ...output, format: 'cjs', dir: 'dist/cjs' });
  writeFileSync('dist/cjs/package.json', '{ "type": "commonjs", "sideEffects": false }\n');
}
