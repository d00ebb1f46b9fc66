// Drives the application in Chromium, and leaves two screenshots.
import assert from 'node:assert/strict';
import { chromium } from 'playwright-core';
import { createServer } from 'vite';
import { launchOptions } from '../../../scripts/chromium.js';

const server = await createServer({ server: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
await server.listen();
const browser = await chromium.launch(launchOptions());
try {
  const context = await browser.newContext({ viewport: { width: 1280, height: 800 } });
  context.setDefaultTimeout(90_000);
  const page = await context.newPage();
  page.on('dialog', (dialog) => dialog.accept());
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));

  const names = () => page.locator('tbody b').allTextContents();
  const figure = (label) => page.getByTestId(label).textContent();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const setPopulation = async (name, text) => {
    const input = page.getByLabel(`Population of ${name}`, { exact: true }).first();
    await input.fill(text);
    await input.press('Enter');
  };

  const version = (tab = page) => tab.locator('output').textContent();
  /** Waits until the journal's newest record leaves the history at a position. */
  const storedAt = async (position) => {
    const newest = `new Promise((resolve) => {
      indexedDB.open('atlas').onsuccess = ({ target: { result: database } }) => {
        const store = database.transaction('perennial-journal').objectStore('perennial-journal');
        store.openCursor(null, 'prev').onsuccess = ({ target }) => resolve(target.result.value);
        database.close();
      };
    })`;
    for (
      let tries = 0;
      !(await page.evaluate(newest)).endsWith(`"position":${position}}]`);
      tries++
    ) {
      assert(tries < 600, `Position ${position} was not saved`);
      await page.waitForTimeout(100);
    }
  };
  /** Waits until the page shows a save of so many bytes. */
  const showsSave = (bytes) => page.getByText(new RegExp(`^${bytes} B in \\d+ ms$`)).waitFor();

  const url = server.resolvedUrls.local[0];
  await page.goto(url, { waitUntil: 'commit' });
  await page.getByRole('progressbar').waitFor();
  await showsSave('\\d\\d,\\d{3},\\d{3}');
  assert.equal(await figure('Cities'), '135,233');
  const [original, people] = [await names(), await figure('People')];
  assert.equal(original[0], 'Shanghai');

  // Search, and edit what was found.
  await page.getByLabel('Search').fill('reykjavik');
  assert.deepEqual(await names(), ['Reykjavík']);
  await setPopulation('Reykjavík', 'many');
  assert.equal(await version(), 'Version 0 of 0');
  await setPopulation('Reykjavík', '30,000,000');
  await showsSave('[1-4]\\d\\d');
  assert.equal(await page.locator('.rank').textContent(), '1');
  assert.equal(await figure('People'), '30,000,000');
  assert.match(await figure('Last update'), /^\d+\.\d ms$/);
  await page.getByLabel('Search').fill('no such place');
  assert.deepEqual(await names(), []);
  await page.getByLabel('Search').fill('');
  await press('Remove Shanghai');
  assert.deepEqual((await names()).slice(0, 2), ['Reykjavík', original[1]]);

  // Undo, redo, and an edit that replaces what was undone.
  await press('Undo');
  await press('Undo');
  assert.deepEqual(await names(), original);
  await press('Redo');
  assert.deepEqual((await names()).slice(0, 2), ['Reykjavík', 'Shanghai']);
  await press('Make 100 edits');
  assert(await page.getByRole('button', { name: 'Redo' }).isDisabled());
  const latest = await names();

  // The slider.
  const slider = page.getByLabel('History');
  await slider.fill('0');
  assert.deepEqual([await names(), await figure('People')], [original, people]);
  await slider.press('End');
  assert.deepEqual(await names(), latest);
  await slider.fill('70');
  await press('Undo');

  // A reload keeps the edits, the position and the steps on both sides of it.
  await slider.fill('60');
  await storedAt(60);
  const [shown, label] = [await names(), await version()];
  await page.reload({ waitUntil: 'commit' });
  await page.getByText(/MB read/).waitFor();
  assert.deepEqual([await version(), await names()], [label, shown]);
  await slider.press('End');
  assert.deepEqual(await names(), latest);
  await slider.fill('0');
  assert.deepEqual([await names(), await figure('People')], [original, people]);
  await slider.fill('60');
  await setPopulation(shown[2], '15,400,000');
  await storedAt(61);
  const summary = `an update took ${await figure('Last update')}, and its save ${await figure('Last save')}`;

  await page.screenshot({ path: 'screenshot.png', animations: 'disabled' });
  await page.setViewportSize({ width: 375, height: 740 });
  await page.screenshot({ path: 'screenshot-phone.png', animations: 'disabled', fullPage: true });
  assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 375);

  // A write that fails is shown, and the next one makes up for it.
  await page.evaluate(`{
    const { put } = IDBObjectStore.prototype;
    IDBObjectStore.prototype.put = function (value, key) {
      // A save can do without its write-ahead copy.
      if (key === 'pending') return put.call(this, value, key);
      IDBObjectStore.prototype.put = put;
      throw new DOMException('The disk is gone', 'UnknownError');
    };
  }`);
  await press('Undo');
  assert.match(await page.getByRole('alert').textContent(), /^Saving failed/);
  await press('Undo');
  await storedAt(59);
  await page.getByRole('alert').waitFor({ state: 'detached' });

  // Another tab takes over.
  const other = await context.newPage();
  await other.goto(url);
  assert.equal(await version(other), await version());
  await other.getByRole('button', { name: 'Undo' }).click();
  await other.getByText(/^\d\d+ B in/).waitFor();
  await press('Redo');
  assert.match(await page.getByRole('alert').textContent(), /^Another tab has taken over/);

  await press('Start over');
  await page.getByText('Version 0 of 0').waitFor();
  assert.deepEqual(await names(), original);

  assert.deepEqual(complaints, []);
  console.log(`The example works in Chromium: ${summary}.`);
} finally {
  await browser.close();
  await server.close();
}
