/*
 * A collection's state is #private, so nothing can tamper with it. But then assert.deepStrictEqual,
 * chai and react-redux's shallowEqual, which compare own properties, would find any two collections
 * equal. So each collection has one own property, an inspection proxy, whose `items` is a fresh
 * copy of the contents. Defining a getter on each collection would cost fifteen times as much. The
 * proxy's target is frozen, which rejects writes and tells Redux Toolkit not to look inside.
 */

interface Contents {
  toArray(): unknown[];
}

function newTarget(): object {
  return Object.freeze({
    get items(): unknown {
      return undefined;
    },
  });
}

const TARGET = /*@__PURE__*/ newTarget();

/** The target of a set's proxy. It tells the table to list keys in place of entries. */
export const SET_TARGET: object = /*@__PURE__*/ newTarget();

/**
 * Reads a property of an inspection proxy. A tree or a table is its own proxy handler, and its
 * `get` calls this function, because inheriting `get` would cost a small map a fifth of its speed.
 */
export function inspectionProperty(contents: Contents, target: object, key: PropertyKey): unknown {
  return key === 'items' ? contents.toArray() : Reflect.get(target, key);
}

export class InspectionHandler implements ProxyHandler<object> {
  declare readonly contents: Contents;

  constructor(contents: Contents) {
    this.contents = contents;
  }

  get(target: object, key: PropertyKey): unknown {
    return inspectionProperty(this.contents, target, key);
  }
}

export function inspectionProxy(handler: ProxyHandler<object>, target: object = TARGET): object {
  return new Proxy(target, handler);
}
