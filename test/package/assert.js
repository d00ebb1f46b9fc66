/* Assertions for the programs that also run on Hermes, which has no `node:assert`. */

export function ok(condition, label) {
  if (!condition) throw new Error(`Not true: ${label}`);
}

/** Compares primitives, arrays and plain objects. Anything else has to be the same object. */
export function same(actual, expected, label = 'the values are the same') {
  if (!areSame(actual, expected))
    throw new Error(`Not true: ${label}. ${textOf(actual)} is not ${textOf(expected)}`);
}

export function throws(action, pattern) {
  let outcome = 'No error';
  try {
    action();
  } catch (error) {
    outcome = `${error.name}: ${error.message}`;
  }
  ok(pattern.test(outcome), `"${outcome}" matches ${pattern}`);
}

const textOf = (value) => `${JSON.stringify(value)}`.slice(0, 300);

function areSame(a, b) {
  if (Object.is(a, b)) return true;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && b.every((item, i) => areSame(a[i], item));
  const isPlain = (value) => value && Object.getPrototypeOf(value) === Object.prototype;
  return isPlain(a) && isPlain(b) && areSame(Object.entries(a), Object.entries(b));
}
