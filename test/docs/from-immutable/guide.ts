/* docs/from-immutable.md as data, and what it means for a port to agree with Immutable.js. */
import { readFileSync } from 'node:fs';
import { inspect } from 'node:util';
import { transformSync } from 'esbuild';
import * as I from 'immutable';
import * as P from '../../../src';
import { ensure } from '../../support/helpers';

export const PAGE = readFileSync('docs/from-immutable.md', 'utf8');

const [, example] = PAGE.match(/^```ts\nimport .*?\n(.*?)^```/ms);
const { code } = transformSync(example, { loader: 'ts' });

/** The page's own helpers, as a reader would copy them. */
export const helpers = new Function(
  ...Object.keys(P),
  `${code}; return { updateOr, fieldsOf, mergeAppending };`,
)(...Object.values(P));

const isPlain = (value) => value?.constructor === Object;

/** Throws unless ours has their contents, in the class that the page gives for theirs. */
export function ensureAgrees(theirs, ours) {
  const need = (condition) => {
    if (!condition)
      ensure(false, `${inspect(ours)} is not ${I.isImmutable(theirs) ? theirs : inspect(theirs)}`);
  };
  const inOrder = (left, right) => {
    need(left.length === right.length);
    left.forEach((item, i) => ensureAgrees(item, right[i]));
  };

  if (I.isRecord(theirs)) return ensureAgrees(theirs.toObject(), ours);
  if (isPlain(theirs)) {
    need(isPlain(ours));
    const sorted = (object) =>
      Object.keys(object)
        .sort()
        .map((key) => [key, object[key]]);
    return inOrder(sorted(theirs), sorted(ours));
  }
  if (Array.isArray(theirs)) return (need(Array.isArray(ours)), inOrder(theirs, ours));
  if (!I.isCollection(theirs)) return need(Object.is(theirs, ours));

  if (I.isIndexed(theirs)) {
    need(ours instanceof P.Vector || (I.isSeq(theirs) && typeof ours.to === 'function'));
    return inOrder([...theirs], [...ours]);
  }
  const [Hashed, Ordered] = I.isKeyed(theirs)
    ? [P.HashMap, P.OrderedMap]
    : [P.HashSet, P.OrderedSet];
  if (I.isOrdered(theirs)) return (need(ours instanceof Ordered), inOrder([...theirs], [...ours]));
  need((ours instanceof Hashed || ours instanceof Ordered) && ours.size === theirs.size);
  for (const [key, value] of theirs.entries()) {
    need(ours.has(I.isRecord(key) ? ported(key) : key));
    if (I.isKeyed(theirs)) ensureAgrees(value, ours.get(key));
  }
}

const ported = (record) =>
  Object.fromEntries(
    [...record].map(([name, value]) => [name, I.isList(value) ? P.Vector.from(value) : value]),
  );
