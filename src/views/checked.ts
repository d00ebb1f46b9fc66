import { readAll } from '../core/arrays';
import { clampedIndex, wrongType } from '../core/checks';
import { guardedBuilders } from '../core/guarded';
import { describe } from '../core/print';
import { type Entries, readEntries } from '../keyed/input';
import type { MapBuilder } from '../keyed/map-builder';
import type { SetBuilder } from '../keyed/set-builder';
import type { SortedListBuilder } from '../sorted/sorted-list-builder';
import type { VectorBuilder } from '../vector/builder';
import { type Check, checkWith, type Guard } from './guard';
import { mapView, setView, type Writer } from './keyed-views';
import { indexNamed, refuse } from './list-view';
import { shapeOf } from './shape';

type ValueBuilder =
  VectorBuilder<unknown> | SetBuilder<unknown, unknown> | SortedListBuilder<unknown>;
type ItemOf<S> = S extends Iterable<infer T> ? T : never;

/**
 * A live, writable view that throws a `TypeError` at once if a value that fails the guard is
 * inserted. A refused bulk write changes nothing. What the source already holds is not checked.
 * O(1).
 */
export function checked<T>(source: T[], guard: Guard<NoInfer<T>>): T[];
export function checked<T>(source: Set<T>, guard: Guard<NoInfer<T>>): Set<T>;
export function checked<K, V>(
  source: Map<K, V>,
  keyGuard: Guard<NoInfer<K>>,
  valueGuard: Guard<NoInfer<V>>,
): Map<K, V>;
export function checked<B extends ValueBuilder>(source: B, guard: Guard<ItemOf<B>>): B;
export function checked<K, V, B>(
  source: B & MapBuilder<K, V, unknown>,
  keyGuard: Guard<NoInfer<K>>,
  valueGuard: Guard<NoInfer<V>>,
): B;
export function checked(source: object, guard: unknown, valueGuard?: unknown): unknown {
  const shape = shapeOf(source);
  if (shape?.origin !== 'native' && shape?.origin !== 'builder') {
    throw wrongType('the source', 'an array, Map, Set or builder', source);
  }
  const isBuilder = shape.origin === 'builder';
  if (shape.kind === 'map') {
    const [checkKey, checkValue] = [
      checkWith(guard, 'the key guard'),
      checkWith(valueGuard, 'the value guard'),
    ];
    const check = (key: unknown, value: unknown): void => {
      checkKey(key, () => 'as a key');
      checkValue(value, () => `at key ${describe(key)}`);
    };
    const map = source as Map<unknown, unknown>;
    if (isBuilder) return checkedBuilder(source, mapRules(check));
    return mapView(
      map,
      writerFor(map, (key, value) => (check(key, value), map.set(key, value))),
    );
  }
  const check = checkWith(guard, 'the guard');
  if (isBuilder) return checkedBuilder(source, valueRules(source as ValueBuilder, check));
  if (shape.kind === 'list') return checkedArray(source as unknown[], check);
  const set = source as Set<unknown>;
  return setView(
    set,
    writerFor(set, (value) => (check(value, AS_A_MEMBER), set.add(value))),
  );
}

const AS_A_MEMBER = (): string => 'as a member';

function writerFor<K, V>(source: Map<K, V> | Set<K>, put: Writer<K, V>['put']): Writer<K, V> {
  return { put, delete: (key) => source.delete(key), clear: () => source.clear() };
}

/** By the name of a method: checks its arguments, and replaces any that can be read only once. */
type Rules = Record<string, ((args: unknown[]) => void) | undefined>;

function checkFrom(check: Check, values: readonly unknown[], start: number): void {
  for (let i = 0; i < values.length; i++) check(values[i], () => `at index ${start + i}`);
}

function valueRules(builder: ValueBuilder, check: Check): Rules {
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

function mapRules(check: (key: unknown, value: unknown) => void): Rules {
  return {
    set: ([key, value]) => check(key, value),
    addAll(args) {
      const [keys, values] = readEntries(args[0] as Entries<unknown, unknown>);
      args[0] = keys.map((key, i) => (check(key, values[i]), [key, values[i]]));
    },
  };
}

/** A method of the source that checks first, and never returns the source itself. */
function guardedMethod(source: object, view: object, name: PropertyKey, rules: Rules): unknown {
  return (...args: unknown[]) => {
    if (Object.hasOwn(rules, name)) rules[name as string]?.(args);
    const result: unknown = Reflect.get(source, name).apply(source, args);
    return result === source ? view : result;
  };
}

function checkedBuilder(builder: object, rules: Rules): object {
  const view: object = new Proxy(Object.freeze(Object.create(Object.getPrototypeOf(builder))), {
    get(_, name) {
      const member: unknown = Reflect.get(builder, name);
      // What every object has runs on the view: `__defineGetter__` would reveal the builder.
      const isMethod = typeof member === 'function' && !(name in Object.prototype);
      return isMethod ? guardedMethod(builder, view, name, rules) : member;
    },
  });
  guardedBuilders.set(view, guardedBuilders.get(builder) ?? builder);
  return view;
}

function checkedArray(array: unknown[], check: Check): unknown[] {
  // These run on the array itself: through the proxy they would move elements before a refusal.
  const rules: Rules = {
    push: (values) => checkFrom(check, values, array.length),
    unshift: (values) => checkFrom(check, values, 0),
    splice: (args) =>
      checkFrom(check, args.slice(2), clampedIndex(args[0] as number, array.length)),
    fill: (args) => checkFrom(check, [args[0]], clampedIndex(args[1] as number, array.length)),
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
      Object.hasOwn(rules, key)
        ? guardedMethod(array, view, key, rules)
        : Reflect.get(array, key, view),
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
      if (indexNamed(key) >= 0 && key in array) checkHole(indexNamed(key));
      return Reflect.deleteProperty(array, key);
    },
    setPrototypeOf: () => refuse('set the prototype', 'a checked'),
  });
  return view;
}
