/* A vector's nodes as `newEntries` reads them. An entry's key is its index. */
import type { Subtree } from '../../../core/new-entries.js';
import { BITS } from '../../../core/width.js';
import { type Branch, type Node, slotsOf, startOf } from './node.js';
import type { Tree } from './tree.js';

export function subtreesOf<T>(tree: Tree<T>): Subtree[] {
  const { headSize, tailSize } = tree;
  // Versions of different lengths may share a buffer, so copy it, or it would count as unchanged.
  return [
    subtreeOf(tree.headItems.slice(0, headSize).reverse(), 0, 0),
    subtreeOf(tree.root, tree.rootShift, headSize),
    subtreeOf(tree.tailItems.slice(0, tailSize), 0, tree.size - tailSize),
  ];
}

function subtreeOf<T>(node: Node<T>, shift: number, start: number): Subtree {
  return {
    node,
    height: shift,
    open: (children, entries) =>
      slotsOf(node, shift).forEach((item, slot) => {
        if (shift === 0) return entries.push([start + slot, item]);
        const childStart = start + startOf(node as Branch<T>, shift, slot);
        children.push(subtreeOf(item as Node<T>, shift - BITS, childStart));
      }),
  };
}
