import { resolve, sep } from 'node:path';

/** The folders of src/. Each may import from itself and from those before it. */
export const LAYERS = [
  'core',
  'sorting',
  ...['vector', 'keyed', 'hash', 'sorted', 'ordered'].map((name) => `collections/${name}`),
  ...['shared', 'algorithms', 'views', 'arrays', 'seq'].map((name) => `toolbox/${name}`),
  ...['containers', 'diff', 'equality', 'deep', 'merge', 'drafts'].map((name) => `state/${name}`),
  ...['history', 'produce', 'selectors', 'values'].map((name) => `state/${name}`),
  'storage/json',
  'storage/journal',
  'adapters/redux',
  'adapters/devtools',
  'index.ts',
];

/**
 * The index of a file's layer, or -1.
 * @param {string} file
 * @param {string} root The folder that holds the layers: src/, or dist/, which mirrors it.
 */
export function layerIndexOf(file, root) {
  return LAYERS.findIndex((layer) => `${file}${sep}`.startsWith(resolve(root, layer) + sep));
}
