/* Starts Chromium for a test file, and serves each test its pages from an origin of its own. */
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { chromium } from 'playwright-core';
import { afterAll, afterEach, beforeAll, beforeEach, expect } from 'vitest';
import { launchOptions } from '../../../../scripts/chromium.js';

/** @param pages For each path, the script that sets the global `app`: a file, or esbuild's options. */
export function useBrowser(pages, options = {}) {
  // A profile on disk, since a private window keeps its databases in memory.
  const profile = mkdtempSync(join(tmpdir(), 'perennial-chromium-'));
  const [servers, scripts] = [[], {}];
  let browser, tabs, uncaught;

  beforeAll(async () => {
    for (const [path, page] of Object.entries(pages)) {
      const input = typeof page === 'string' ? { entryPoints: [page] } : page;
      scripts[path] = (
        await build({ ...input, bundle: true, format: 'esm', write: false })
      ).outputFiles[0].text;
    }
    browser = await chromium.launchPersistentContext(profile, { ...launchOptions(), ...options });
  }, 60_000);

  afterAll(async () => {
    await browser?.close();
    for (const server of servers) server.close();
    rmSync(profile, { recursive: true, maxRetries: 5 });
  }, 60_000);

  // A port for each test gives it an origin, and so storages and a quota, of its own.
  beforeEach(async () => {
    const server = createServer(({ url }, response) => {
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(
        `<link rel="icon" href="data:,"><script type="module">${scripts[url] ?? ''}</script>`,
      );
    });
    servers.push(server);
    await once(server.listen(0, '127.0.0.1'), 'listening');
    [site.origin, tabs, uncaught] = [`http://127.0.0.1:${server.address().port}`, [], []];
  });

  afterEach(async () => {
    await Promise.all(tabs.map((page) => page.close()));
    expect(uncaught).toEqual([]);
  }, 60_000);

  /** A new tab, and a function that calls those of its `app`. */
  async function newTab(path = '/') {
    const page = await browser.newPage();
    tabs.push(page);
    page.on('pageerror', (error) => uncaught.push(error.message));
    await page.goto(site.origin + path);
    const call = (name, ...args) =>
      page.evaluate(([name, args]) => globalThis.app[name](...args), [name, args]);
    /** For a call that the closing of the tab will cut off. */
    const begin = (...args) => void call(...args).catch(() => {});
    return { page, call, begin };
  }

  const site = { origin: undefined, profile, newTab };
  return site;
}
