import { BTree } from './btree.js';
import { Loader } from './loader.js';

/** Removes the entries ranked `from` up to `to` from a SortedList's tree, in O(log n) in all. */
export function withoutRange<K, V>(tree: BTree<K, V>, from: number, to: number): BTree<K, V> {
  const loader = new Loader<K, V>();
  loader.addSubtree(tree.slice(0, from).root);
  loader.addSubtree(tree.slice(to, tree.size).root);
  return new BTree(loader.finish(), tree.comparator);
}
