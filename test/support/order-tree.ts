import { FEWEST } from '../../src/collections/ordered/order-tree/node';
import { WIDTH } from '../../src/core/width';
import { inspectTrie } from './champ';
import { ensure } from './helpers';
import { tableOf } from './tables';

const FIRST = 4;

/** Checks every invariant of an ordered table, and returns the nodes of its index and its order tree. */
export function inspectOrdered(collection) {
  const table = tableOf(collection);
  const { nodes } = inspectTrie({ root: table.index, equivalence: table.equivalence });
  const depths = new Set();
  let last = -Infinity;
  const orderKeyAt = (node, slot) => (typeof node[2] === 'number' ? node[2] + slot : node[2][slot]);
  const visit = (node, depth, onRight) => {
    nodes.add(node);
    const [size, , orderKeys, keys] = node;
    const items = node.slice(FIRST);
    const fewest = depth === 0 ? (keys ? 0 : 2) : onRight ? 1 : FEWEST;
    ensure(items.length >= fewest && items.length <= WIDTH, `a node has ${items.length} slots`);
    ensure(
      (orderKeys.length ?? items.length) === items.length,
      'order keys and slots differ in number',
    );
    if (keys) depths.add(depth);
    let count = 0;
    items.forEach((item, slot) => {
      const orderKey = orderKeyAt(node, slot);
      ensure(orderKey > last, 'the order keys do not ascend');
      if (keys) ensure(table.orderKeyOf(keys[slot]) === (last = orderKey), 'the index disagrees');
      else
        ensure(
          orderKey === orderKeyAt(item, 0),
          "a branch has a stale copy of a child's order key",
        );
      count += keys ? 1 : visit(item, depth + 1, onRight && slot === items.length - 1);
    });
    ensure(size === count && (keys?.length ?? size) === size, 'a size is stale');
    return size;
  };
  ensure(
    visit(table.orderTree, 0, true) === table.index[2],
    'the index and the order tree differ in size',
  );
  ensure(depths.size === 1, 'the leaves are at different depths');
  return nodes;
}
