/* The `checked` view of a builder, and the argument checks for each kind of builder. */
import { readAll } from '../../core/arrays.js';
import type { Builder } from '../../core/builder.js';
import { checkFunction } from '../../core/checks.js';
import { guardedBuilders } from '../shared/guarded-builders.js';
import { describe } from '../../core/print.js';
import { type Entries, readEntries } from '../../collections/keyed/input.js';
import type { Check } from './guard.js';
import { checkFrom, guardedMethod, type Rules } from './rules.js';

export const AS_A_MEMBER = (): string => 'as a member';

export function checkedBuilder(builder: object, rules: Rules): object {
  // A deep comparison sees only a builder's class and inspection proxy, so the target has both.
  const target: object = Object.create(Object.getPrototypeOf(builder));
  const { _contents } = builder as Builder;
  const view: object = new Proxy(Object.freeze(Object.assign(target, { _contents })), {
    get(_, name) {
      const member: unknown = Reflect.get(builder, name);
      // Object.prototype's methods run on the view, or `__defineGetter__` would leak the builder.
      const isMethod = typeof member === 'function' && !(name in Object.prototype);
      return isMethod ? guardedMethod(builder, view, name, rules) : member;
    },
  });
  guardedBuilders.set(view, guardedBuilders.get(builder) ?? builder);
  return view;
}

export function valueRules(builder: Builder, check: Check): Rules {
  const atIndex = ([index, value]: unknown[]): void =>
    check(value, () => `at index ${describe(index)}`);
  return {
    set: atIndex,
    insert: atIndex,
    push: (values) => checkFrom(check, values, builder.size),
    unshift: (values) => checkFrom(check, values, 0),
    add: ([value]) => check(value, AS_A_MEMBER),
    addAll(args) {
      const values = (args[0] = [...readAll(args[0] as unknown[])]);
      if ('push' in builder) checkFrom(check, values, builder.size);
      else for (const value of values) check(value, AS_A_MEMBER);
    },
  };
}

export function mapRules(check: (key: unknown, value: unknown) => void): Rules {
  return {
    set: ([key, value]) => check(key, value),
    update(args) {
      const change = checkFunction(args[1] as (old: unknown) => unknown);
      args[1] = (old: unknown) => {
        const value = change(old);
        check(args[0], value);
        return value;
      };
    },
    addAll(args) {
      const [keys, values] = readEntries(args[0] as Entries<unknown, unknown>);
      args[0] = keys.map((key, i) => (check(key, values[i]), [key, values[i]]));
    },
  };
}
