/*
 * Redux Toolkit walks the whole state after each action, and remembers only what is frozen. So each
 * collection is checked here, with the verdicts remembered node by node, and Redux Toolkit is shown
 * only the entries that it will want to report.
 */
import { Folder } from '../changes/fold';
import { ascend, descend, namingOverflow } from '../core/depth';
import { type AnyCollection, isCollection, isObject, isPlainObject } from '../core/kinds';
import { describe } from '../core/print';

/** Redux Toolkit's own test, and collections. It asks nothing about what an object holds. */
export function isSerializable(value: unknown): boolean {
  if (isObject(value)) return Array.isArray(value) || isPlainObject(value) || isCollection(value);
  return typeof value !== 'function' && typeof value !== 'symbol' && typeof value !== 'bigint';
}

export function entriesToCheck(value: unknown): [string, unknown][] {
  if (!isCollection(value)) return Object.entries(value as object);
  return isSound(value) ? [] : entriesOf(value).filter(([, item]) => !isSound(item));
}

const verdicts = new Folder<boolean>((left, right) => left && right);

function isSound(value: unknown): boolean {
  if (!isSerializable(value)) return false;
  if (!isObject(value)) return true;
  descend();
  try {
    if (!isCollection(value)) return Object.values(value).every(isSound);
    // A collection from another loaded copy of the library has to be read in full.
    if (!Folder.accepts(value)) return value.toArray().every(isSound);
    return (
      verdicts.collection(value, isSound, (item, key) => isSound(item) && isSound(key)) !== false
    );
  } catch (error) {
    throw namingOverflow(error);
  } finally {
    ascend();
  }
}

function entriesOf(collection: AnyCollection): [string, unknown][] {
  const isMap = collection[Symbol.toStringTag].endsWith('Map');
  return collection.toArray().flatMap((item, index): [string, unknown][] => {
    if (!isMap) return [[String(index), item]];
    const [key, value] = item as unknown[];
    const name = typeof key === 'string' ? key : describe(key);
    return [
      [`${name} (the key)`, key],
      [name, value],
    ];
  });
}
