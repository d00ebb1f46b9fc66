/* The formatters as the DevTools use them: through Chromium's own protocol, which checks their markup. */
import { buildSync } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, expect, test } from 'vitest';
import { launchOptions } from '../../../scripts/chromium.js';

const complaints = [];
let browser, session;

beforeAll(async () => {
  const contents = `
    import * as main from './index';
    import { createEntityAdapter } from './adapters/redux';
    import { installFormatters } from './adapters/devtools';
    Object.assign(globalThis, main, { createEntityAdapter });
    installFormatters();`;
  const stdin = { contents, resolveDir: `${import.meta.dirname}/../../../src` };
  browser = await chromium.launch(launchOptions());
  const page = await browser.newPage();
  await page.evaluate(
    buildSync({ stdin, bundle: true, minify: true, write: false }).outputFiles[0].text,
  );
  session = await page.context().newCDPSession(page);
  session.on(
    'Runtime.consoleAPICalled',
    ({ type, args }) => type === 'error' && complaints.push(args[0].value),
  );
  await session.send('Runtime.enable');
  await session.send('Runtime.setCustomObjectFormatterEnabled', { enabled: true });
}, 60_000);

afterAll(() => browser?.close());
afterEach(() => expect(complaints.splice(0)).toEqual([]));

const evaluate = async (expression) =>
  (await session.send('Runtime.evaluate', { expression, generatePreview: true })).result;
const headerOf = ({ customPreview, description }) =>
  customPreview ? textOf(JSON.parse(customPreview.header)) : description;

function textOf(markup) {
  if (typeof markup === 'string') return markup;
  return markup[0] === 'object'
    ? (headerOf(markup[1]) ?? markup[1].value)
    : markup.slice(2).map(textOf).join('');
}

/** The rows that a click shows: the text of each, and the object that it ends in. */
async function open({ objectId, customPreview }) {
  const { result } = await session.send('Runtime.callFunctionOn', {
    objectId,
    functionDeclaration: 'function (body) { return body(); }',
    arguments: [{ objectId: customPreview.bodyGetterId }],
    returnByValue: true,
  });
  return result.value.slice(2).map((row) => ({ text: textOf(row), object: row.at(-1)[1] }));
}

const textsOf = (rows) => rows.map(({ text }) => text);

test.each([
  [
    'Vector.of(1, "a", undefined, null)',
    'Vector(4) [1, "a", undefined, null]',
    ['0: 1', '1: a', '2: undefined', '3: null'],
  ],
  [
    'OrderedMap.fromObject({ b: 1, a: {} })',
    'OrderedMap(2) {"b" => 1, "a" => {…}}',
    ['b => 1', 'a => Object'],
  ],
  ['HashSet.of(1).toBuilder()', 'HashSetBuilder(1) {1}', ['0: 1']],
  ['unmodifiable(Vector.of(7))', 'Array view(1) [7]', ['0: 7']],
  ['unmodifiable(HashMap.from([[1, 2]]))', 'Map view(1) {1 => 2}', ['1 => 2']],
  ['UndoHistory.of(1).commit(2).undo()', 'UndoHistory(2) at 0 [1, 2]', ['0 (present): 1', '1: 2']],
])('%s shows as %s', async (expression, header, rows) => {
  const object = await evaluate(expression);
  expect(headerOf(object)).toBe(header);
  expect(textsOf(await open(object))).toEqual(rows);
});

test('a nested collection opens in its turn, and other objects are left to the console', async () => {
  const [row] = await open(await evaluate('Vector.of(SortedSet.of(2, 1))'));
  expect(row.text).toBe('0: SortedSet(2) {1, 2}');
  expect(textsOf(await open(row.object))).toEqual(['0: 1', '1: 2']);
  for (const expression of [
    '[1]',
    'new Map()',
    'globalThis',
    'Vector.prototype',
    'Object.create(null)',
  ])
    expect((await evaluate(expression)).customPreview).toBeUndefined();
});

test('a large collection opens by ranges', async () => {
  let rows = await open(await evaluate('nCopies(2e9, 0).push("end")'));
  expect(rows[0].text).toBe('[0 … 99999999]');
  while (rows.at(-1).object.customPreview) rows = await open(rows.at(-1).object);
  expect(textsOf(rows)).toEqual(['2000000000: end']);
});

test('a draft shows what it holds while a breakpoint stops its recipe, and says so afterwards', async () => {
  await session.send('Debugger.enable');
  const paused = new Promise((resolve) => session.once('Debugger.paused', resolve));
  const finished = evaluate(
    'produce({ list: Vector.of(1) }, (d) => { globalThis.kept = d; d.list.push(2); debugger; })',
  );
  const [{ callFrameId }] = (await paused).callFrames;
  const { result } = await session.send('Debugger.evaluateOnCallFrame', {
    callFrameId,
    expression: 'd',
    generatePreview: true,
  });
  expect(headerOf(result)).toBe('Draft of Object(1) {"list" => Vector(2)}');
  expect(textsOf(await open(result))).toEqual(['list => Vector(2) [1, 2]']);
  await session.send('Debugger.resume');
  await finished;
  expect(headerOf(await evaluate('kept'))).toMatch(/^Draft whose recipe has ended/);
});
