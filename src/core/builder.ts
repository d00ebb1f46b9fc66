import { Inspectable } from './collection.js';
import { inspectionProperty, inspectionProxy } from './inspection.js';

/** Gives a builder a window, so that deep comparisons go by its contents. */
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

  /** @internal Keeps the window out of `JSON.stringify`. */
  toJSON(): unknown[] {
    return this.toArray();
  }
}
