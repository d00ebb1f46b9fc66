/* The steps that compare keys: dropping repeats, aggregating and joining. */
import type { KeyEquivalence } from '../../core/equivalence.js';
import { Aggregation, collecting, type Fold } from '../shared/aggregation.js';
import { KeyIndex } from '../shared/key-index.js';
import { visitable } from '../shared/visitable.js';
import type { Step } from './machine.js';
import { limitOf, mapping, testing } from './stage.js';
import type { Callback } from './steps.js';

export function distinctBy<T, K>(key: Callback<T, K>, equivalence: KeyEquivalence<K>): Step {
  return (_, next) => {
    const seen = new KeyIndex(equivalence);
    return testing((value, index) => seen.mark(key(value, index)), next);
  };
}

/** Folds all the input by key, and then yields a pair for each key. */
export function aggregate<T, K, R>(
  key: Callback<T, K>,
  fold: Fold<NoInfer<T>, NoInfer<K>, R>,
  equivalence: KeyEquivalence<K>,
): Step {
  return (machine, next) => {
    const totals = new Aggregation(fold, equivalence);
    machine.feedLater(() => totals.keys().map((each, i) => [each, totals.results[i]]), next);
    return testing((value, index) => void totals.add(key(value, index), value, index), undefined);
  };
}

const NO_MATCHES: readonly never[] = /*@__PURE__*/ Object.freeze([]);

/** A hash join. It groups `others` when the first value arrives. */
export function joinBy<T, U, K>(
  others: Iterable<U>,
  key: Callback<T, K | null | undefined>,
  otherKey: Callback<U, K | null | undefined>,
  equivalence: KeyEquivalence<K>,
): Step {
  return (machine, next) => {
    const groups = new Aggregation<U, K, U[]>(collecting(), equivalence);
    let isRead = false;
    const readOthers = (): void => {
      isRead = true;
      visitable(others).forEach((other, index) => {
        const found = otherKey(other, index);
        if (found != null) groups.add(found, other, index);
      });
      // Values with one key share their array of matches, so none may change it for the others.
      for (const group of groups.results) Object.freeze(group);
    };
    machine.afterwards(() => isRead || machine.release({ source: others, dropped: 0 }));
    const join: Callback<T> = (value, index) => {
      if (!isRead) readOthers();
      const wanted = key(value, index);
      return [value, (wanted != null && groups.get(wanted)) || NO_MATCHES];
    };
    return mapping(join, next, limitOf(next));
  };
}
