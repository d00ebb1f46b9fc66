import { isCollection, isDraft } from '../../../src';

const isObject = (value) => typeof value === 'object' && value !== null;

/** Every object that can be reached from a value, keys included. */
export function partsOf(root) {
  const parts = new Set([root].filter(isObject));
  for (const part of parts) {
    if (isDraft(part)) continue;
    const isIterated = isCollection(part) || part instanceof Map || part instanceof Set;
    const children = isIterated
      ? [...part.entries()].flat()
      : Reflect.ownKeys(part).map((key) => part[key]);
    for (const child of children) if (isObject(child)) parts.add(child);
  }
  return parts;
}

export const draftsIn = (value) => [...partsOf(value)].filter(isDraft).length;

/** Makes any write to a plain part of the value throw. */
export function frozen(value) {
  for (const part of partsOf(value)) if (!isCollection(part)) Object.freeze(part);
  return value;
}

export function outcomeOf(call) {
  try {
    return { value: call() };
  } catch (error) {
    return { error: `${error.name}: ${error.message}` };
  }
}
