import { build } from 'esbuild';
import { expect, test } from 'vitest';
import * as native from '../../src/index';

const { outputFiles } = await build({
  entryPoints: ['src/index.ts'],
  bundle: true,
  format: 'cjs',
  target: 'es2020',
  write: false,
});
const bundle = { exports: {} as typeof native };
new Function('module', outputFiles[0].text)(bundle);

function iterators({ Vector, HashMap, SortedMap, OrderedMap }: typeof native, size: number) {
  const pairs = Array.from({ length: size }, (_, i): [number, number] => [i, -i]);
  return [Vector.from(pairs), HashMap.from(pairs), SortedMap.from(pairs), OrderedMap.from(pairs)]
    .flatMap((collection) => [collection, collection.toBuilder()])
    .flatMap((source): Iterable<unknown>[] => [source.keys(), source.values(), source.entries()]);
}

test.each([0, 3, 2000])('with #fields lowered, iterators over %i agree and stay sealed', (size) => {
  const lowered = iterators(bundle.exports, size);
  for (const iterator of lowered) expect(Reflect.ownKeys(iterator)).toEqual(['next']);
  expect(lowered.map((each) => [...each])).toEqual(
    iterators(native, size).map((each) => [...each]),
  );
});
