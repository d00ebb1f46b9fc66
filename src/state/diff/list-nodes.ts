/*
 * A Vector or a SortedList as a row of subtrees, which is how a diff sees what two versions share.
 */
import { BITS } from '../../core/width.js';
import { keysOf } from '../../collections/keyed/contents.js';
import { FIRST } from '../../collections/sorted/btree/layout.js';
import * as btree from '../../collections/sorted/btree/node.js';
import type { ListTree } from '../../collections/sorted/ties.js';
import * as rrb from '../../collections/vector/rrb/node.js';
import { elementsBetween, type Tree } from '../../collections/vector/rrb/tree.js';

export interface Piece {
  readonly node: unknown[];
  /** 0 for a leaf. */
  readonly height: number;
  /** The index of its first element. */
  readonly start: number;
}

export interface Sequence<T> {
  readonly size: number;
  readonly pieces: Piece[];
  childrenOf(branch: Piece): Piece[];
  /** A branch's children, or a leaf's elements. */
  slotsOf(node: unknown[], height: number): readonly unknown[];
  elements(from: number, to: number): T[];
}

export function vectorSequence<T>(tree: Tree<T>): Sequence<T> {
  const { size, headSize, tailSize } = tree;
  // A buffer may hold more than this version does, so it is never taken for shared.
  const pieces: Piece[] = [];
  if (headSize > 0) pieces.push({ node: [], height: 0, start: 0 });
  if (size > headSize + tailSize)
    pieces.push({ node: tree.root, height: tree.rootShift / BITS, start: headSize });
  if (tailSize > 0) pieces.push({ node: [], height: 0, start: size - tailSize });
  return {
    size,
    pieces,
    childrenOf: ({ node, height, start }) =>
      rrb.slotsOf(node, height * BITS).map((child, slot) => ({
        node: child as unknown[],
        height: height - 1,
        start: start + rrb.startOf(node as rrb.Branch<T>, height * BITS, slot),
      })),
    slotsOf: (node, height) => (height === 0 ? node : rrb.slotsOf(node, height * BITS)),
    elements: (from, to) => elementsBetween(tree, from, to),
  };
}

export function listSequence<T>(tree: ListTree<T>): Sequence<T> {
  return {
    size: tree.size,
    pieces: tree.size > 0 ? [{ node: tree.root, height: btree.heightOf(tree.root), start: 0 }] : [],
    childrenOf({ node, height, start }) {
      const children: Piece[] = [];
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
  };
}
