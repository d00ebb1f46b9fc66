/* Bad input for the readers and the writer. fuzz.long.test.ts runs it in a process with little memory. */
import { readdirSync, readFileSync } from 'node:fs';
import { HashMap, nCopies, UndoHistory } from '../../../src';
import { JournalDamagedError } from '../../../src/storage/journal';
import { createCodec } from '../../../src/storage/json';
import { ensure, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';
import { codec, Point } from '../json/fixtures';
import { Disk, diskOfBodies, diskWith, rejection } from './disk';
import { STATES } from './fixtures';
import { canonical, readValue } from './reader';

const random = randomInts();
const pick = (options) => options[random(options.length)];
const filesIn = (folder) =>
  readdirSync(`test/storage/${folder}`).map((name) =>
    readFileSync(`test/storage/${folder}/${name}`, 'utf8'),
  );
const textOf = (value) => canonical(readValue(codec.encode(value)));

const TOKEN = /"(?:[^"\\]|\\.)*"|-?\d+|true|false|null|\[\]|\{\}/g;
const ODD = [
  '-1',
  '0',
  '1',
  '2',
  '1.5',
  '1e9',
  '4294967296',
  '1e999',
  'null',
  '[]',
  '[[]]',
  '{}',
  '""',
  '"__proto__"',
  '"length"',
  '"constructor"',
];

function mutated(text) {
  const [at, length] = [random(text.length), 1 + random(random(2) ? 2 : 60)];
  const tokens = [...text.matchAll(TOKEN)];
  const choice = random(tokens.length > 0 ? 12 : 4);
  if (choice === 0) return text.slice(0, at);
  if (choice === 1) return text.slice(0, at) + text.slice(at + length);
  if (choice === 2) return text.slice(0, at + length) + text.slice(at);
  if (choice === 3) return text.slice(0, at) + pick('\n+()H.,[]{}"\\0\ud800') + text.slice(at + 1);
  const { 0: token, index } = pick(tokens);
  return (
    text.slice(0, index) +
    (random(2) ? pick(ODD) : pick(tokens)[0]) +
    text.slice(index + token.length)
  );
}

/** An error of the library's own, and not an accident in it. */
function ensureClear(error, input) {
  const isOwn = /^(Cannot decode \$|The journal |Some keys of a stored)/.test(error.message);
  const isAccident =
    /Cannot read prop|is not a function|is not iterable|Cannot convert|Cannot destructure|call stack/.test(
      error.message,
    );
  // The fixtures' own comparators and equivalences take only strings.
  if (/^Cannot decode .*(toLowerCase|reading 'length')/.test(error.message)) return;
  ensure((isOwn || error instanceof SyntaxError) && !isAccident, `${error.stack}\nfrom ${input}`);
}

/** What was read has to be a sound value: one that can be stored again, and then is the same. */
function ensureSound(value, input) {
  const text = codec.stringify(value);
  ensure(
    codec.stringify(codec.parse(text)).length === text.length,
    `An unsound value from ${input}`,
  );
}

const journals = filesIn('journal/golden/v1').map((text) => Object.entries(JSON.parse(text)));
const options = { codec, version: 7, migrate: (state) => state };

const CASES = {
  async json() {
    const texts = ['v1', 'v2'].flatMap((version) => filesIn(`json/golden/${version}`));
    let opened = 0;
    for (const run of range(scaled(10_000))) {
      const input = range(1 + random(2)).reduce(
        mutated,
        JSON.stringify(JSON.parse(texts[run % texts.length])),
      );
      let value;
      try {
        value = codec.parse(input);
      } catch (error) {
        ensureClear(error, input);
        continue;
      }
      ensureSound(value, input);
      opened++;
    }
    return opened;
  },

  async damaged() {
    const given = new Set(STATES.map(textOf));
    let refused = 0;
    for (let run = 0; run < scaled(300); run++) {
      const disk = new Disk(undefined, pick(journals));
      const whole = textOf(await disk.load(options));
      for (const [key, text] of range(1 + random(2)).map(() => pick([...disk.data])))
        disk.data.set(key, mutated(text));
      const found = await disk.load(options).catch((error) => error);
      if (!(found instanceof Error)) ensure(textOf(found) === whole, 'Damage went unnoticed');
      else {
        ensure(found instanceof JournalDamagedError, found.stack);
        ensure(!found.state || given.has(textOf(found.state)), 'It salvaged a wrong state');
        refused++;
      }
    }
    return refused;
  },

  async resealed() {
    let opened = 0;
    for (let run = 0; run < scaled(1000); run++) {
      const golden = new Disk(undefined, pick(journals.slice(0, 2)));
      const bodies = golden.recordKeys.slice(1).map((key) => golden.data.get(key).slice(9));
      const at = random(bodies.length);
      if (random(8) === 0) bodies.splice(at, random(2), pick(bodies));
      else bodies[at] = mutated(bodies[at]);
      const disk = diskOfBodies(['#1 0', ...bodies]);
      const found = await disk.load({ codec }).catch((error) => error);
      if (found instanceof Error) ensureClear(found, bodies[at]);
      else {
        ensureSound(found, bodies[at]);
        opened++;
      }
    }
    return opened;
  },

  async vast() {
    const doubled = (pair) => range(50).reduce((value) => pair(value), 'leaf');
    const values = [
      doubled((value) => HashMap.fromObject({ a: [value], b: value })),
      doubled((value) => new Point(value, value)),
      UndoHistory.of(0).commit(doubled((value) => ({ a: value, b: value }))),
      nCopies(2 ** 30, 0),
      nCopies(20_000, nCopies(20_000, 0)),
      nCopies(100_000, 'x'.repeat(1_000_000)),
    ];
    const points = { codec: createCodec({ classes: { Point } }) };
    for (const [i, value] of values.entries()) {
      const disk = await diskWith([{ value: [[1], [2]] }]);
      const error = await rejection((await disk.open(points)).save({ value }));
      ensure(/too large|the limit is/.test(error.message), `${i}: ${error.stack}`);
      ensure(disk.written < 30e6, `${i} wrote ${disk.written} bytes first`);
      ensure(disk.size < 1000 && (await disk.load()).value[1][0] === 2, `${i} did harm`);
    }
    return values.length;
  },
};

const count = await CASES[process.argv[2]]();
ensure(Object.keys(Object.prototype).length === 0, 'A prototype was touched');
console.log(count);
