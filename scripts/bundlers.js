// Each bundler turns an entry file into one minified ES module, as an application's build would.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { nodeResolve } from '@rollup/plugin-node-resolve';
import { build, transform } from 'esbuild';
import { rollup } from 'rollup';
import webpack from 'webpack';

export const BUNDLERS = {
  async esbuild(entry) {
    const options = { bundle: true, minify: true, format: 'esm', target: 'es2022', write: false };
    return (await build({ entryPoints: [entry], ...options })).outputFiles[0].text;
  },

  async Rollup(entry) {
    const bundle = await rollup({ input: entry, plugins: [nodeResolve()] });
    const { output } = await bundle.generate({ format: 'es' });
    return (await transform(output[0].code, { minify: true, format: 'esm' })).code;
  },

  async webpack(entry) {
    const output = { path: dirname(entry), filename: 'webpack.js', library: { type: 'module' } };
    const config = { mode: 'production', entry, output, experiments: { outputModule: true } };
    const stats = await new Promise((resolve, reject) =>
      webpack(config, (error, stats) => (error ? reject(error) : resolve(stats))),
    );
    if (stats.hasErrors()) throw new Error(stats.toString('errors-only'));
    return readFileSync(join(output.path, output.filename), 'utf8');
  },
};
