/*
 * What the console lists for a value. Only public methods are called, so that values from another
 * loaded copy of the library work too.
 */
import { isCollection, isObject, isPlainObject, tagOf } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import { sourceKindOf } from '../../toolbox/shared/source-kind.js';
import { LIST_VIEW } from '../../toolbox/views/list-methods.js';

export interface Listing {
  readonly name: string;
  readonly size: number;
  /** Whether each item is a key and a value. */
  readonly hasKeys: boolean;
  /** For an UndoHistory, the index of its present version. */
  readonly position?: number;
  /** Missing if the items can only be iterated, not read by index. */
  readonly at?: (index: number) => unknown;
  items(): Iterator<unknown>;
}

type Listable = Iterable<unknown> & {
  readonly size: number;
  readonly length?: number;
  readonly position?: number;
  get(index: number): unknown;
  at?(index: number): unknown;
};

/** Returns undefined for a value that the console shows well enough by itself. */
export function listingOf(value: unknown): Listing | undefined {
  if (!isObject(value)) return undefined;
  const tag = tagOf(value);
  const isHistory = tag === 'UndoHistory';
  const isView = Array.isArray(value)
    ? value[LIST_VIEW] === true
    : (tag === 'Map' || tag === 'Set') && hasOwn(value, '_contents');
  const isOurs =
    isHistory || isView || isCollection(value) || sourceKindOf(value)?.origin === 'builder';
  return isOurs ? listingOfContainer(value, isView ? `${tag} view` : tag) : undefined;
}

/** Also lists plain objects and native containers, since a draft may stand for one. */
export function listingOfContainer(value: object, name: string): Listing {
  if (isPlainObject(value)) {
    const fields = Object.entries(value);
    return {
      name,
      size: fields.length,
      hasKeys: true,
      at: (i) => fields[i],
      items: () => fields.values(),
    };
  }
  const list = value as Listable;
  const isHistory = tagOf(value) === 'UndoHistory';
  return {
    name,
    size: Array.isArray(list) ? list.length : list.size,
    hasKeys: sourceKindOf(value)?.kind === 'map',
    position: isHistory ? list.position : undefined,
    at: isHistory ? (index) => list.get(index) : list.at && ((index) => list.at!(index)),
    items: () => list[Symbol.iterator](),
  };
}
