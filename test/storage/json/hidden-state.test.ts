import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { createCodec } from '../../../src/storage/json';
import { codec } from './fixtures';

/** From source text, so that no compiler rewrites it, and in another realm. */
function setUp(source) {
  const Class = runInNewContext(`const secrets = new WeakMap(); (${source})`);
  return { instance: new Class(), ...createCodec({ classes: { Named: Class } }) };
}

test.each([
  'class { #a = 1; toJSON() { return this.#a; } }',
  'class { id = 1; #a = 1; next() { return this.#a++; } }',
  'class extends (class { #a = 1; get a() { return this.#a; } }) { id = 1; }',
  'class { id = 1; constructor() { secrets.set(this, 1); } toJSON() { return { a: secrets.get(this) }; } }',
  'class { constructor() { secrets.set(this, { a: 1 }); } get a() { return secrets.get(this).a; } }',
  'class { constructor() { Object.defineProperty(this, "a", { value: 1 }); } }',
  'class extends Map {}',
  'class extends Error {}',
  'class extends Date {}',
])('refuses %s', (source) => {
  const { instance, stringify } = setUp(source);
  expect(() => stringify({ at: [instance] })).toThrow(
    /^Cannot encode \$\.at\[0\]: class Named .* needs toJSON and a static fromJSON/,
  );
});

test.each([
  'class {}',
  'class { toJSON() { return "unit"; } }',
  'class { a = 1; toJSON() { return { b: this.a }; } }',
  'class { static #count = 0; static next() { return this.#count++; } a = 1; }',
  'class { colour = "this.#fff"; /* this.#a */ }',
  'class { a = 1; constructor() { Object.defineProperty(this, "cache", { value: 1 }); } }',
])('stores %s', (source) => {
  const { instance, stringify, parse } = setUp(source);
  expect(parse(stringify(instance))).toStrictEqual(instance);
});

test('stored fields do not make half an instance of a class that has since gained private state', () => {
  const text = '[{"$perennial":1,"type":"fields","using":"Money","data":[["cents",1]]}]';
  expect(() => codec.parse(text)).toThrow('Cannot decode $[0]: its class has #private members');
});
