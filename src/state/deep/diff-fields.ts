import { indexNamed } from '../../core/checks.js';
import type { Fields } from '../containers/container.js';
import { fieldNamesOf } from '../containers/natives.js';
import type { Level } from './level.js';

export function diffFields(level: Level<Fields>): boolean {
  const { before, after, changes, pairs } = level;
  if (level.forStorage && !Object.getPrototypeOf(before) !== !Object.getPrototypeOf(after))
    return false;
  const [oldNames, names] = [fieldNamesOf(before), fieldNamesOf(after)];
  const isAlike =
    oldNames.length === names.length && names.every((name, i) => name === oldNames[i]);
  if (!isAlike) {
    for (const name of oldNames)
      if (!hasField(after, name)) changes.push({ type: 'delete', path: level.path(name) });
  }
  const firstMoved = level.forStorage && !isAlike ? firstOutOfOrder(oldNames, names) : Infinity;
  for (let i = 0; i < names.length; i++) {
    const key = names[i];
    if (!isAlike && !hasField(before, key)) {
      changes.push({ type: 'add', path: level.path(key), value: after[key] });
      continue;
    }
    if (i >= firstMoved) changes.push({ type: 'move', path: level.path(key) });
    if (!Object.is(before[key], after[key]))
      pairs.push({ key, before: before[key], after: after[key] });
  }
  return true;
}

function hasField(object: Fields, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, name);
}

/** From this name on, the fields have to be put at the end. Indices keep themselves in order. */
function firstOutOfOrder(oldNames: PropertyKey[], names: PropertyKey[]): number {
  let old = 0;
  const found = names.findIndex((name) => {
    if (indexNamed(name) >= 0 || typeof name === 'symbol') return false;
    old = oldNames.indexOf(name, old);
    return old < 0;
  });
  return found < 0 ? Infinity : found;
}
