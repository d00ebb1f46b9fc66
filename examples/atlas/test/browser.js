// Drives the application in Chromium, and leaves three screenshots.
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
  const prompts = [];
  page.on('dialog', (dialog) => {
    prompts.push(dialog.type());
    return dialog.type() === 'beforeunload' ? dialog.dismiss() : dialog.accept();
  });
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => message.type() === 'error' && complaints.push(message.text()));

  const names = () => page.locator('tbody b').allTextContents();
  const figure = (label) => page.getByTestId(label).textContent();
  const press = (name) => page.getByRole('button', { name, exact: true }).click();
  const field = (name, tab = page) =>
    tab.getByLabel(`Population of ${name}`, { exact: true }).first();
  const setPopulation = async (name, text, tab = page) => {
    await field(name, tab).fill(text);
    await field(name, tab).press('Enter');
  };

  const version = (tab = page) => tab.locator('output').textContent();
  /** Waits until the journal's newest record leaves the history at a position. */
  const storedAt = async (position) => {
    const newest = `new Promise((resolve) => {
      indexedDB.open('atlas').onsuccess = ({ target: { result: database } }) => {
        const store = database.transaction('perennial-journal').objectStore('perennial-journal');
        store.openCursor(IDBKeyRange.lowerBound([]), 'prev').onsuccess = ({ target }) => resolve(target.result.value);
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
  // The first save is long. Leaving is allowed from the moment that the page shows its end.
  const duringFirstSave = await page.evaluate(`new Promise((resolve) => {
    const timer = setInterval(() => {
      if (!document.querySelector('canvas')?.getContext('2d').fillStyle.startsWith('rgba')) return;
      clearInterval(timer);
      const asks = !dispatchEvent(new Event('beforeunload', { cancelable: true }));
      resolve([document.querySelector('[data-testid="Last save"]').textContent, asks]);
    });
  })`);
  assert.deepEqual(duringFirstSave, ['Saving…', true]);
  await showsSave('\\d\\d,\\d{3},\\d{3}');
  assert.equal(await figure('Cities'), '135,233');
  const [original, people] = [await names(), await figure('People')];
  assert.equal(original[0], 'Shanghai');

  // Search, and edit what was found.
  await page.getByLabel('Search').fill('reykjavik');
  assert.deepEqual(await names(), ['Reykjavík']);
  await setPopulation('Reykjavík', 'many');
  assert.match(await page.getByRole('alert').textContent(), /^Reykjavík is unchanged: "many"/);
  await setPopulation('Reykjavík', '1,5');
  assert.equal(await version(), 'Version 0 of 0');
  await setPopulation('Reykjavík', '30,000,000');
  await showsSave('[1-4]\\d\\d');
  assert.equal(await page.locator('.rank').textContent(), '1');
  assert.equal(await figure('People'), '30,000,000');
  assert.match(await figure('Last update'), /^\d+\.\d ms$/);
  for (const [typed, name] of Object.entries({ tromso: 'Tromsø', lodz: 'Łódź' })) {
    await page.getByLabel('Search').fill(typed);
    assert.equal((await names())[0], name);
  }
  await page.getByLabel('Search').fill('no such place');
  assert.deepEqual(await names(), []);
  await page.getByLabel('Search').fill('');
  await page.getByRole('button', { name: 'Remove Shanghai' }).dblclick({ delay: 50 });
  assert.deepEqual((await names()).slice(0, 2), ['Reykjavík', original[1]]);

  // A refused value lets the focus go, Escape cancels, and an edit that is taken back is no change.
  const [first, second] = original.slice(1);
  const [firstCount, secondCount] = [
    await field(first).inputValue(),
    await field(second).inputValue(),
  ];
  await field(first).fill('oops');
  await field(second).click({ clickCount: 3 });
  await page.keyboard.type('20000000\n');
  assert.deepEqual(
    [await field(first).inputValue(), await field(second).inputValue()],
    [firstCount, '20,000,000'],
  );
  await field(first).fill('7');
  await field(first).press('Escape');
  assert.equal(await field(first).inputValue(), firstCount);
  await setPopulation(second, secondCount);
  assert.equal(await page.locator('.changes h2').textContent(), 'Changed since version 0: 2');
  await page.getByLabel('History').fill('2');

  // Undo, redo, and an edit that replaces what was undone.
  await press('Undo');
  await press('Undo');
  assert.deepEqual(await names(), original);
  await press('Redo');
  assert.deepEqual((await names()).slice(0, 2), ['Reykjavík', 'Shanghai']);
  await page.evaluate(`{
    document.querySelector('.primary').click();
    location.reload();
  }`);
  assert.deepEqual(prompts.splice(0), ['beforeunload']);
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
  await page.waitForFunction(`dispatchEvent(new Event('beforeunload', { cancelable: true }))`);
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
  await page.setViewportSize({ width: 320, height: 568 });
  for (const typed of ['llanfairpwll', '']) {
    await page.getByLabel('Search').fill(typed);
    assert.equal(await page.evaluate('document.documentElement.scrollWidth'), 320);
  }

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
  await setPopulation((await names()).at(-1), '15,000,000');
  assert.match(await page.getByRole('alert').textContent(), /^Saving failed/);
  const { y, height } = await page.getByRole('alert').boundingBox();
  assert(y >= 0 && y + height <= 568, 'The warning is off the screen');
  await page.screenshot({ path: 'screenshot-warning.png', animations: 'disabled' });
  await page.getByLabel('History').fill('59');
  await storedAt(59);
  await page.getByRole('alert').waitFor({ state: 'detached' });

  // Two tabs edit at once, and each shows both edits.
  const other = await context.newPage();
  await other.goto(url);
  assert.equal(await version(other), await version());
  const [mine, theirs] = (await names()).slice(3);
  await Promise.all([setPopulation(mine, '90000001'), setPopulation(theirs, '90000002', other)]);
  for (const tab of [page, other]) {
    for (const count of ['90,000,001', '90,000,002'])
      await tab.locator(`[value="${count}"]`).waitFor();
    assert.equal(await tab.getByRole('alert').count(), 0);
  }

  await press('Start over');
  assert.match(await other.getByRole('alert').textContent(), /^Another tab has started over/);
  await page.getByText('Version 0 of 0').waitFor();
  assert.deepEqual(await names(), original);

  assert.deepEqual([complaints, prompts], [[], ['confirm']]);
  console.log(`The example works in Chromium: ${summary}.`);
} finally {
  await browser.close();
  await server.close();
}
