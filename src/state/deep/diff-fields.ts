/* The part of `diffDeep` that compares two plain objects. */
import { indexNamed } from '../../core/checks.js';
import type { Fields } from '../containers/container.js';
import { fieldNamesOf } from '../containers/natives.js';
import { NONE } from '../diff/gaps.js';
import { longestIncreasing } from '../diff/longest-increasing.js';
import { type Level, pathOf } from './level.js';

export function diffFields(level: Level<Fields>): boolean {
  const { before, after, changes, pairs } = level;
  if (level.forStorage && !Object.getPrototypeOf(before) !== !Object.getPrototypeOf(after))
    return false;
  const [oldNames, names] = [fieldNamesOf(before), fieldNamesOf(after)];
  const isAlike =
    oldNames.length === names.length && names.every((name, i) => name === oldNames[i]);
  if (!isAlike) {
    for (const name of oldNames)
      if (!hasField(after, name)) changes.push({ type: 'delete', path: pathOf(level, name) });
  }
  const places = level.forStorage && !isAlike ? placesOf(oldNames, names) : undefined;
  for (const key of names) {
    const place = places?.get(key);
    if (!isAlike && !hasField(before, key)) {
      changes.push({ type: 'add', path: pathOf(level, key), value: after[key], ...place });
      continue;
    }
    if (place) changes.push({ type: 'move', path: pathOf(level, key), ...place });
    if (!Object.is(before[key], after[key]))
      pairs.push({ key, before: before[key], after: after[key] });
  }
  return true;
}

function hasField(object: Fields, name: PropertyKey): boolean {
  return Object.prototype.propertyIsEnumerable.call(object, name);
}

/**
 * Stored changes keep the order of fields. This finds the fewest fields that have to be put in
 * place, and for each the next field that stays where it is, if there is one.
 */
function placesOf(oldNames: PropertyKey[], allNames: PropertyKey[]): Map<PropertyKey, object> {
  let start = 0;
  while (start < allNames.length && allNames[start] === oldNames[start]) start++;
  // JavaScript keeps integer names in order by itself, and symbols are not stored.
  const names = allNames
    .slice(start)
    .filter((name) => typeof name === 'string' && indexNamed(name) < 0);
  const indices = new Map(oldNames.slice(start).map((name, i) => [name, i]));
  const staying = longestIncreasing(names.map((name) => indices.get(name) ?? NONE));
  const places = new Map<PropertyKey, object>();
  for (let j = names.length - 1, place = {}; j >= 0; j--) {
    if (staying[j] === NONE) places.set(names[j], place);
    else place = { beforeField: names[j] };
  }
  return places;
}
