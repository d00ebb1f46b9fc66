// An ESLint rule: within src/, imports point down the list of layers, and form no cycle.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { layerIndexOf, LAYERS } from './layers.js';

const SOURCE = resolve(import.meta.dirname, '../src');

/** @param {string} file */
const layerOf = (file) => layerIndexOf(file, SOURCE);

/**
 * @param {string} file
 * @param {string} specifier
 */
const target = (file, specifier) => resolve(dirname(file), specifier.replace(/\.js$/, '.ts'));

/**
 * Whether loading one file loads another. An import of types alone loads nothing.
 * @param {string} file
 * @param {string} other
 * @param {Set<string>} seen
 * @returns {boolean}
 */
function loads(file, other, seen = new Set()) {
  if (file === other) return true;
  if (seen.has(file) || !existsSync(file)) return false;
  seen.add(file);
  const imports = readFileSync(file, 'utf8').matchAll(
    /^(?:import|export) (?!type )[^;]*? from '(.+)';/gm,
  );
  return [...imports].some(([, specifier]) => loads(target(file, specifier), other, seen));
}

export default {
  create({ filename, report }) {
    const check = (node) => {
      if (!node.source) return;
      const imported = target(filename, node.source.value);
      if (layerOf(filename) < 0 || layerOf(imported) < 0 || !node.source.value.startsWith('.')) {
        report({
          node,
          message: 'Import only from the layers of src/, which scripts/layers.js lists.',
        });
      } else if (layerOf(imported) > layerOf(filename)) {
        report({
          node,
          message: `${LAYERS[layerOf(filename)]} may not import from a later layer.`,
        });
      } else if ((node.importKind ?? node.exportKind) !== 'type' && loads(imported, filename)) {
        report({ node, message: 'This import forms a cycle.' });
      }
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
