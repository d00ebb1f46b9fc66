import { BITS, WIDTH } from '../../src/core/width';
import { treeOf } from '../../src/collections/vector/vector';
import { ensure, ensureSame } from './helpers';

const HEADER = 4;

/** Checks every invariant of the trie, and returns its height and its distinct nodes. */
export function inspectVector(vector) {
  const tree = treeOf(vector);
  const sizes = new Map();
  const measure = (node, shift) => {
    if (sizes.has(node)) return sizes.get(node);
    const slots = shift === 0 ? node : node.slice(HEADER);
    ensure(slots.length <= WIDTH, 'a node is too wide');
    ensure(slots.length > 0 || node === tree.root, 'a node is empty');
    let total = shift === 0 ? node.length : 0;
    if (shift > 0) {
      const dense = typeof node[0] === 'number';
      ensure(!dense || shift <= 30, 'a branch too high for bit arithmetic is dense');
      ensure(dense || node[0].length === slots.length, 'a size table has the wrong length');
      ensure((dense && slots.length > 1) || node[1] === 0, 'a gap is set where it has no meaning');
      slots.forEach((child, slot) => {
        const start = slot === 0 ? 0 : slot * 2 ** shift - node[1];
        ensure(!dense || total === start, 'a dense branch has a stale gap, or a child with room');
        total += measure(child, shift - BITS);
        ensure(dense || node[0][slot] === total, 'a size table is stale');
      });
      ensure(!dense || node[0] === total, 'a dense branch has a stale size');
    }
    sizes.set(node, total);
    return total;
  };
  const inRoot = measure(tree.root, tree.rootShift);
  ensure(tree.size === tree.headSize + inRoot + tree.tailSize, 'the size is stale');
  for (const [buffer, used] of [
    [tree.headItems, tree.headSize],
    [tree.tailItems, tree.tailSize],
  ]) {
    ensure(used <= buffer.length && buffer.length <= WIDTH, 'a buffer has the wrong length');
    ensure(buffer.length === WIDTH || !sizes.has(buffer), 'a buffer with room is also a leaf');
  }
  if (tree.rootShift > BITS) {
    const children = tree.root.slice(HEADER);
    const grandchildren = children.reduce((sum, child) => sum + child.length - HEADER, 0);
    ensure(children.length > 1 && grandchildren > 4, 'the root is needlessly high');
  }
  return { height: tree.rootShift / BITS + 1, nodes: new Set(sizes.keys()) };
}

export function checkVector(vector, expected) {
  inspectVector(vector);
  ensure(vector.size === expected.length, `size is ${vector.size}, not ${expected.length}`);
  ensureSame([...vector], expected, 'iteration');
  ensureSame(vector.toArray(), expected, 'toArray');
  ensureSame(
    expected.map((_, i) => vector.get(i)),
    expected,
    'get',
  );
}

/** How many nodes of `after` are not in `before`. */
export function newVectorNodes(before, after) {
  const old = inspectVector(before).nodes;
  return [...inspectVector(after).nodes].filter((node) => !old.has(node)).length;
}
