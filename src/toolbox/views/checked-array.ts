import { clampedIndex, indexNamed } from '../../core/checks.js';
import { hasOwn } from '../../core/portable.js';
import { describe } from '../../core/print.js';
import type { Check } from './guard.js';
import { refuse } from './refuse.js';
import { checkFrom, guardedMethod, type Rules } from './rules.js';

export function checkedArray(array: unknown[], check: Check): unknown[] {
  // These run on the array itself: through the proxy they would move elements before a refusal.
  const rules: Rules = {
    push: (values) => checkFrom(check, values, array.length),
    unshift: (values) => checkFrom(check, values, 0),
    splice: (args) =>
      checkFrom(check, args.slice(2), clampedIndex(args[0] as number, array.length)),
    fill: (args) => checkFrom(check, [args[0]], clampedIndex(args[1] as number, array.length)),
    // These insert nothing, and are listed only to run that way.
    pop: undefined,
    shift: undefined,
    sort: undefined,
    reverse: undefined,
    copyWithin: undefined,
  };
  // A hole reads as undefined, so making one inserts that.
  const checkHole = (index: number): void => checkFrom(check, [undefined], index);
  const view: unknown[] = new Proxy(array, {
    get: (_, key) =>
      hasOwn(rules, key) ? guardedMethod(array, view, key, rules) : Reflect.get(array, key, view),
    // Assignment ends up here too.
    defineProperty(_, key, property) {
      const index = indexNamed(key);
      if (index < 0 && key !== 'length') refuse(`set ${describe(key)}`, 'a checked');
      if ('get' in property || 'set' in property) refuse('define an accessor', 'a checked');
      if (key === 'length' && 'value' in property) property.value = Number(property.value);
      if ((index < 0 ? property.value : index) > array.length) checkHole(array.length);
      if (index >= 0 && ('value' in property || !(key in array)))
        checkFrom(check, [property.value], index);
      return Reflect.defineProperty(array, key, property);
    },
    deleteProperty(_, key) {
      const index = indexNamed(key);
      try {
        if (index >= 0 && key in array) checkHole(index);
      } catch (refusal) {
        if (index < array.length - 1) throw refusal;
        // A borrowed pop, shift or splice ends by deleting the last element, having moved the rest.
        return Reflect.set(array, 'length', index);
      }
      return Reflect.deleteProperty(array, key);
    },
    setPrototypeOf: () => refuse('set the prototype', 'a checked'),
  });
  return view;
}
