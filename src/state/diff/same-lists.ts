/*
 * Whether two lists hold the very same elements. An edit that shifts a run of one value leaves no
 * node of it where it was, so each branch is remembered as holding one value or several.
 */
import { lastOf } from '../../core/portable.js';
import type { PlacedNode, ListNodes } from './list-nodes.js';

const MIXED = {};
const soleValues = /*@__PURE__*/ new WeakMap<object, unknown>();

/** The one value under a node, or MIXED. Undecided, it is MIXED too once `steps` run out. */
function soleValue<T>(list: ListNodes<T>, node: unknown[], height: number, work: Work): unknown {
  if (height > 0 && soleValues.has(node)) return soleValues.get(node);
  if (node.length === 0 || --work.steps < 0) return MIXED;
  const slots = list.slotsOf(node, height);
  const valueOf = (slot: unknown): unknown =>
    height === 0 ? slot : soleValue(list, slot as unknown[], height - 1, work);
  const first = valueOf(slots[0]);
  const alike = (slot: unknown): boolean =>
    Object.is(slot, slots[0]) || Object.is(valueOf(slot), first);
  const value = first !== MIXED && slots.every(alike) ? first : MIXED;
  if (height > 0 && work.steps >= 0) soleValues.set(node, value);
  return value;
}

interface Work {
  steps: number;
}

/** Finds the runs of a list that was just made, so that no later comparison has to. */
export function noteRuns<T>(list: ListNodes<T>): void {
  const note = (node: unknown[], height: number): void => {
    if (soleValue(list, node, height, { steps: Infinity }) !== MIXED || height === 1) return;
    for (const child of list.slotsOf(node, height)) note(child as unknown[], height - 1);
  };
  for (const { node, height } of list.nodes) if (height > 0) note(node, height);
}

/** It skips shared nodes and known runs, and says false rather than read more than `steps` nodes. */
export function haveSameElements<T>(
  a: ListNodes<T>,
  b: ListNodes<T>,
  steps: number = Infinity,
): boolean {
  if (a.size !== b.size) return false;
  const work = { steps };
  // The pieces yet to be passed, last first.
  const [mine, theirs] = [a.nodes.slice().reverse(), b.nodes.slice().reverse()];
  const endOf = (nodes: PlacedNode[]): number => nodes[nodes.length - 2]?.start ?? a.size;
  const open = (list: ListNodes<T>, nodes: PlacedNode[]): unknown =>
    nodes.push(...list.childrenOf(nodes.pop()!).reverse());

  for (let index = 0; index < a.size;) {
    while (endOf(mine) <= index) mine.pop();
    while (endOf(theirs) <= index) theirs.pop();
    const [x, y] = [lastOf(mine)!, lastOf(theirs)!];
    const end = Math.min(endOf(mine), endOf(theirs));
    if (x.node === y.node && x.start === y.start) {
      index = end;
      continue;
    }
    if (--work.steps < 0) return false;
    // Nodes in the same place most likely share their children, and are better opened than read.
    const level = x.start === y.start && x.height === y.height && !soleValues.has(x.node);
    const [myValue, theirValue] = [x, y].map(({ node, height }) =>
      level || height === 0 ? MIXED : soleValue(a, node, height, work),
    );
    const [myTurn, theirTurn] = [
      x.height > 0 && myValue === MIXED,
      y.height > 0 && theirValue === MIXED,
    ];
    if (myTurn || theirTurn) {
      if (myTurn && (!theirTurn || x.height >= y.height)) open(a, mine);
      if (theirTurn && (!myTurn || y.height >= x.height)) open(b, theirs);
      continue;
    }
    if (x.height > 0 && y.height > 0) {
      if (!isSame(myValue, theirValue)) return false;
    } else {
      const myItems = x.height > 0 ? undefined : itemsOf(a, x, endOf(mine));
      const theirItems = y.height > 0 ? undefined : itemsOf(b, y, endOf(theirs));
      for (let i = index; i < end; i++) {
        const value = myItems ? myItems[i - x.start] : myValue;
        if (!isSame(value, theirItems ? theirItems[i - y.start] : theirValue)) return false;
      }
    }
    index = end;
  }
  return true;
}

/** The elements of a leaf, or of a buffer, whose piece has no node to read. */
function itemsOf<T>(
  list: ListNodes<T>,
  { node, start }: PlacedNode,
  end: number,
): readonly unknown[] {
  return node.length > 0 ? list.slotsOf(node, 0) : list.elements(start, end);
}

/** `Object.is`, which V8 does not inline for values of unknown type. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b;
}
