import { expect, test } from 'vitest';
import { HashSet, produce, Vector } from '../../../src';
import { range } from '../../support/helpers';
import { everyRow, formatter, others, pageIn, subjects, textOf } from './support';

test('installing twice installs once', () => expect(others).toEqual([]));

test('the pages of each kind of value hold all its items, in order', () => {
  for (const subject of subjects(250)) {
    const expected = [...subject].map((item, i) =>
      Array.isArray(item) ? item.join(' => ') : `${i}: ${item}`,
    );
    expect(textOf(formatter.header(subject))).toMatch(/^[\w ]+\(250\).*, …[\]}]$/);
    expect(everyRow(subject).map((text) => text.replace(' (present)', ''))).toEqual(expected);
  }
});

test('a builder that changes between two pages says so, and a value that throws is passed by', () => {
  const builder = HashSet.from(range(150)).toBuilder();
  const rest = pageIn(formatter.body(builder).at(-1));
  builder.clear();
  expect(textOf(formatter.body(rest))).toMatch(/modif|chang/i);
  const { proxy, revoke } = Proxy.revocable({}, {});
  revoke();
  expect(formatter.header(proxy)).toBeNull();
  expect(formatter.hasBody(Vector.empty())).toBe(false);
});

test('a draft shows what it holds, until its recipe ends', () => {
  let kept;
  produce({ list: Vector.of(1), none: null, when: new Date(0), more: {} }, (draft) => {
    (kept = draft).list.push(2);
    expect(textOf(formatter.header(draft))).toBe(
      'Draft of Object(4) {"list" => Vector(2), "none" => null, "when" => Date, "more" => {…}}',
    );
    expect(everyRow(draft.list)).toEqual(['0: 1', '1: 2']);
  });
  for (const part of ['header', 'body']) expect(textOf(formatter[part](kept))).toMatch(/has ended/);
});
