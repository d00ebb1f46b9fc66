/* Runs what docs/from-immer.md says of both libraries, with both. */
import { readFileSync } from 'node:fs';
import * as Immer from 'immer';
import { expect, test } from 'vitest';
import * as Perennial from '../../src';

Immer.enableMapSet();

const run = (code, { produce, current, original, isDraft }) => {
  const base = { count: 0, list: [1], map: new Map([['a', { n: 1 }]]) };
  const names = { produce, current, original, isDraft, base };
  return new Function(...Object.keys(names), `return ${code}`)(...Object.values(names));
};
const rows = [...readFileSync('docs/from-immer.md', 'utf8').matchAll(/^\| (.*) \| `(.*)` \|$/gm)];

test.each(rows.map(([, name, code]) => [name, code]))('%s', (_, code) => {
  const [ours, theirs] = [Perennial, Immer].map((library) => run(code, library));
  expect(ours).not.toBe(false);
  expect(JSON.stringify(ours, pairs)).toBe(JSON.stringify(theirs, pairs));
});

function pairs(_, value) {
  return value instanceof Map ? [...value] : value;
}

test.each([
  'produce(base, (d) => d.list.push(2))',
  '((kept) => (produce(base, (d) => void (kept = d)), kept.count))()',
])('both refuse %s', (code) => {
  for (const library of [Perennial, Immer]) expect(() => run(code, library)).toThrow();
});

test('only Immer freezes, drafts marked classes and subclasses of Map, and reports patches', () => {
  class Marked {
    [Immer.immerable] = true;
  }
  class Scores extends Map {}
  Immer.enablePatches();
  const traitsOf = ({ produce, isDraft }) => {
    const traits = [];
    const recipe = (draft) => {
      traits.push(isDraft(draft.marked), isDraft(draft.scores));
      draft.count++;
    };
    let hasPatches = false;
    const base = { marked: new Marked(), scores: new Scores(), count: 0 };
    const next = produce(base, recipe, () => (hasPatches = true));
    return [...traits, Object.isFrozen(next), hasPatches];
  };
  expect(traitsOf(Immer)).toEqual([true, true, true, true]);
  expect(traitsOf(Perennial)).toEqual([false, false, false, false]);
});

test("Immer's patches are refused, and there is no nothing and no createDraft", () => {
  const patch = { op: 'replace', path: ['count'], value: 1 };
  expect(() => Perennial.patchDeep({ count: 0 }, [patch])).toThrow(TypeError);
  expect(['nothing', 'createDraft', 'immerable'].filter((name) => name in Perennial)).toEqual([]);
});
