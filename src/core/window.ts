/*
 * A collection's state is #private, so nothing can tamper with it. But then assert.deepStrictEqual,
 * chai and react-redux's shallowEqual, which compare own properties, see nothing and call any two
 * collections equal. So each version has one own property: a window whose `items` is a fresh copy of
 * the contents. It is a Proxy, since defining a getter on each version costs fifteen times as much.
 * The target is frozen, which refuses all writes and tells Redux Toolkit not to look inside.
 */

interface Contents {
  toArray(): unknown[];
}

const TARGET = /*@__PURE__*/ Object.freeze({
  get items(): unknown {
    return undefined;
  },
});

class WindowHandler implements ProxyHandler<object> {
  readonly #contents: Contents;

  constructor(contents: Contents) {
    this.#contents = contents;
  }

  get(target: object, key: PropertyKey): unknown {
    return key === 'items' ? this.#contents.toArray() : Reflect.get(target, key);
  }
}

export function windowOn(contents: Contents): object {
  return new Proxy(TARGET, new WindowHandler(contents));
}
