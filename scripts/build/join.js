/*
 * Node reads and links each module on its own, so loading hundreds of them would take several times
 * as long as running their code. For Node, this joins the modules of each layer into one file with
 * the layer's name. Rollup only puts them end to end: no statement is changed or dropped.
 */
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { rollup } from 'rollup';
import { ENTRIES } from '../entries.js';
import { layerIndexOf, LAYERS } from '../layers.js';

/** A module's id is its file. That of a copy goes on with `?` and the index of the layer it is for. */
const fileOf = (id) => id.split('?')[0];
const layerOf = (id) => id.split('?')[1] ?? layerIndexOf(id, 'dist');

/** Makes the joined files' maps lead through the modules' maps to src/. */
const withMaps = {
  name: 'with-maps',
  load: (id) => ({
    code: readFileSync(fileOf(id), 'utf8'),
    map: readFileSync(`${fileOf(id)}.map`, 'utf8'),
  }),
};

/**
 * V8 folds a module's constant into the code only if it is neither imported nor exported. So each
 * layer gets its own copy of the modules that hold nothing but numbers: reads measured 15 to 30% faster.
 */
const withLocalConstants = {
  name: 'with-local-constants',
  resolveId: (specifier, importer) =>
    /\/(width|layout)\.js$/.test(specifier)
      ? `${resolve(dirname(importer), specifier)}?${layerOf(importer)}`
      : undefined,
};

/** Joins the modules in dist/, as ES modules into dist/node and as CommonJS into dist/cjs. */
export async function joinModules() {
  const input = Object.fromEntries(
    Object.entries(ENTRIES).map(([name, source]) => [
      name,
      source.replace(/^src(.*)ts$/, 'dist$1js'),
    ]),
  );
  const bundle = await rollup({ input, plugins: [withMaps, withLocalConstants], treeshake: false });
  const output = {
    manualChunks: (id, { getModuleInfo }) =>
      getModuleInfo(id).isEntry ? undefined : LAYERS[layerOf(id)],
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
