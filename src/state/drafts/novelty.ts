/* What a collection holds beyond an earlier version of it, found without reading what they share. */
import { MAP_KINDS, SET_KINDS, tableAmong } from '../../collections/keyed/kind';
import { type Callable, VECTOR } from './contents';

/** A part of a Vector this short is quicker to read than to halve. */
const SHORT = 64;

/**
 * Whether a key or a child that is not also in `old` may pass the test. It says yes to whatever it
 * cannot compare: a SortedList, or tables that arrange their keys in different ways.
 */
export function maySomeNew(
  value: Callable,
  old: Callable,
  family: number,
  test: (part: unknown) => boolean,
): boolean {
  if (family === VECTOR) return someNewElement(value, old, old.size - value.size, 0, test);
  const kinds = [...MAP_KINDS, ...SET_KINDS];
  const before = tableAmong(kinds, old);
  const after = tableAmong(kinds, value);
  try {
    return !before?.isLike(after) || before.someChange(after, (...change) => change.some(test));
  } catch {
    // Two sorted collections may hold keys that have no order between them.
    return true;
  }
}

/** Looks for the part in `old`, as far from the front or from the end, and else halves it. */
function someNewElement(
  part: Callable,
  old: Callable,
  shift: number,
  from: number,
  test: (part: unknown) => boolean,
): boolean {
  const { size } = part;
  const standsAt = (start: number): boolean => {
    const theirs = old.slice(start, start + size);
    return theirs.updateRange(0, theirs.size, () => part) === theirs;
  };
  if (standsAt(from) || standsAt(from + shift)) return false;
  const half = size >> 1;
  return size <= SHORT
    ? part.some(test)
    : someNewElement(part.slice(0, half), old, shift, from, test) ||
        someNewElement(part.slice(half), old, shift, from + half, test);
}
