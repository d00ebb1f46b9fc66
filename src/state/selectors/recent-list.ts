/** An item of a RecentList. Both fields are undefined while it is not in the list. */
export interface Linked {
  older: Linked | undefined;
  newer: Linked | undefined;
}

/**
 * Holds the items that were used last, as a circular doubly linked list: a least-recently-used
 * cache without its index. Deleting from a Set and adding again measured several times slower.
 */
export class RecentList {
  /** Lies between the newest item and the oldest. */
  private readonly ends: Linked = { older: undefined, newer: undefined };
  private room: number;

  constructor(limit: number) {
    this.room = limit;
    this.ends.older = this.ends.newer = this.ends;
  }

  /** Makes the item the newest, and drops the oldest if there are then too many. */
  touch(item: Linked): void {
    const { ends } = this;
    if (item.newer) this.remove(item);
    item.older = ends.older;
    item.newer = ends;
    ends.older = ends.older!.newer = item;
    if (--this.room < 0) this.remove(ends.newer!);
  }

  private remove(item: Linked): void {
    item.older!.newer = item.newer;
    item.newer!.older = item.older;
    item.older = item.newer = undefined;
    this.room++;
  }
}
