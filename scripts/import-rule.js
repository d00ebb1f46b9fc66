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
 * The files that a file imports. An import of types alone loads nothing, and counts only if asked.
 * @param {string} file
 * @param {boolean} withTypes
 */
function importsOf(file, withTypes) {
  const text = existsSync(file) ? readFileSync(file, 'utf8') : '';
  return [...text.matchAll(/^(?:import|export) (type )?[^;]*? from '(.+)';/gm)]
    .filter(([, isType]) => withTypes || !isType)
    .map(([, , specifier]) => target(file, specifier));
}

/**
 * Whether imports lead from some of the files to the goal.
 * @param {string[]} files
 * @param {string} goal
 * @param {boolean} withTypes
 */
function leadsTo(files, goal, withTypes) {
  const reached = new Set(files);
  for (const file of reached)
    if (layerOf(file) === layerOf(goal))
      for (const next of importsOf(file, withTypes)) reached.add(next);
  return reached.has(goal);
}

/**
 * Two files may name each other's types, as a collection and its builder do. No longer circle may form.
 * @param {string} file
 * @param {string} imported
 * @param {boolean} isType
 */
function formsCycle(file, imported, isType) {
  const further = importsOf(imported, true).filter((each) => each !== file);
  return (!isType && leadsTo([imported], file, false)) || leadsTo(further, file, true);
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
      } else if (formsCycle(filename, imported, (node.importKind ?? node.exportKind) === 'type')) {
        report({ node, message: 'This import forms a cycle.' });
      }
    };
    return { ImportDeclaration: check, ExportNamedDeclaration: check, ExportAllDeclaration: check };
  },
};
