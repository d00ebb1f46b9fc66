/*
 * Counts what a call reads, in files named *.cost.test.ts. Their project runs the source through
 * count-reads.ts. Every array that the source reads counts: a node, a scratch array or an argument.
 */

export interface Reads {
  /** Each turn from one array to another, so a shared node counts as often as it is come to. */
  nodes: number;
  /** One for an indexed read, and the whole length for a copy, a loop or a native search. */
  slots: number;
}

const total: Reads = { nodes: 0, slots: 0 };
let current: unknown;

export function reads(call: () => unknown): Reads {
  if (!process.env.PERENNIAL_COUNTS_READS) {
    throw new Error('Reads are counted only in files named *.cost.test.ts');
  }
  const { nodes, slots } = total;
  current = undefined;
  call();
  return { nodes: total.nodes - nodes, slots: total.slots - slots };
}

export const nodesRead = (call: () => unknown): number => reads(call).nodes;

/** Also sees a scan of one long array, which is a single node. */
export const slotsRead = (call: () => unknown): number => reads(call).slots;

function isArray(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || ArrayBuffer.isView(value);
}

function count(array: unknown, slots: number): void {
  if (array !== current) total.nodes++;
  current = array;
  total.slots += slots;
}

/** What the instrumented source calls. Each gives back its argument. */
export const probes = {
  one<T>(value: T): T {
    if (isArray(value)) count(value, 1);
    return value;
  },
  all<T>(value: T): T {
    if (isArray(value)) count(value, value.length);
    return value;
  },
  copied<T>(value: T): T {
    if (isArray(value)) total.slots += value.length;
    return value;
  },
};
