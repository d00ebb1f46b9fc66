/*
 * Tests whether two lists hold identical elements, skipping shared nodes. An edit that shifts a run
 * of one repeated value leaves none of its nodes in place, so such runs are recognised and cached.
 */
import { lastOf } from '../../core/portable.js';
import { type ListNodes, MIXED, type PlacedNode } from './list-nodes.js';

type Work = { steps: number };

const soleValues = /*@__PURE__*/ new WeakMap<object, unknown>();

/** The value that fills a whole node. It is MIXED if there are several, or if the steps run out. */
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

/** Caches the runs of a new list, so that later comparisons need not search for them. */
export function noteRuns<T>(list: ListNodes<T>): void {
  const note = (node: unknown[], height: number): void => {
    if (soleValue(list, node, height, { steps: Infinity }) !== MIXED || height === 1) return;
    for (const child of list.slotsOf(node, height)) note(child as unknown[], height - 1);
  };
  for (const { node, height } of list.nodes) if (height > 0) note(node, height);
}

/** @param steps The most nodes to read. If they run out, the answer is false. */
export function haveSameElements<T>(
  a: ListNodes<T>,
  b: ListNodes<T>,
  steps: number = Infinity,
): boolean {
  if (a.size !== b.size) return false;
  const work = { steps };
  // Each is a stack of the nodes still to compare, with the next on top.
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
    // Nodes in the same place probably share their children, so opening them beats reading them.
    const level = x.start === y.start && x.height === y.height && !soleValues.has(x.node);
    const [myValue, theirValue] = [x, y].map(({ node, height }) =>
      level || height === 0 ? MIXED : soleValue(a, node, height, work),
    );
    const myTurn = x.height > 0 && myValue === MIXED;
    const theirTurn = y.height > 0 && theirValue === MIXED;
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

/** The elements of a leaf, or of an `unreadRange`. */
function itemsOf<T>(
  list: ListNodes<T>,
  { node, start }: PlacedNode,
  end: number,
): readonly unknown[] {
  return node.length > 0 ? list.slotsOf(node, 0) : list.elements(start, end);
}

/** The same as `Object.is`, which V8 does not inline for values of unknown type. */
export function isSame(a: unknown, b: unknown): boolean {
  return a === b ? a !== 0 || Object.is(a, b) : a !== a && b !== b;
}
