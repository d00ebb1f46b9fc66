/* Orders values by their visible contents, for objects whose hashes do not reflect those. */
import { isIterable, isObject, kindOf, tagOf } from '../../../core/kinds.js';
import { nested } from '../../../core/nested.js';
import { describe } from '../../../core/print.js';
import { type Comparator, compareSequences, compareTexts } from '../../../sorting/natural.js';

/** The comparator descends at most `levels` levels, because objects may be cyclic. */
export function contentOrder(levels: number): Comparator<unknown> {
  const inner = levels > 0 ? contentOrder(levels - 1) : undefined;
  const partsOf = (value: object): Iterable<unknown> => {
    if (/^(Hash)?(Map|Set)$/.test(tagOf(value))) return [...(value as Set<unknown>)].sort(inner);
    if (Array.isArray(value) || (kindOf(value) && isIterable(value))) return value;
    const names = Object.keys(value).sort();
    return names.length > 0
      ? names.map((name) => Reflect.get(value, name)).concat(names)
      : [describe(value)];
  };
  const compareParts = (a: object, b: object): number =>
    compareSequences(partsOf(a), partsOf(b), inner!);
  const nameOf = (value: unknown): string =>
    isObject(value) ? tagOf(value) : typeof value + String(value);
  return (a, b) =>
    compareTexts(nameOf(a), nameOf(b)) ||
    (inner && a !== b && isObject(a) ? nested(compareParts, a, b as object, 1) : 0);
}
