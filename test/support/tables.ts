import { tableOfMap } from '../../src/collections/keyed/base-map';
import { tableOfSet } from '../../src/collections/keyed/base-set';
import { Flat } from '../../src/collections/keyed/flat';
import { WIDTH } from '../../src/core/width';
import { ensure, ensureSame } from './helpers';

export const rawTableOf = (collection) => tableOfMap(collection) ?? tableOfSet(collection);

export const isFlat = (collection) => rawTableOf(collection) instanceof Flat;

/** The tree of a map or set. If that is flat, its invariants are checked on the way. */
export function tableOf(collection) {
  const table = rawTableOf(collection);
  if (!isFlat(collection)) return table;
  const { keys } = table.sharedKeys;
  ensure(keys.length <= WIDTH && keys.length <= table.values.length, 'a flat table is too wide');
  ensure(new Set(keys).size === keys.length, 'the shared keys repeat a key');
  const suits = (key) => /string|number/.test(typeof key) && typeof key === typeof keys[0];
  ensure(keys.every(suits), 'a key does not suit the other shared keys');
  ensureSame([...table.iterate(0)], [...table.tree().iterate(0)], 'the order of a flat table');
  return table.tree();
}
