/** A row of nodes or of elements. `offsetOf(i)` is the number of elements before item `i`. */
export interface Row {
  readonly items: readonly unknown[];
  offsetOf(index: number): number;
}

/**
 * Told that items `i` up to `iEnd` of the first row give way to items `j` up to `jEnd` of the
 * second.
 */
export type GapListener = (i: number, iEnd: number, j: number, jEnd: number) => void;

/**
 * Pairs off identical items of two rows, and reports the gaps between the pairs. After each
 * mismatch it takes the nearest place where the rows meet again, which is linear, though not always
 * the shortest edit.
 */
export function findGaps(a: Row, b: Row, report: GapListener): void {
  let iEnd = a.items.length;
  let jEnd = b.items.length;
  let [i, j] = [0, 0];
  const skipPairs = (): void => {
    for (; i < iEnd && j < jEnd && Object.is(a.items[i], b.items[j]); i++) j++;
  };
  skipPairs();
  for (; i < iEnd && j < jEnd && Object.is(a.items[iEnd - 1], b.items[jEnd - 1]); iEnd--) jEnd--;
  while (i < iEnd || j < jEnd) {
    const [iNext, jNext] = (i < iEnd && j < jEnd && meeting(a, i, iEnd, b, j, jEnd)) || [
      iEnd,
      jEnd,
    ];
    report(i, iNext, j, jNext);
    [i, j] = [iNext, jNext];
    skipPairs();
  }
}

/** Reads both rows ahead at the same pace, until one shows an item that the other has shown. */
function meeting(
  a: Row,
  i: number,
  iEnd: number,
  b: Row,
  j: number,
  jEnd: number,
): [number, number] | undefined {
  const scans = [scanOf(a, i, iEnd), scanOf(b, j, jEnd)];
  while (scans[0].next < iEnd || scans[1].next < jEnd) {
    const side = scans[0].distanceTo(scans[0].next) <= scans[1].distanceTo(scans[1].next) ? 0 : 1;
    const [mine, other] = [scans[side], scans[1 - side]];
    const index = mine.next++;
    const item = mine.items[index];
    let match = other.seen.get(item);
    if (match !== undefined && Object.is(other.items[match], item)) {
      // Among repeated items, the one that keeps the rows most nearly level is the likeliest
      // partner.
      const here = mine.distanceTo(index);
      const nearer = other.distanceTo(other.next) - here < here - other.distanceTo(match);
      if (nearer && Object.is(other.items[other.next], item)) match = other.next;
      return side === 0 ? [index, match] : [match, index];
    }
    // A Map holds about 16 million keys at most. What it forgets only makes for a longer edit.
    if (mine.seen.size === 2 ** 20) mine.seen.clear();
    mine.seen.set(item, index);
  }
  return undefined;
}

interface Scan {
  readonly items: readonly unknown[];
  /** The latest index of each item read so far. */
  readonly seen: Map<unknown, number>;
  next: number;
  distanceTo(index: number): number;
}

function scanOf(row: Row, from: number, to: number): Scan {
  const origin = row.offsetOf(from);
  const distanceTo = (index: number): number =>
    index < to ? row.offsetOf(index) - origin : Infinity;
  return { items: row.items, seen: new Map(), next: from, distanceTo };
}
