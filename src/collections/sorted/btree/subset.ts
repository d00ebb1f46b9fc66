/* Slicing and filtering a B+tree. Subtrees that are kept whole are shared with the original. */
import type { Visitor } from '../../keyed/table.js';
import { Loader } from './loader.js';
import {
  childAt,
  countBefore,
  EMPTY_NODE,
  FIRST,
  heightOf,
  keyAt,
  lowered,
  narrowed,
  type Node,
  sizeOf,
  valueAt,
  withSlot,
} from './node.js';

/** Which side of a cut is kept. */
export type Side = 'front' | 'back';

/** Where to cut a node, given how many entries come before it: see `search` and `positionOf`. */
type Finder<K, V> = (node: Node<K, V>, start: number) => number;

/** The entries on one side of a cut. It copies only the nodes on the path to the cut. */
export function trim<K, V>(root: Node<K, V>, side: Side, find: Finder<K, V>): Node<K, V> {
  return lowered(cut(root, 0, side, find, {}));
}

function cut<K, V>(
  node: Node<K, V>,
  start: number,
  side: Side,
  find: Finder<K, V>,
  owner: object,
): Node<K, V> {
  const position = find(node, start);
  const before = countBefore(node, position);
  // In a branch the cut passes through a child, and `edge` is the part of that child to keep.
  const throughChild = heightOf(node) > 0 && position < node.length;
  const child = throughChild ? childAt(node, position) : EMPTY_NODE;
  const edge = throughChild ? cut(child, start + before, side, find, owner) : child;
  const size = sizeOf(edge) + (side === 'front' ? before : sizeOf(node) - before - sizeOf(child));
  if (size === sizeOf(node)) return node;

  const hasEdge = sizeOf(edge) > 0;
  const first = side === 'front' ? FIRST : throughChild && !hasEdge ? position + 2 : position;
  const last = side === 'back' ? node.length - 2 : hasEdge ? position : position - 2;
  const part = narrowed(node, first, last, size, owner);
  return hasEdge ? withSlot(part, FIRST + position - first, edge, 0, owner) : part;
}

export function filter<K, V>(root: Node<K, V>, test: Visitor<K, V>): Node<K, V> {
  const loader = new Loader<K, V>();
  const visit = (node: Node<K, V>): void => {
    // The start of the run of entries that passed the test and are not in the loader yet.
    let kept = FIRST;
    for (let i = FIRST; i < node.length; i += 2) {
      if (heightOf(node) > 0) visit(childAt(node, i));
      else if (test(valueAt(node, i), keyAt(node, i))) continue;
      else loader.addPairs(node, kept, i);
      kept = i + 2;
    }
    if (kept === FIRST) loader.addSubtree(node);
    else loader.addPairs(node, kept, node.length);
  };
  visit(root);
  const filtered = loader.finish();
  return sizeOf(filtered) === sizeOf(root) ? root : filtered;
}
