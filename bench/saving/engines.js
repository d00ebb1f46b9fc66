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
export function timeIndexedDb({ size }) {
  return inChromium('engine-saves.js', async (newPage) => call(await newPage(), 'timeSaves', size));
}

/** The first half of these edits only warms the pages up. */
const SHARED_EDITS = 202;

/**
 * @param {{ size: number }} job
 * @returns {Promise<Record<string, number>>} In milliseconds: the median and the longest delay until
 * one tab shows another's edit, and the mean time that its main thread works for an edit.
 */
export function timeTwoTabs({ size }) {
  return inChromium('two-tabs.js', async (newPage) => {
    const [writer, reader] = [await newPage(), await newPage()];
    for (const page of [writer, reader]) await call(page, 'share', size);
    const session = await reader.context().newCDPSession(reader);
    await session.send('Performance.enable', { timeDomain: 'threadTicks' });
    const busy = async () => {
      const { metrics } = await session.send('Performance.getMetrics');
      return metrics.find(({ name }) => name === 'TaskDuration').value * 1000;
    };
    let result;
    for (const first of [0, SHARED_EDITS / 2]) {
      const steps = Array.from({ length: SHARED_EDITS / 2 }, (_, i) => first + i);
      const watching = call(reader, 'watch', steps);
      const before = await busy();
      const [made, shown] = await Promise.all([call(writer, 'edit', steps), watching]);
      const work = ((await busy()) - before) / steps.length;
      const delays = shown.map((time, i) => time - made[i]).sort((a, b) => a - b);
      result = { delay: delays[delays.length >> 1], longest: delays.at(-1), work };
    }
    return result;
  });
}

const call = (page, name, argument) =>
  page.evaluate(([name, argument]) => globalThis.bench[name](argument), [name, argument]);

/** Runs `work` with a function that opens a page, in which the module's exports are `bench`. */
async function inChromium(module, work) {
  if (!findChromium()) {
    console.error('saving: no Chromium was found. Install it, or set CHROMIUM to its path');
    return {};
  }
  const { chromium } = await import('playwright-core');
  const { build } = await import('esbuild');
  const { outputFiles } = await build({
    entryPoints: [join(import.meta.dirname, module)],
    ...{ bundle: true, globalName: 'bench', write: false },
  });
  const server = createServer((_, response) => response.end());
  await new Promise((listening) => server.listen(0, '127.0.0.1', listening));
  return inFolder(async (profile) => {
    // Without a profile, Chromium keeps IndexedDB in memory.
    const browser = await chromium.launchPersistentContext(profile, launchOptions());
    try {
      return await work(async () => {
        const page = await browser.newPage();
        await page.goto(`http://127.0.0.1:${server.address().port}`);
        await page.addScriptTag({ content: outputFiles[0].text });
        return page;
      });
    } finally {
      await browser.close();
    }
  }).finally(() => server.close());
}
