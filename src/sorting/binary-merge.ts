/**
 * Merges a few sorted items into many, in O(m log(n / m)) comparisons. It places the middle one by
 * a binary search, and then the items on each side of that within their own side.
 */
export function merged<T>(
  many: readonly T[],
  few: readonly T[],
  precedes: (a: T, b: T) => boolean,
): T[] {
  const result: T[] = [];
  const merge = (from: number, to: number, first: number, end: number): void => {
    if (first === end) {
      for (let i = from; i < to; i++) result.push(many[i]);
      return;
    }
    const middle = (first + end) >>> 1;
    let place = from;
    for (let high = to; place < high;) {
      const probe = (place + high) >>> 1;
      if (precedes(few[middle], many[probe])) high = probe;
      else place = probe + 1;
    }
    merge(from, place, first, middle);
    result.push(few[middle]);
    merge(place, to, middle + 1, end);
  };
  merge(0, many.length, 0, few.length);
  return result;
}
