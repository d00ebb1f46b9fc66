import { defineConfig } from 'tsup';

// One module for each source file, with only its types removed. A bundler then drops whole files.
export default defineConfig({
  entry: ['src/**/*.ts'],
  bundle: false,
  format: 'esm',
  target: 'es2022',
  sourcemap: true,
  clean: true,
  esbuildOptions(options) {
    // The package holds src/, to which the maps point.
    options.sourcesContent = false;
  },
});
