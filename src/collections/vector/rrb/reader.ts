import { type Run, runAt, type Tree } from './tree.js';

/** Reads by index in O(1) for as long as the indices stay in one leaf. */
export class Reader<T> {
  /** The leaf or buffer last read. Whoever writes to the tree has to clear it. */
  run: Run<T> | undefined;

  get(tree: Tree<T>, index: number): T {
    let run = this.run;
    if (!run || index < run.start || index >= run.end) run = this.run = runAt(tree, index);
    return run.items[index - run.start];
  }
}
