/* An asynchronous mutex per key, which keeps the journals of one process from interfering. */

const locations = /*@__PURE__*/ new WeakMap<object, Map<string, object>>();

/** Returns the same object for the same engine and name, for use as a key of `inTurn`. */
export function locationOf(engine: object, name: string): object {
  if (!locations.has(engine)) locations.set(engine, new Map());
  const byName = locations.get(engine)!;
  if (!byName.has(name)) byName.set(name, {});
  return byName.get(name)!;
}

const turns = /*@__PURE__*/ new WeakMap<object, Promise<unknown>>();

/** Runs `work` after all earlier work with the same key, so it is atomic within this process. */
export function inTurn<T>(key: object, work: () => Promise<T>): Promise<T> {
  const result = (turns.get(key) ?? Promise.resolve()).then(work);
  const ended = result.catch(() => {});
  turns.set(key, ended);
  return result;
}

/** Makes later `inTurn` calls with this key wait for `work`, which is already running. */
export function delayTurns<T>(key: object, work: Promise<T>): Promise<T> {
  const ended = work.catch(() => {});
  void inTurn(key, () => ended);
  return work;
}
