/*
 * A collection's state is #private, so nothing can tamper with it. But then assert.deepStrictEqual,
 * chai and react-redux's shallowEqual, which compare own properties, see nothing and call any two
 * collections equal. So each version has one own property: a window whose `items` is a fresh copy
 * of the contents. It is a Proxy, since defining a getter on each version costs fifteen times as
 * much. The target is frozen, which refuses all writes and tells Redux Toolkit not to look inside.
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

/** Tells a table that its window is a set's, and shows no values. */
export const SET_TARGET: object = /*@__PURE__*/ newTarget();

/**
 * What a window shows under a key. A handler's `get` returns this: inheriting the method instead
 * would cost a small map a fifth of its speed. A tree or a table is its own handler.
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
