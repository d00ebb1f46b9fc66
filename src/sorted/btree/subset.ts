/* Trees of some of a tree's entries. Subtrees that are kept whole are shared. */
import type { Visitor } from '../../keyed/table';
import { Loader } from './loader';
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
} from './node';
import { positionOf } from './search';

/** The entries ranked `from` up to `to`, which lie within the tree. */
export function slice<K, V>(root: Node<K, V>, from: number, to: number): Node<K, V> {
  return from < to ? lowered(cut(root, from, to, {})) : EMPTY_NODE;
}

function cut<K, V>(node: Node<K, V>, from: number, to: number, owner: object): Node<K, V> {
  if (to - from === sizeOf(node)) return node;
  const first = from === 0 ? FIRST : positionOf(node, from);
  const last = to === sizeOf(node) ? node.length - 2 : positionOf(node, to - 1);
  const part = narrowed(node, first, last, to - from, owner);
  if (heightOf(node) === 0) return part;
  for (let position = first; ; position = last) {
    const child = childAt(node, position);
    const start = countBefore(node, position);
    const trimmed = cut(
      child,
      Math.max(from - start, 0),
      Math.min(to - start, sizeOf(child)),
      owner,
    );
    withSlot(part, FIRST + position - first, trimmed, 0, owner);
    if (position === last) return part;
  }
}

export function filter<K, V>(root: Node<K, V>, test: Visitor<K, V>): Node<K, V> {
  const loader = new Loader<K, V>();
  const visit = (node: Node<K, V>): void => {
    // Where the stretch of entries that are kept, and not yet added, begins.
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
