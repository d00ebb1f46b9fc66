import { WIDTH } from '../../src/core/width';
import { INTERNAL } from '../../src/core/internal';
import { SortedList } from '../../src';
import { ensure } from './helpers';
import { tableOf } from './tables';

const FIRST = 3;

/** Checks every invariant of the tree, and returns its nodes. */
export function inspectBTree({ root, comparator }, ties = false) {
  const nodes = new Set();
  const keys = [];
  const visit = (node, height, onLeft, onRight) => {
    nodes.add(node);
    const count = (node.length - FIRST) / 2;
    const fewest = node === root ? (height > 0 ? 2 : 0) : onLeft || onRight ? 1 : WIDTH / 2;
    ensure(
      Number.isInteger(count) && count >= fewest && count <= WIDTH,
      `a node has ${count} pairs`,
    );
    ensure(node[1] === height, 'a node has the wrong height');
    const before = keys.length;
    for (let i = FIRST; i < node.length; i += 2) {
      if (height === 0) keys.push(node[i]);
      else visit(node[i + 1], height - 1, onLeft && i === FIRST, onRight && i === node.length - 2);
      ensure(Object.is(node[i], keys.at(-1)), "a branch has a stale copy of a child's last key");
    }
    ensure(node[0] === keys.length - before, 'a size is stale');
  };
  visit(root, root[1], true, true);
  for (let i = 1; i < keys.length; i++) {
    const order = comparator(keys[i - 1], keys[i]) || 0;
    ensure(order < 0 || (ties && order === 0), 'the keys do not ascend');
  }
  return nodes;
}

export function inspectSorted(collection) {
  return collection instanceof SortedList
    ? inspectBTree(SortedList.unwrap(INTERNAL, collection), true)
    : inspectBTree(tableOf(collection));
}
