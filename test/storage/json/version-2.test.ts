import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { diff, OrderedMap, setIn, UndoHistory } from '../../../src';
import {
  createCodec,
  decode,
  encode,
  parse,
  replacer,
  reviver,
  stringify,
} from '../../../src/storage/json';
import { range } from '../../support/helpers';
import { GOLDEN_2 } from './fixtures';

const tagged = (type, data, version = 2) => ({ $perennial: version, type, data });

test('the new types come back by every route', () => {
  const text = stringify(GOLDEN_2);
  expect(JSON.stringify(GOLDEN_2, replacer)).toBe(text);
  expect(stringify(JSON.parse(text, reviver))).toBe(text);
  expect(stringify(decode(structuredClone(encode(GOLDEN_2))))).toBe(text);
});

test('they may be of another realm', () => {
  const values = runInNewContext('[/a/g, Int16Array.of(-2), new TypeError("t")]');
  expect(parse(stringify(values))).toEqual([/a/g, Int16Array.of(-2), new TypeError('t')]);
});

test('a typed array is the part of its buffer that it shows, of any length', () => {
  const whole = Uint16Array.from(range(50_000));
  expect(parse(stringify(whole.subarray(1, 3)))).toEqual(Uint16Array.of(1, 2));
  expect(
    Buffer.compare(...[parse(stringify(whole)), whole].map(({ buffer }) => Buffer.from(buffer))),
  ).toBe(0);
  expect(encode(Uint16Array.of(1, 256)).data).toBe(Buffer.from([1, 0, 0, 1]).toString('base64'));
});

test('an Error keeps its class, stack, cause and fields, and which of them are listed', () => {
  const error = Object.assign(new SyntaxError('m', { cause: undefined }), {
    name: 'Mine',
    code: 1,
  });
  const back = parse(stringify(error));
  expect(back).toBeInstanceOf(SyntaxError);
  expect([back.stack, back.message, 'cause' in back]).toEqual([error.stack, 'm', true]);
  expect(Object.entries(back)).toEqual(Object.entries(error));
  error.cause = error;
  expect(() => stringify({ error })).toThrow('$.error.cause: it is a cycle');
});

test('a subclass needs a name, and with one is still written as version 1', () => {
  class HttpError extends Error {
    toJSON() {
      return this.message;
    }
    static fromJSON(message) {
      return new HttpError(message);
    }
  }
  expect(() => stringify(new HttpError('m'))).toThrow('its class, HttpError, has no name');
  expect(createCodec({ classes: { HttpError } }).encode(new HttpError('m')).$perennial).toBe(1);
});

test.each([
  ['2020-02-29T12:00:00+00:00', '2020-02-29T12:00:00.000Z'],
  ['2020-01-01T00:30:00.123456+05:45', '2019-12-31T18:45:00.123Z'],
  ['2020-01-01t00:00:00.5-08:00', '2020-01-01T08:00:00.500Z'],
  ['2020-02-29T12:00:00.000+0000', '2020-02-29T12:00:00.000Z'],
  ['2020-01-01T00:00:00,25-0330', '2020-01-01T03:30:00.250Z'],
  ['2020-01-01T00:00:00+01', '2019-12-31T23:00:00.000Z'],
  ['2020-01-01T10:15+01:00[Europe/Oslo]', '2020-01-01T09:15:00.000Z'],
  ['0001-01-01 00:00:00z', '0001-01-01T00:00:00.000Z'],
])('a Date may be %s', (text, time) => {
  expect(decode(tagged('Date', text, 1)).toISOString()).toBe(time);
});

test.each([
  ...['2021-02-29T00:00:00Z', '2020-01-01T00:00:00', '2020-01-01', '2020-01-01T00:00:00+24:00'].map(
    (text) => tagged('Date', text, 1),
  ),
  ...['AAA', 'A===', 'AA=A', 'AA A', 'AAAA', null].map((text) => tagged('Int16Array', text)),
  ...['a', '//', '/(/', '/a/q', null].map((text) => tagged('RegExp', text)),
  ...['no url', null].map((text) => tagged('URL', text)),
  ...[
    1,
    {},
    { class: 'Function' },
    { class: 'Error', other: 1 },
    { class: 'Error', fields: [] },
  ].map((data) => tagged('Error', data)),
  tagged('URL', 'https://example.com/', 1),
  ...[
    null,
    { position: 0, steps: [] },
    { position: 1, first: 0, steps: [] },
    { position: 0, limit: 0, first: 0, steps: [[]] },
    { position: 0, first: 0, steps: [1] },
    { position: 0, first: 0, steps: [[{ type: 'delete', path: ['a'] }]] },
    { position: 0, first: 0, steps: [], other: 1 },
  ].map((data) => tagged('UndoHistory', data)),
])('%j is an error with its path', (bad) => {
  expect(() => decode({ state: bad })).toThrow('Cannot decode $.state: ');
});

describe('a history', () => {
  const first = { cities: OrderedMap.from(range(2000).map((id) => [id, { id, people: 0 }])) };
  const history = range(200).reduce(
    (each, id) => each.commit(setIn(each.present, ['cities', id * 7, 'people'], 1)),
    UndoHistory.of(first),
  );

  test('takes one version and its changes, and shares again', () => {
    const text = stringify(history.goTo(3));
    expect(text.length).toBeLessThan(stringify(first).length + 200 * 100);
    const back = parse(text);
    expect([back.size, back.position]).toEqual([201, 3]);
    expect(diff(back.get(0).cities, back.get(200).cities)).toHaveLength(200);
    expect(stringify(back.get(200))).toBe(stringify(history.present));
  });

  test('names the version and the path of what it cannot store', () => {
    const bad = history.commit(setIn(history.present, ['cities', 5, 'people'], () => {}));
    expect(() => stringify({ bad })).toThrow('Cannot encode $.bad.get(201).cities.get(5).people: ');
  });

  test('keeps a change that equality would overlook', () => {
    class User {
      constructor(name) {
        this.name = name;
      }
      equals() {
        return true;
      }
      hashCode() {
        return 0;
      }
    }
    const codec = createCodec({ classes: { User } });
    const users = UndoHistory.of([new User('a')]).commit([new User('b')]);
    expect(codec.parse(codec.stringify(users)).present[0].name).toBe('b');
  });
});
