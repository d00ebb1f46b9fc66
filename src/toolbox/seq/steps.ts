/* The steps that pass values on as they arrive. Each is set up anew for every run. */
import { checkIterable } from '../../core/checks.js';
import { toReversed } from '../../core/portable.js';
import type { Step } from './machine.js';
import { limitOf, mapping, SKIP, testing } from './stage.js';

export type Callback<T, R = unknown> = (value: T, index: number) => R;

export function map<T>(transform: Callback<T>): Step {
  return (_, next) => mapping(transform, next, limitOf(next));
}

export function filter<T>(test: Callback<T>): Step {
  return (_, next) => testing(test, next);
}

export function flatMap<T>(transform: Callback<T, Iterable<unknown>>): Step {
  return (machine, next) =>
    mapping((value, index) => {
      const values = transform(value, index);
      if (!Array.isArray(values)) checkIterable(values, "the callback's result");
      machine.feed(values, next);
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
    const pass: Callback<unknown> = (_, index) => {
      if (index + 1 === count) machine.closeAfterValue(height);
      return true;
    };
    return count === 0 ? SKIP : testing(pass, next, Math.min(count, limitOf(next)));
  };
}

export function drop(count: number): Step {
  return (_, next) => testing((_, index) => index >= count, next, count + limitOf(next));
}

export function takeWhile<T>(test: Callback<T>): Step {
  return (machine, next) => {
    const { height } = machine;
    return testing((value, index) => test(value, index) || machine.close(height), next);
  };
}

export function dropWhile<T>(test: Callback<T>): Step {
  return (_, next) => {
    let dropping: unknown = true;
    return testing((value, index) => !(dropping &&= test(value, index)), next);
  };
}

export function scan<T, R>(reducer: (result: R, value: T, index: number) => R, initial: R): Step {
  return (_, next) => {
    let result = initial;
    return mapping((value, index) => (result = reducer(result, value, index)), next);
  };
}

export function zip(others: Iterable<unknown>): Step {
  return (machine, next) => {
    let partner: Iterator<unknown> | undefined;
    let partnerEnded = false;
    const { height } = machine;
    machine.afterwards(() => {
      if (!partner) machine.release({ source: others, dropped: 0 });
      else if (!partnerEnded) partner.return?.();
    });
    return mapping((value) => {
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
    machine.feedLater(() => (filling.length > 0 ? [filling] : []), next);
    return mapping((value) => {
      const full = filling;
      if (full.push(value) < size) return SKIP;
      filling = [];
      return full;
    }, next);
  };
}

export function window(size: number, step: number): Step {
  return (_, next) => {
    const latest: unknown[] = [];
    return mapping((value, index) => {
      const isBetweenWindows = index % step >= size;
      if (isBetweenWindows || latest.push(value) < size) return SKIP;
      const full = latest.slice();
      // `splice` also makes an array of what it removes, so `shift` is faster.
      if (step === 1) latest.shift();
      else latest.splice(0, step);
      return full;
    }, next);
  };
}
