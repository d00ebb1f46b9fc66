/* IndexedDB and localStorage in Chromium. */
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { useBrowser } from './browser';
import { LARGE, SMALL } from './states';

const CONFLICT = /^JournalConflictError/;
const FULL = /^QuotaExceededError/;
const PATIENTLY = { timeout: 30_000 };

const site = useBrowser({ '/': `${import.meta.dirname}/page.ts` });
const { newTab, profile } = site;

describe.each(['IndexedDB', 'localStorage'])('%s', (engine) => {
  test('a reload finds the last save, through compactions', async () => {
    const { page, call } = await newTab();
    for (const step of [0, 40]) {
      expect(await call('open', engine, SMALL)).toBe(step);
      expect(await call('step', 40)).toBe(step + 40);
      await page.reload();
    }
    expect(await call('open', engine, SMALL)).toBe(80);
  });

  test('a tab closed between the records of a save leaves the save before', async () => {
    let tab = await newTab();
    await tab.call('open', engine, LARGE);
    // Within the first save, then within a change, then within the compaction that follows one.
    for (const [record, after] of [
      [3, 0],
      [2, 1],
      [5, 3],
    ]) {
      const hung = tab.page.waitForEvent('console');
      tab.begin('hangAtRecord', record);
      await hung;
      await tab.page.close();
      tab = await newTab();
      expect(await tab.call('open', engine, LARGE)).toBe(after);
      expect(await tab.call('step')).toBe(after + 1);
    }
  });

  test('a tab closed while it saves without a break loses no save that resolved', async () => {
    const { page, call, begin } = await newTab();
    let resolved = 0;
    page.on('console', (message) => (resolved = Number(message.text())));
    await call('open', engine, LARGE);
    begin('stepForever');
    await expect.poll(() => resolved, PATIENTLY).toBeGreaterThan(1);
    await page.close();
    const next = await newTab();
    // A tab hears of another's writes to localStorage a moment later.
    const reopen = () => next.call('open', engine, LARGE);
    await expect.poll(reopen, PATIENTLY).toBeGreaterThanOrEqual(resolved);
  });

  test('of two tabs the first to save wins, and the other goes on by opening again', async () => {
    const [one, two] = [await newTab(), await newTab()];
    const inStep = async (writer, reader) => {
      const head = await writer.call('item', 'app:head');
      await expect.poll(() => reader.call('item', 'app:head'), PATIENTLY).toBe(head);
    };
    for (const { call } of [one, two]) await call('open', engine, SMALL);
    expect(await two.call('step', 2)).toBe(2);
    await inStep(two, one);
    expect(await one.call('step')).toMatch(CONFLICT);
    expect(await one.call('open', engine, SMALL)).toBe(2);
    expect(await one.call('step')).toBe(3);
    await inStep(one, two);
    expect(await two.call('step')).toMatch(CONFLICT);
    expect(await two.call('open', engine, SMALL)).toBe(3);
  });

  test.each(['at once', 'in pagehide'])('an edit and a reload %s keep the edit', async (when) => {
    const { page, call, begin } = await newTab();
    // Chromium looks up the quota before an origin's first write, and a reload can overtake that.
    await call('open', engine, SMALL);
    await call('step');
    // The rounds alternate between a page's first save and a later one.
    for (let step = 1, round = 0; round < 8; round++) {
      expect(await call('open', engine, SMALL)).toBe(step);
      step += 1 + (round % 2);
      if (round % 2 === 1) await call('step');
      const loaded = page.waitForEvent('load');
      begin('stepAndReload', when);
      await loaded;
    }
    expect(await call('open', engine, SMALL)).toBe(13);
  });

  test('tabs that open at once with a migration all succeed', async () => {
    const all = [await newTab(), await newTab(), await newTab()];
    await all[0].call('open', engine, SMALL);
    await all[0].call('step', 3);
    // Tabs share no lock on localStorage, so there one tab opens it three times, as StrictMode would.
    const callers = engine === 'IndexedDB' ? all : [all[0], all[0], all[0]];
    expect(await Promise.all(callers.map(({ call }) => call('migrate', engine, SMALL)))).toEqual([
      3, 3, 3,
    ]);
  });

  test('clear leaves nothing, and the next save starts afresh', async () => {
    const { page, call } = await newTab();
    await call('open', engine, LARGE);
    await call('step', 2);
    await call('clear');
    expect(await call('keyCount')).toBe(0);
    await page.reload();
    expect(await call('open', engine, LARGE)).toBe(0);
    expect(await call('step')).toBe(1);
  });

  test('what the engine throws rejects the save, and the next holds everything', async () => {
    const { call } = await newTab();
    await call('open', engine, SMALL);
    await call('step');
    await call('throwAtRecord', 1);
    expect(await call('step')).toBe('DataError: Refused');
    expect(await call('step')).toBe(3);
    expect(await call('open', engine, SMALL)).toBe(3);
  });
});

describe('localStorage alone', () => {
  test('a state of over half the quota goes on being saved, and migrates', async () => {
    const { page, call } = await newTab();
    const shape = { rows: 2900, width: 1000, changed: 200 };
    await call('open', 'localStorage', shape);
    expect(await call('step', 16)).toBe(16);
    await page.reload();
    expect(await call('migrate', 'localStorage', shape)).toBe(16);
    expect(await call('step')).toBe(17);
    await page.reload();
    expect(await call('migrate', 'localStorage', shape)).toBe(17);
  });

  test('once it is full, a larger state is refused and harms nothing, and a smaller one is saved', async () => {
    const { page, call } = await newTab();
    await call('open', 'localStorage', LARGE);
    await call('step');
    await call('fillLocalStorage');
    expect(await call('grow')).toMatch(FULL);
    await page.reload();
    expect(await call('open', 'localStorage', LARGE)).toBe(1);
    await call('freeLocalStorage', 1000);
    expect(await call('step', 3)).toBe(4);
    await page.reload();
    expect(await call('open', 'localStorage', LARGE)).toBe(4);
    await call('fillLocalStorage');
    expect(await call('saveNull')).toBeUndefined();
  });
});

describe('IndexedDB alone', () => {
  test('a full quota rejects a save, and once there is room the next holds everything', async () => {
    const [{ page, call }, reader] = [await newTab(), await newTab()];
    const shape = { rows: 50, width: 4000, changed: 20 };
    const session = await page.context().newCDPSession(page);
    // Before the first write, since Chromium remembers for a while how much room there was.
    await session.send('Storage.overrideQuotaForOrigin', {
      origin: site.origin,
      quotaSize: 1_000_000,
    });
    await call('open', 'IndexedDB', shape);
    expect(await call('step')).toBe(1);
    await session.send('Storage.overrideQuotaForOrigin', { origin: site.origin, quotaSize: 1 });
    let [resolved, outcome] = [0, 1];
    while (typeof outcome === 'number' && outcome < 200)
      [resolved, outcome] = [outcome, await call('step')];
    expect(outcome).toMatch(FULL);
    expect(await reader.call('open', 'IndexedDB', shape)).toBe(resolved);
    await session.send('Storage.overrideQuotaForOrigin', { origin: site.origin });
    expect(await call('step')).toBe(resolved + 2);
    expect(await reader.call('open', 'IndexedDB', shape)).toBe(resolved + 2);
  });

  test('at its quota, clear gets out', async () => {
    const { page, call } = await newTab();
    const session = await page.context().newCDPSession(page);
    await session.send('Storage.overrideQuotaForOrigin', {
      origin: site.origin,
      quotaSize: 2_000_000,
    });
    await call('open', 'IndexedDB', SMALL);
    expect(await call('fillWithNoise')).toMatch(FULL);
    expect(await call('clear')).toBeUndefined();
    expect(await call('step', 2)).toBe(2);
    expect(await call('open', 'IndexedDB', SMALL)).toBe(2);
  });

  test('a save that meets a closed connection makes a new one', async () => {
    const { call } = await newTab();
    await call('open', 'IndexedDB', SMALL);
    await call('closeConnection');
    expect(await call('step')).toBe(1);
  });

  test('a record whose file is lost is damage, with the last whole state', async () => {
    const { page, call } = await newTab();
    const files = () =>
      readdirSync(profile, { recursive: true, withFileTypes: true })
        .filter(
          (entry) => entry.isFile() && entry.parentPath.includes(`_${new URL(site.origin).port}`),
        )
        .map((entry) => join(entry.parentPath, entry.name));
    await call('open', 'IndexedDB', SMALL);
    await call('step', 2);
    await call('addNoise', 200_000);
    for (const file of files().filter((file) => file.includes('.blob'))) rmSync(file);
    await page.reload();
    expect(await call('salvage')).toEqual(['JournalDamagedError', 2]);
  });

  test('of two tabs that save at once, exactly one wins', async () => {
    const both = [await newTab(), await newTab()];
    for (let step = 0; step < 2; step++) {
      for (const { call } of both) expect(await call('open', 'IndexedDB', LARGE)).toBe(step);
      const outcomes = await Promise.all(both.map(({ call }) => call('step')));
      expect(outcomes.sort()).toEqual([step + 1, expect.stringMatching(CONFLICT)]);
    }
  });

  test.each(['deleteDatabase', 'clearing the site'])(
    'after %s, an open journal writes no change without its base',
    async (way) => {
      const { page, call } = await newTab();
      await call('open', 'IndexedDB', SMALL);
      await call('step', 2);
      if (way === 'deleteDatabase') await call('deleteDatabase');
      else {
        const session = await page.context().newCDPSession(page);
        await session.send('Storage.clearDataForOrigin', {
          origin: site.origin,
          storageTypes: 'indexeddb',
        });
      }
      // The first may still be under way on the connection when the browser closes it.
      expect(await call('step')).toBeTypeOf('string');
      expect(await call('step')).toMatch(CONFLICT);
      expect(await call('open', 'IndexedDB', SMALL)).toBe(0);
      expect(await call('step')).toBe(1);
    },
  );

  test("another program's database of that name is refused, and left as it was", async () => {
    const { call } = await newTab();
    await call('diary');
    expect(await call('open', 'IndexedDB', SMALL)).toMatch(/^TypeError: .*other than a journal/);
    expect(await call('diary')).toEqual({ stores: ['journal'], entries: ['Rain'] });
  });
});

// A slow machine only makes the share smaller. The pause is reported, and not held to a limit.
test.for([
  ['IndexedDB', 100_000],
  ['localStorage', 40_000],
])('writing a whole state to %s yields to other tasks', async ([engine, rows], { annotate }) => {
  const { call } = await newTab();
  const { pause, share } = await call('writeWhole', engine, { rows, width: 20, changed: 1 });
  await annotate(`The longest pause for ${rows} rows was ${pause.toFixed(0)} ms`);
  expect(share).toBeLessThan(0.5);
});
