import { Inspectable } from './collection.js';
import { inspectionProperty, inspectionProxy } from './inspection.js';

/** The base of all builders. Its inspection proxy lets deep comparisons see the contents. */
export abstract class Builder extends Inspectable {
  /** @internal */
  declare readonly _contents: object;

  /** @deprecated It always throws, and is declared only so that `instanceof` checks compile. Use `toBuilder`. */
  constructor(...internal: [unknown, unknown, unknown]);
  /** @internal */
  constructor();
  constructor() {
    super();
    this._contents = inspectionProxy({
      get: (target, key) => inspectionProperty(this, target, key),
    });
  }

  abstract toArray(): unknown[];

  /** @internal Keeps the inspection proxy out of `JSON.stringify`. */
  toJSON(): unknown[] {
    return this.toArray();
  }
}
