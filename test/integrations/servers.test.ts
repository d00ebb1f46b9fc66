/* What the manual says of each server without `toPlain`. Its examples show them with it. */
import Fastify from 'fastify';
import { Hono } from 'hono';
import { expect, test } from 'vitest';
import { HashMap, seq, Vector } from '../../src';

const counts = HashMap.fromObject({ NO: 2 });

async function fastifyAnswer(value, schema) {
  const options = schema ? { schema: { response: { 200: schema } } } : {};
  const { statusCode, body } = await Fastify()
    .get('/', options, async () => value)
    .inject('/');
  return statusCode === 200 ? body : statusCode;
}

test('under a response schema, Fastify drops a map and refuses a list', async () => {
  expect(
    await fastifyAnswer(counts, { type: 'object', properties: { NO: { type: 'number' } } }),
  ).toBe('{}');
  for (const list of [Vector.of(1), seq([1])])
    expect(await fastifyAnswer(list, { type: 'array', items: { type: 'number' } })).toBe(500);
});

test('with no schema, a map goes out as pairs, and a list or a seq as an array', async () => {
  const value = { counts, list: Vector.of(1), lazy: seq([1]) };
  const expected = '{"counts":[["NO",2]],"list":[1],"lazy":[1]}';
  expect(await fastifyAnswer(value)).toBe(expected);
  const response = await new Hono().get('/', (c) => c.json(value)).request('/');
  expect(await response.text()).toBe(expected);
});
