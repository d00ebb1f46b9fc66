import { hashKey } from '../../src/core/equivalence';
import { BITS, WIDTH } from '../../src/core/width';
import { ensure } from './helpers';

const FIRST = 4;

function slotsOf(bitmap) {
  const slots = [];
  for (let slot = 0; slot < 32; slot++) if ((bitmap >>> slot) & 1) slots.push(slot);
  return slots;
}

/** Checks every invariant of the trie, and returns its nodes and a description of its shape. */
export function inspectTrie({ root, equivalence }) {
  const nodes = new Set();
  const visit = (node, shift, prefix) => {
    nodes.add(node);
    const [entries, children] = [slotsOf(node[0]), slotsOf(node[1])];
    const inBucket = shift >= 32;
    ensure((node[0] & node[1]) === 0, 'the bitmaps overlap');
    ensure(node.length === FIRST + 2 * entries.length + children.length, 'wrong node length');
    ensure(entries.length + children.length <= WIDTH, 'a node is too wide');
    ensure(!inBucket || !node[0] || !node[1], 'a bucket node has both entries and children');
    const pathTo = (slot) => (inBucket ? prefix : prefix + slot * 2 ** shift);
    entries.forEach((slot, i) => {
      const hash = hashKey(equivalence, node[FIRST + 2 * i]) >>> 0;
      ensure(hash % 2 ** (shift + BITS) === pathTo(slot), 'a key is under the wrong bit');
    });
    let size = entries.length;
    const shapes = children.map((slot, i) => {
      const child = node[FIRST + 2 * entries.length + i];
      ensure(child[2] >= (inBucket ? 1 : 2), 'a subtree is too small');
      size += child[2];
      return visit(child, shift + BITS, pathTo(slot));
    });
    ensure(node[2] === size, 'a subtree size is stale');
    return inBucket ? `bucket ${size}` : `(${node[0]} ${node[1]} ${shapes})`;
  };
  return { shape: visit(root, 0, 0), nodes };
}
