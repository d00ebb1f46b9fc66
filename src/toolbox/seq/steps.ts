/* The steps that need more than a callback. Each is set up anew for every run. */
import { checkIterable } from '../../core/checks.js';
import { toReversed } from '../../core/portable.js';
import { HashSet } from '../../collections/hash/hash-set.js';
import { SKIP, stage, type Step } from './machine.js';

type Callback<T, R = unknown> = (value: T, index: number) => R;

export function flatMap<T>(transform: Callback<T, Iterable<unknown>>): Step {
  return (machine, next) =>
    stage((value, index) => {
      machine.feed(checkIterable(transform(value, index), "the callback's result"), next);
      return SKIP;
    }, undefined);
}

export function concat(iterables: Iterable<unknown>[]): Step {
  return (machine, next) => {
    for (const values of toReversed(iterables)) machine.feed(values, next);
    return next;
  };
}

export function take(count: number): Step {
  return (machine, next) => {
    const { height } = machine;
    const pass: Callback<unknown> = (value, index) => {
      if (index + 1 === count) machine.closeAfterValue(height);
      return value;
    };
    return count === 0 ? SKIP : stage(pass, next);
  };
}

export function takeWhile<T>(test: Callback<T>): Step {
  return (machine, next) => {
    const { height } = machine;
    return stage((value, index) => test(value, index) || machine.close(height), next, true);
  };
}

export function dropWhile<T>(test: Callback<T>): Step {
  return (_, next) => {
    let dropping: unknown = true;
    return stage((value, index) => !(dropping &&= test(value, index)), next, true);
  };
}

export const distinct: Step = (_, next) => {
  const seen = HashSet.builder();
  return stage((value) => seen.size < seen.add(value).size, next, true);
};

export function scan<T, R>(reducer: (result: R, value: T, index: number) => R, initial: R): Step {
  return (_, next) => {
    let result = initial;
    return stage((value, index) => (result = reducer(result, value, index)), next);
  };
}

export function zip(others: Iterable<unknown>): Step {
  return (machine, next) => {
    let partner: Iterator<unknown> | undefined;
    let partnerEnded = false;
    const closePartner = (): IteratorResult<never> => {
      if (!partnerEnded) {
        partnerEnded = true;
        if (partner) partner.return?.();
        else machine.release({ source: others });
      }
      return { done: true, value: undefined };
    };
    // This empty feed lies under the source's, and closes the partner however the source ends.
    const { height } = machine;
    machine.feed([], undefined, { next: closePartner, return: closePartner });
    return stage((value) => {
      const step = (partner ??= others[Symbol.iterator]()).next();
      if (!step.done) return [value, step.value];
      partnerEnded = true;
      machine.close(height);
      return SKIP;
    }, next);
  };
}

export function chunk(size: number): Step {
  return (machine, next) => {
    let filling: unknown[] = [];
    // This feed is read after the source ends, and yields the last, partly filled chunk.
    machine.feed({ [Symbol.iterator]: () => (filling.length > 0 ? [filling] : []).values() }, next);
    return stage((value) => {
      const full = filling;
      if (full.push(value) < size) return SKIP;
      filling = [];
      return full;
    }, next);
  };
}

export function window(size: number): Step {
  return (_, next) => {
    const latest: unknown[] = [];
    return stage((value) => {
      if (latest.push(value) > size) latest.shift();
      return latest.length < size ? SKIP : latest.slice();
    }, next);
  };
}
