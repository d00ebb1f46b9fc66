import { checkIndex } from '../../core/checks.js';
import { wrongKind } from '../../core/wrong-kind.js';
import { guardedBuilders } from '../shared/guarded-builders.js';
import { INTERNAL } from '../../core/internal.js';
import { isVector } from '../../core/kinds.js';
import { concurrentModification } from '../../core/modification.js';
import { VectorBuilder } from '../../collections/vector/builder.js';
import { Vector } from '../../collections/vector/vector.js';

/** A position between two elements of a list. It moves both ways, in amortised O(1) per step. */
export interface Cursor<T> {
  /** Returns whether there is an element after the cursor. O(1). */
  hasNext(): boolean;
  /**
   * Moves over the next element, and returns it. Amortized O(1).
   * @throws RangeError at the end.
   */
  next(): T;
  /** Returns whether there is an element before the cursor. O(1). */
  hasPrevious(): boolean;
  /**
   * Moves back over the previous element, and returns it. Amortized O(1).
   * @throws RangeError at the start.
   * @example cursor(Vector.of('a', 'b'), 2).previous(); // => 'b'
   */
  previous(): T;
  /**
   * Returns the index of the element that `next` would return, or the size at the end. O(1).
   * @example cursor(Vector.of('a', 'b'), 1).nextIndex(); // => 1
   */
  nextIndex(): number;
  /**
   * Returns the index of the element that `previous` would return, or -1 at the start. O(1).
   * @example cursor(Vector.of('a', 'b'), 1).previousIndex(); // => 0
   */
  previousIndex(): number;
}

/**
 * A cursor that can change its builder, in O(log n). The *current* element is the one that `next`
 * or `previous` returned last; there is none at first, or after `add` or `remove`.
 */
export interface BuilderCursor<T> extends Cursor<T> {
  /**
   * Replaces the element that `next` or `previous` returned last. O(log n).
   * @throws TypeError if the cursor has not moved since it was made, or since `add` or `remove`.
   */
  set(value: T): void;
  /**
   * Inserts a value just before the cursor, so that `previous` would return it. O(log n).
   * @example
   * const builder = Vector.of(1, 3).toBuilder();
   * cursor(builder, 1).add(2);
   * builder.build(); // => Vector [1, 2, 3]
   */
  add(value: T): void;
  /**
   * Removes the element that `next` or `previous` returned last. O(log n).
   * @throws TypeError if the cursor has not moved since it was made, or since `add` or `remove`.
   */
  remove(): void;
}

/**
 * Returns a cursor that reads and edits a builder as Java's `ListIterator` does. It starts before
 * the element at `index`. If the builder's size or order is changed by other means, the cursor's
 * next move or write throws `ConcurrentModificationError`. O(1).
 * @example
 * const builder = Vector.of(1, 2, 3).toBuilder();
 * const place = cursor(builder);
 * while (place.hasNext()) if (place.next() === 2) place.remove();
 * builder.build(); // => Vector [1, 3]
 */
export function cursor<T>(builder: VectorBuilder<T>, index?: number): BuilderCursor<T>;
/**
 * Returns a cursor that reads a Vector both ways, starting before the element at `index`. O(1).
 * @example cursor(Vector.of('a', 'b'), 1).next(); // => 'b'
 */
export function cursor<T>(vector: Vector<T>, index?: number): Cursor<T>;
export function cursor<T>(list: Vector<T> | VectorBuilder<T>, index: number = 0): Cursor<T> {
  const writable = !isVector(list);
  const builder = (writable ? list : Vector.from(list).toBuilder()) as VectorBuilder<T>;
  const source = guardedBuilders.get(builder) ?? builder;
  if (!(source instanceof VectorBuilder))
    throw wrongKind('the list', 'a Vector or its builder', list);
  checkIndex(index, builder.size, builder.size + 1);

  const state = VectorBuilder.unwrap<T>(INTERNAL, source);
  let expected = state.modifications;
  let current = -1;

  const checkUnmodified = (): void => {
    if (state.modifications !== expected) throw concurrentModification();
  };
  const moveOver = (element: number, to: number): T => {
    checkUnmodified();
    checkIndex(element, source.size);
    index = to;
    return state.reader.get(state.tree, (current = element));
  };
  const checkCurrent = (): void => {
    if (current < 0)
      throw new TypeError('The cursor has no current element: call next() or previous()');
    checkUnmodified();
  };
  const resized = (to: number): void => {
    index = to;
    current = -1;
    expected = state.modifications;
  };

  const moves: Cursor<T> = {
    hasNext: () => index !== source.size,
    next: () => moveOver(index, index + 1),
    hasPrevious: () => index > 0,
    previous: () => moveOver(index - 1, index - 1),
    nextIndex: () => index,
    previousIndex: () => index - 1,
  };
  const writes: Omit<BuilderCursor<T>, keyof Cursor<T>> = {
    set(value) {
      checkCurrent();
      builder.set(current, value);
    },
    add(value) {
      checkUnmodified();
      builder.insert(index, value);
      resized(index + 1);
    },
    remove() {
      checkCurrent();
      builder.deleteAt(current);
      resized(current);
    },
  };
  return writable ? { ...moves, ...writes } : moves;
}
