// Sets up classic-level and Chromium, each in a temporary folder.
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { levelStorage } from '../../dist/node/journal.js';
import { findChromium, launchOptions } from '../../scripts/chromium.js';
import { timeSaves } from './engine-saves.js';

async function inFolder(work) {
  const folder = mkdtempSync(join(tmpdir(), 'perennial-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/**
 * @param {{ size: number }} job
 * @returns {ReturnType<typeof timeSaves>}
 */
export async function timeLevel({ size }) {
  const { ClassicLevel } = await import('classic-level');
  return inFolder(async (folder) => {
    const db = new ClassicLevel(folder);
    return timeSaves(size, levelStorage(db)).finally(() => db.close());
  });
}

/**
 * @param {{ size: number }} job
 * @returns {Promise<Record<string, number>>} Nothing if there is no Chromium.
 */
export async function timeIndexedDb({ size }) {
  if (!findChromium()) {
    console.error('saving: no Chromium was found. Install it, or set CHROMIUM to its path');
    return {};
  }
  const { chromium } = await import('playwright-core');
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, 'engine-saves.js')],
    ...{ bundle: true, globalName: 'bench', write: false },
  });
  const server = createServer((_, response) => response.end());
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  return inFolder(async (profile) => {
    // Without a profile, Chromium keeps IndexedDB in memory.
    const browser = await chromium.launchPersistentContext(profile, launchOptions());
    try {
      const page = await browser.newPage();
      await page.goto(`http://127.0.0.1:${server.address().port}`);
      await page.addScriptTag({ content: outputFiles[0].text });
      return await page.evaluate((count) => globalThis.bench.timeSaves(count), size);
    } finally {
      await browser.close();
    }
  }).finally(() => server.close());
}
