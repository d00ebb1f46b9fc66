import { FEWEST } from '../../src/collections/ordered/order-tree/node';
import { WIDTH } from '../../src/core/width';
import { inspectTrie } from './champ';
import { ensure } from './helpers';
import { tableOf } from './tables';

const FIRST = 4;

/** Checks every invariant of a ledger, and returns the nodes of its index and its log. */
export function inspectOrdered(collection) {
  const ledger = tableOf(collection);
  const { nodes } = inspectTrie({ root: ledger.index, how: ledger.how });
  const depths = new Set();
  let last = -Infinity;
  const labelAt = (node, slot) => (typeof node[2] === 'number' ? node[2] + slot : node[2][slot]);
  const visit = (node, depth, onRight) => {
    nodes.add(node);
    const [size, , labels, keys] = node;
    const items = node.slice(FIRST);
    const fewest = depth === 0 ? (keys ? 0 : 2) : onRight ? 1 : FEWEST;
    ensure(items.length >= fewest && items.length <= WIDTH, `a node has ${items.length} slots`);
    ensure((labels.length ?? items.length) === items.length, 'labels and slots differ in number');
    if (keys) depths.add(depth);
    let count = 0;
    items.forEach((item, slot) => {
      const label = labelAt(node, slot);
      ensure(label > last, 'the labels do not ascend');
      if (keys) ensure(ledger.labelOf(keys[slot]) === (last = label), 'the index disagrees');
      else ensure(label === labelAt(item, 0), "a branch has a stale copy of a child's label");
      count += keys ? 1 : visit(item, depth + 1, onRight && slot === items.length - 1);
    });
    ensure(size === count && (keys?.length ?? size) === size, 'a size is stale');
    return size;
  };
  ensure(visit(ledger.log, 0, true) === ledger.index[2], 'the index and the log differ in size');
  ensure(depths.size === 1, 'the leaves are at different depths');
  return nodes;
}
