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

const TARGET = /*@__PURE__*/ Object.freeze({
  get items(): unknown {
    return undefined;
  },
});

/**
 * The handler of a window. A Vector's tree is its own, which saves a sixth of the cost of a push.
 */
export abstract class Window implements ProxyHandler<object>, Contents {
  abstract toArray(): unknown[];

  get(target: object, key: PropertyKey): unknown {
    return key === 'items' ? this.toArray() : Reflect.get(target, key);
  }
}

export class WindowOn extends Window {
  declare readonly contents: Contents;

  constructor(contents: Contents) {
    super();
    this.contents = contents;
  }

  toArray(): unknown[] {
    return this.contents.toArray();
  }
}

export function openWindow(handler: Window): object {
  return new Proxy(TARGET, handler);
}
