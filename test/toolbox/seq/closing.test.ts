import { expect, test } from 'vitest';
import { seq } from '../../../src';

/** Opens a handle, yields it, and closes it when asked for the next. */
function* handles(log = []) {
  for (;;) {
    const handle = { open: true };
    log.push(handle);
    try {
      yield handle;
    } finally {
      handle.open = false;
    }
  }
}

const isOpen = (handle) => handle.open;
function* twice(handle) {
  yield handle;
  yield handle;
}

test.each([
  ['take', (s) => s.take(2)],
  ['two takes', (s) => s.take(2).take(2)],
  ['takeWhile', (s) => s.takeWhile((_, i) => i < 2)],
  ['take before flatMap', (s) => s.take(1).flatMap(twice)],
  [
    'take after flatMap',
    (s) =>
      seq([0])
        .flatMap(() => s)
        .take(2),
  ],
  ['take inside flatMap', (s) => seq([0]).flatMap(() => s.take(2))],
  ['take before concat', (s) => s.take(2).concat([])],
  ['zip', (s) => s.zip([0, 1]).map(([handle]) => handle)],
  [
    "zip's partner",
    (s) =>
      seq([0, 1, 2])
        .zip(s)
        .take(2)
        .map(([, handle]) => handle),
  ],
  [
    "take in zip's partner",
    (s) =>
      seq([0, 1, 2])
        .zip(s.take(2))
        .map(([, handle]) => handle),
  ],
])('%s closes its source after the last value is used', (_, limit) => {
  for (const read of [(s) => s.map(isOpen).toArray(), (s) => Array.from(s, isOpen)]) {
    const log = [];
    expect(read(limit(seq(handles(log))))).toEqual([true, true]);
    expect(log.some(isOpen)).toBe(false);
  }
});

test('a source is closed before the one after it is read', () => {
  const log = [];
  const counts = seq(handles(log))
    .take(1)
    .concat(handles(log))
    .map(() => log.filter(isOpen).length);
  expect(counts.take(2).toArray()).toEqual([1, 1]);
});

test.each([
  ['take(0)', (open) => seq(open).take(0).count()],
  ['take(0) after other steps', (open) => seq(seq(open).map(isOpen)).chunk(2).take(0).count()],
  ['take(0) after zip', (open) => seq([1]).zip(open).take(0).count()],
  ['zip of nothing', (open) => seq([]).zip(seq(open)).count()],
  ['joinBy of nothing', (open) => seq([]).joinBy(open, Number, Number).count()],
  ['take(0) after joinBy', (open) => seq([1]).joinBy(open, Number, Number).take(0).count()],
  ['return before next', (open) => seq(open).map(isOpen)[Symbol.iterator]().return()],
])('%s closes a source that is already open, and reads nothing', (_, run) => {
  const log = [];
  const open = handles(log);
  open.next();
  run(open);
  expect(log).toEqual([{ open: false }]);
});
