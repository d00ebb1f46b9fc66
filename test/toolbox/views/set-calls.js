/** Calls a Set method with a set-like argument, and gives the result and all that the argument saw. */
export function traced(set, method, values) {
  const log = [];
  const noting = (name, value) => (log.push(name), value);
  const has = (value) => noting(`has(${value})`, values.includes(value));
  const keys = () => {
    const iterator = noting('keys()', values.values());
    return { next: () => noting('next', iterator.next()), return: () => noting('return', {}) };
  };
  const result = set[method]({
    get size() {
      return noting('size', values.length);
    },
    get has() {
      return noting('has', has);
    },
    get keys() {
      return noting('keys', keys);
    },
  });
  return `${typeof result === 'boolean' ? result : [...result]}: ${log.join(' ')}`;
}
