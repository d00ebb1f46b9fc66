import { clampedIndex, indexNamed } from '../../core/checks.js';
import { hasOwn } from '../../core/portable.js';
import { describe } from '../../core/print.js';
import { LIVE_VIEW } from '../shared/view.js';
import type { Check } from './guard.js';
import { refuse } from './refuse.js';
import { checkFrom, guardedMethod, type Rules } from './rules.js';

export function checkedArray(array: unknown[], check: Check): unknown[] {
  // These methods check their arguments first and then run on the array itself. Run through the
  // proxy, they could move elements before a value is refused.
  const rules: Rules = {
    push: (values) => checkFrom(check, values, array.length),
    unshift: (values) => checkFrom(check, values, 0),
    splice: (args) =>
      checkFrom(check, args.slice(2), clampedIndex(args[0] as number, array.length)),
    fill: (args) => checkFrom(check, [args[0]], clampedIndex(args[1] as number, array.length)),
    // These insert nothing. They are listed only so that they too run on the array itself.
    pop: undefined,
    shift: undefined,
    sort: undefined,
    reverse: undefined,
    copyWithin: undefined,
  };
  // A hole reads as undefined, so making a hole counts as inserting undefined.
  const checkHole = (index: number): void => checkFrom(check, [undefined], index);
  const view: unknown[] = new Proxy(array, {
    get(_, key) {
      if (hasOwn(rules, key)) return guardedMethod(array, view, key, rules);
      return key === LIVE_VIEW || Reflect.get(array, key, view);
    },
    // There is no `set` trap, so an assignment reaches this trap too.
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
        // Array.prototype's pop, shift and splice, called on the view, move the other elements and
        // then delete the last. Throwing now would leave them half done, so shorten the array.
        return Reflect.set(array, 'length', index);
      }
      return Reflect.deleteProperty(array, key);
    },
    setPrototypeOf: () => refuse('set the prototype', 'a checked'),
  });
  return view;
}
