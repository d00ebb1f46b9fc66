/* One view of the nodes of a Vector or a SortedList, so that one diff serves both kinds of tree. */
import { INTERNAL } from '../../core/internal.js';
import { BITS } from '../../core/width.js';
import { keysOf } from '../../collections/keyed/contents.js';
import { FIRST } from '../../collections/sorted/btree/layout.js';
import * as btree from '../../collections/sorted/btree/node.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import type { ListTree } from '../../collections/sorted/ties.js';
import * as rrb from '../../collections/vector/rrb/node.js';
import { elementsBetween, get, type Tree } from '../../collections/vector/rrb/tree.js';
import { treeOf, Vector } from '../../collections/vector/vector.js';

/** A tree node, and where it is in its list. */
export interface PlacedNode {
  readonly node: unknown[];
  /** 0 for a leaf. */
  readonly height: number;
  /** The index of its first element. */
  readonly start: number;
}

export interface ListNodes<T> {
  readonly size: number;
  /** The top nodes, in order. */
  readonly nodes: PlacedNode[];
  childrenOf(branch: PlacedNode): PlacedNode[];
  /** A branch's children, or a leaf's elements. */
  slotsOf(node: unknown[], height: number): readonly unknown[];
  elements(from: number, to: number): T[];
  /** The element at a valid index. */
  at(index: number): T;
  /** The tree, if the list is a Vector. */
  readonly vector?: Tree<T>;
}

/** Stands for the value of a node whose elements are not all identical. */
export const MIXED = {};

/** Stands for the elements from `start` up to the next node. It is never shared with another list. */
export function unreadRange(start: number): PlacedNode {
  return { node: [], height: 0, start };
}

/** The nodes of a Vector or a SortedList, unless another loaded copy of the library made it. */
export function nodesOf(list: unknown): ListNodes<unknown> | undefined {
  if (list instanceof Vector) return vectorNodes(treeOf(list));
  return list instanceof SortedList
    ? sortedListNodes(SortedList.unwrap(INTERNAL, list))
    : undefined;
}

export function vectorNodes<T>(tree: Tree<T>): ListNodes<T> {
  const { size, headSize, tailSize } = tree;
  // Versions of different lengths may share a head or a tail, so those never count as shared.
  const nodes: PlacedNode[] = [];
  if (headSize > 0) nodes.push(unreadRange(0));
  if (size > headSize + tailSize)
    nodes.push({ node: tree.root, height: tree.rootShift / BITS, start: headSize });
  if (tailSize > 0) nodes.push(unreadRange(size - tailSize));
  return {
    size,
    nodes,
    childrenOf: ({ node, height, start }) =>
      rrb.slotsOf(node, height * BITS).map((child, slot) => ({
        node: child as unknown[],
        height: height - 1,
        start: start + rrb.startOf(node as rrb.Branch<T>, height * BITS, slot),
      })),
    slotsOf: (node, height) => (height === 0 ? node : rrb.slotsOf(node, height * BITS)),
    elements: (from, to) => elementsBetween(tree, from, to),
    at: (index) => get(tree, index),
    vector: tree,
  };
}

export function sortedListNodes<T>(tree: ListTree<T>): ListNodes<T> {
  return {
    size: tree.size,
    nodes: tree.size > 0 ? [{ node: tree.root, height: btree.heightOf(tree.root), start: 0 }] : [],
    childrenOf({ node, height, start }) {
      const children: PlacedNode[] = [];
      for (let i = FIRST; i < node.length; i += 2) {
        children.push({ node: btree.childAt(node, i), height: height - 1, start });
        start += btree.sizeOf(btree.childAt(node, i));
      }
      return children;
    },
    slotsOf(node, height) {
      const slots: unknown[] = [];
      for (let i = FIRST; i < node.length; i += 2)
        slots.push(height === 0 ? btree.keyAt(node, i) : btree.childAt(node, i));
      return slots;
    },
    elements: (from, to) => keysOf(tree.slice(from, to)),
    at: (index) => tree.at(index)![0],
  };
}
