import { isDate, isError, tagOf } from '../../core/kinds.js';

/**
 * Returns a value to display in place of an instance whose class is not registered. An Error or a
 * RegExp becomes one of this realm, since the Redux DevTools recognize only those.
 */
export function displayFallbackOf(instance: object): unknown {
  if (isError(instance))
    return instance instanceof Error ? instance : new Error((instance as Error).message);
  if (isDate(instance)) return new Date(instance.getTime());
  if (Array.isArray(instance)) return Array.from(instance);
  const tag = tagOf(instance);
  try {
    if (tag === 'RegExp') return new RegExp(instance as RegExp);
    if (tag === 'Map') return new Map(instance as Map<unknown, unknown>);
    if (tag === 'Set') return new Set(instance as Set<unknown>);
    const data: unknown = (instance as Partial<Date>).toJSON?.();
    if (data !== undefined && data !== instance) return data;
  } catch {
    // Its fields are still worth showing.
  }
  return { ...instance };
}
