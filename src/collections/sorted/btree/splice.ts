import { BTree } from './btree.js';
import { Loader } from './loader.js';

/** A SortedList's tree without the entries ranked `from` up to `to`. O(log n), however many they are. */
export function withoutRange<K, V>(tree: BTree<K, V>, from: number, to: number): BTree<K, V> {
  const loader = new Loader<K, V>();
  loader.addSubtree(tree.slice(0, from).root);
  loader.addSubtree(tree.slice(to, tree.size).root);
  return new BTree(loader.finish(), tree.comparator);
}
