/* Runs the manual's examples that open IndexedDB, each in two tabs of Chromium. */
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { SOURCES } from '../../scripts/entries.js';
import { useBrowser } from '../storage/journal/engines/browser';
import { manualExamples, needsBrowser } from './examples';

const PATIENTLY = { timeout: 30_000 };
const recipes = manualExamples()
  .filter(({ code }) => needsBrowser(code))
  .map((example) => ({ ...example, path: `/${example.page}/${example.line}` }));

const alias = Object.fromEntries(SOURCES.map((each) => [each.specifier, resolve(each.source)]));
const pageOf = (code) => ({
  stdin: { contents: `${code}\nglobalThis.app = { add, titles };`, loader: 'ts', resolveDir: '.' },
  alias,
});
const site = useBrowser(Object.fromEntries(recipes.map(({ path, code }) => [path, pageOf(code)])));

async function openTab(path, complaints) {
  const tab = await site.newTab(path);
  tab.page.on('console', (line) => line.type() === 'error' && complaints.push(line.text()));
  await tab.page.waitForFunction('globalThis.app');
  return tab;
}

test.each(recipes)('$path: two tabs, and then a third, have all the notes', async ({ path }) => {
  const complaints = [];
  const tabs = [await openTab(path, complaints), await openTab(path, complaints)];
  for (const round of 'abc')
    await Promise.all(tabs.map(({ call }, i) => call('add', `${round}${i}`)));
  tabs.push(await openTab(path, complaints));
  for (const { call } of tabs)
    await expect
      .poll(async () => (await call('titles')).sort(), PATIENTLY)
      .toEqual(['a0', 'a1', 'b0', 'b1', 'c0', 'c1']);
  expect(complaints).toEqual([]);
});

test('the page asks before leaving only while a save is pending', async () => {
  const { page } = await openTab(recipes.find(({ code }) => /beforeunload/.test(code)).path, []);
  const mayLeave = `dispatchEvent(new Event('beforeunload', { cancelable: true }))`;
  expect(await page.evaluate(`[${mayLeave}, (app.add('a'), ${mayLeave})]`)).toEqual([true, false]);
  await page.waitForFunction(mayLeave);
});
