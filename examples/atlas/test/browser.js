// Drives the application in Chromium, and leaves screenshot.png. CHROMIUM names a browser not on the PATH.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { createServer } from 'vite';

const candidates = ['chromium', 'google-chrome', 'chromium-browser'].flatMap((name) =>
  process.env.PATH.split(delimiter).map((folder) => join(folder, name)),
);
const executablePath = process.env.CHROMIUM ?? candidates.find((path) => existsSync(path));
assert(executablePath, 'No Chromium was found: install it, or set CHROMIUM to its path');

const server = await createServer({ server: { host: '127.0.0.1', port: 0 }, logLevel: 'warn' });
await server.listen();
const browser = await chromium.launch({ executablePath, args: ['--disable-quic'] });
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 800 } });
  page.setDefaultTimeout(60_000);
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

  await page.goto(server.resolvedUrls.local[0]);
  assert.equal(await figure('Cities'), '135,233');
  const [original, people] = [await names(), await figure('People')];
  assert.equal(original[0], 'Shanghai');

  // Search, and edit what was found.
  await page.getByLabel('Search').fill('reykjavik');
  assert.deepEqual(await names(), ['Reykjavík']);
  await setPopulation('Reykjavík', 'many');
  assert.equal(await page.locator('output').textContent(), 'Version 0 of 0');
  await setPopulation('Reykjavík', '30,000,000');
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

  await page.screenshot({ path: 'screenshot.png', animations: 'disabled' });
  assert.deepEqual(complaints, []);
  console.log(
    `The example works in Chromium. Its last update took ${await figure('Last update')}.`,
  );
} finally {
  await browser.close();
  await server.close();
}
