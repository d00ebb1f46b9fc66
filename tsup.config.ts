import { defineConfig } from 'tsup';
import { innerNames } from './scripts/compact/inner-names.js';
import { ENTRIES } from './scripts/entries.js';

const mangleProps = new RegExp(`^(${innerNames().join('|')})$`);

export default defineConfig({
  entry: ENTRIES,
  format: ['esm', 'cjs'],
  target: 'es2022',
  clean: true,
  // One copy of each class serves all entry points, in CommonJS too.
  splitting: true,
  // Without it, splitting rewrites CommonJS output into slow helper calls.
  treeshake: true,
  // Inlines constants such as the node width.
  minifySyntax: true,
  esbuildOptions(options) {
    options.mangleProps = mangleProps;
  },
  dts: { compilerOptions: { ignoreDeprecations: '6.0', stripInternal: true } },
});
