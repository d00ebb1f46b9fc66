export const range = (count, start = 0) => Array.from({ length: count }, (_, i) => start + i);

/** An iterable that can be read only once. */
export function* once(values) {
  yield* values;
}

/** Far quicker than `expect`, for checks that run millions of times. */
export function ensure(condition, message) {
  if (!condition) throw new Error(message);
}

export function ensureSame(actual, expected, label = 'contents') {
  ensure(
    actual.length === expected.length,
    `${label}: ${actual.length} not ${expected.length} long`,
  );
  for (let i = 0; i < expected.length; i++) {
    if (!Object.is(actual[i], expected[i])) {
      throw new Error(`${label}[${i}] is ${String(actual[i])}, not ${String(expected[i])}`);
    }
  }
}

/** Wraps a function; `calls` counts its calls. */
export function counted(fn) {
  const wrapper = (...args) => (wrapper.calls++, fn(...args));
  wrapper.calls = 0;
  return wrapper;
}

/** Wraps a function so that its nth call first runs `action`. */
export function onCall(nth, action, fn) {
  let calls = 0;
  return (...args) => {
    if (++calls === nth) action();
    return fn(...args);
  };
}

export function boom() {
  throw new Error('boom');
}

/** How many of the WeakRefs survive. It tries again, since V8's compiler can hold an object briefly. */
export async function survivors(refs) {
  for (let tries = 1; ; tries++) {
    await new Promise((resolve) => setTimeout(resolve, 10 * tries));
    globalThis.gc();
    const count = refs.filter((ref) => ref.deref() !== undefined).length;
    if (count === 0 || tries === 8) return count;
  }
}

/** A value object with a chosen hash. */
export class Key {
  constructor(id, code = id) {
    this.id = id;
    this.code = code;
  }
  equals(other) {
    return other instanceof Key && other.id === this.id;
  }
  hashCode() {
    return this.code;
  }
}

export const AWKWARD = [
  ...[NaN, 0, -0, Infinity, -Infinity, 1.5, 2 ** 32, -1, 2 ** 53, 1, 1n, '1', true, false],
  ...[undefined, null, 'undefined', '', '__proto__', 'constructor', 'hasOwnProperty'],
  ...[Symbol('a'), Symbol('a'), Symbol.for('a'), { length: 2 }, [], [], () => {}],
  Object.create(null),
];
