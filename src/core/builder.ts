import { inspectionProperty, inspectionProxy } from './inspection.js';
import { INSPECT, type Inspect, inspectCollection } from './print.js';

/** The base of all builders. Its inspection proxy lets deep comparisons see the contents. */
export abstract class Builder {
  /** @internal */
  declare readonly _contents: object;

  /** @deprecated It always throws, and is declared only so that `instanceof` checks compile. Use `toBuilder`. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor();
  constructor() {
    this._contents = inspectionProxy({
      get: (target, key) => inspectionProperty(this, target, key),
    });
  }

  abstract get size(): number;

  abstract get [Symbol.toStringTag](): string;

  abstract [Symbol.iterator](): Iterator<unknown>;

  abstract toArray(): unknown[];

  /** Returns whether the size is 0. O(1). */
  isEmpty(): boolean {
    return this.size === 0;
  }

  /** @internal Lets Node's `console.log` show the contents, which are private. */
  [INSPECT](...args: Parameters<Inspect>): string {
    return inspectCollection(this, args);
  }

  /** @internal Keeps the inspection proxy out of `JSON.stringify`. */
  toJSON(): unknown[] {
    return this.toArray();
  }
}
