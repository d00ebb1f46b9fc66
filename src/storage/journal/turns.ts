/* Keeps the journals of one process from getting in each other's way. */

const locations = /*@__PURE__*/ new WeakMap<object, Map<string, object>>();

/** One object for each name within an engine. */
export function locationOf(engine: object, name: string): object {
  if (!locations.has(engine)) locations.set(engine, new Map());
  const byName = locations.get(engine)!;
  if (!byName.has(name)) byName.set(name, {});
  return byName.get(name)!;
}

const turns = /*@__PURE__*/ new WeakMap<object, Promise<unknown>>();

/** Runs work after all that was begun under the same key, which makes it atomic within a process. */
export function inTurn<T>(key: object, work: () => Promise<T>): Promise<T> {
  const result = (turns.get(key) ?? Promise.resolve()).then(work);
  const ended = result.catch(() => {});
  turns.set(key, ended);
  return result;
}

/** Makes the next turn under the key wait for work that is already under way. */
export function delayTurns<T>(key: object, work: Promise<T>): Promise<T> {
  const ended = work.catch(() => {});
  void inTurn(key, () => ended);
  return work;
}
