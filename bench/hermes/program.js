// Times Perennial beside Immutable.js, and prints the figures as JSON. run.js builds it for Hermes.
/* global print */
import { List, Map as ImmutableMap } from 'immutable';
import { HashMap, Vector } from 'perennial-collections';

const SIZE = 20_000;
const TURNS = 7;
/** Hermes has only a clock of milliseconds, so a turn has to last many of them. */
const TURN_MS = 60;

/** Distinct integers in scattered order, as 7,919 is a prime that does not divide the size. */
const numbers = Array.from({ length: SIZE }, (_, i) => (i * 7919) % SIZE);
const records = numbers.map((n) => ({ n }));
const entries = numbers.map((n) => [`key ${n}`, n]);

const LIBRARIES = {
  perennial: { list: (values) => Vector.from(values), map: (pairs) => HashMap.from(pairs) },
  immutable: { list: (values) => List(values), map: (pairs) => ImmutableMap(pairs) },
};

/** Each row returns what is timed, and that returns a number on which both have to agree. */
const ROWS = {
  get(lib) {
    const list = lib.list(numbers);
    return () => {
      let total = 0;
      for (let i = 0; i < SIZE; i++) total += list.get(numbers[i]);
      return total;
    };
  },
  push: (lib) => () => {
    let list = lib.list([]);
    for (let i = 0; i < SIZE; i++) list = list.push(i);
    return list.size;
  },
  'for-of'(lib) {
    const list = lib.list(numbers);
    return () => {
      let total = 0;
      for (const n of list) total += n;
      return total;
    };
  },
  sort(lib) {
    const list = lib.list(records);
    return () => list.sort((a, b) => a.n - b.n).get(1234).n;
  },
  'map get'(lib) {
    const map = lib.map(entries);
    return () => {
      let total = 0;
      for (let i = 0; i < SIZE; i++) total += map.get(entries[i][0]);
      return total;
    };
  },
  'map set': (lib) => () => {
    let map = lib.map([]);
    for (let i = 0; i < SIZE; i++) map = map.set(entries[i][0], i);
    return map.size;
  },
};

function nanoseconds(run) {
  const start = Date.now();
  let runs = 0;
  for (; Date.now() - start < TURN_MS; runs++) run();
  return ((Date.now() - start) * 1e6) / runs / SIZE;
}

const times = {};
for (const [row, prepare] of Object.entries(ROWS)) {
  const runs = Object.values(LIBRARIES).map(prepare);
  if (runs[0]() !== runs[1]()) throw new Error(`The results of "${row}" differ`);
  const turns = Array.from({ length: TURNS }, () => runs.map(nanoseconds));
  const median = (i) => turns.map((turn) => turn[i]).sort((a, b) => a - b)[TURNS >> 1];
  times[row] = { perennial: median(0), immutable: median(1) };
}
print(JSON.stringify(times));
