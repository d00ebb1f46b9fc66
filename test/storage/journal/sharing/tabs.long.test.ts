/* Real pages in Chromium that share one IndexedDB database. */
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { dirname, posix } from 'node:path';
import { expect, test } from 'vitest';
import { range } from '../../../support/helpers';
import { useBrowser } from '../engines/browser';

const PATIENTLY = { timeout: 30_000 };
const page = `${import.meta.dirname}/page.ts`;

/** The last release with no sharing. A copy of the project with no git history lacks it. */
const RELEASE = '957f430';
const hasRelease = spawnSync('git', ['cat-file', '-e', RELEASE]).status === 0;

/** Makes esbuild read the library's source as it was in that release. */
const fromRelease = {
  name: 'from-release',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, importer, namespace }) => {
      if (namespace === RELEASE)
        return { namespace, path: `${posix.join(dirname(importer), path)}.ts` };
      const folder = path.match(/\/(src.*)/)?.[1];
      return folder && { namespace: RELEASE, path: `${folder}/index.ts` };
    });
    build.onLoad({ filter: /./, namespace: RELEASE }, ({ path }) => ({
      contents: execFileSync('git', ['show', `${RELEASE}:${path}`]),
      loader: 'ts',
    }));
  },
};

const site = useBrowser(
  {
    '/': page,
    '/away': { stdin: { contents: 'onstorage = () => history.back(); console.log("away")' } },
    ...(hasRelease && {
      '/released': {
        stdin: { contents: readFileSync(page), loader: 'ts', resolveDir: import.meta.dirname },
        plugins: [fromRelease],
      },
    }),
  },
  { ignoreDefaultArgs: ['--disable-back-forward-cache'] },
);

async function openTab(options = {}, path = '/') {
  const tab = await site.newTab(path);
  await tab.call('open', options);
  return tab;
}

/** Three tabs, which all show the stored note 'first'. */
async function threeTabs() {
  const tabs = [await openTab(), await openTab(), await openTab()];
  await tabs[0].call('add', 'first');
  await expectEverywhere(tabs, ['first']);
  return tabs;
}

/** Waits until each tab shows what is stored, which has to be these notes in some order. */
async function expectEverywhere(tabs, notes) {
  for (const { call } of tabs)
    await expect
      .poll(async () => (await call('notes')).sort(), PATIENTLY)
      .toEqual(notes.toSorted());
  for (const { call } of tabs) {
    await expect.poll(() => call('stored'), PATIENTLY).toEqual(await call('notes'));
    expect(await call('errors')).toEqual([]);
  }
}

const logged = ({ page }, text) =>
  page.waitForEvent('console', { predicate: (message) => message.text() === text });

test.each(['with', 'without'])('three tabs type at once, %s Web Locks', async (locks) => {
  const tabs = await threeTabs();
  if (locks === 'without') for (const { call } of tabs) await call('withoutLocks');
  await Promise.all(tabs.map(({ call }, i) => call('type', 'abc'[i], 40)));
  const typed = [...'abc'].map((name) => range(40).map((n) => `${name}${n}`));
  await expectEverywhere(tabs, ['first', ...typed.flat()]);
  const notes = await tabs[0].call('notes');
  expect([...'abc'].map((name) => notes.filter((note) => note[0] === name))).toEqual(typed);
});

test('a tab that is closed in the middle of a save holds nobody up, and leaves no part of it', async () => {
  const [one, ...others] = await threeTabs();
  const hung = logged(one, 'hung');
  one.begin('hangInSave');
  await hung;
  for (const [i, { call }] of others.entries()) await call('add', `other${i}`);
  await one.page.close();
  await expectEverywhere([...others, await openTab()], ['first', 'other0', 'other1']);
});

test('Back: a page from the cache takes in what it missed, and goes on saving', async () => {
  const [one, ...others] = await threeTabs();
  await one.call('addOnReturn', 'returned');
  await one.call('add', 'before');
  expect(await one.call('saved')).toBe('saved');
  await expectEverywhere(others, ['first', 'before']);
  const away = logged(one, 'away');
  await one.page.evaluate(() => void setTimeout(() => location.assign('/away')));
  await away;
  await others[0].call('add', 'missed');
  await expectEverywhere(others, ['first', 'before', 'missed']);

  const back = [logged(one, 'restored'), logged(one, 'notes before,first,missed,returned')];
  await others[0].page.evaluate(() => localStorage.setItem('back', 'now'));
  await Promise.all(back);
  await expectEverywhere(others, ['first', 'before', 'missed', 'returned']);
});

test('an edit made just before leaving the page reaches the other tabs', async () => {
  const [one, ...others] = await threeTabs();
  const away = logged(one, 'away');
  one.begin('addAndLeave', 'last words');
  await away;
  await expectEverywhere([await openTab(), ...others], ['first', 'last words']);
});

test('a logout in one tab stops the others, which bring nothing back', async () => {
  const [one, ...others] = await threeTabs();
  await one.call('logOut');
  for (const { call } of others) {
    await call('add', 'secret');
    await expect
      .poll(() => call('errors'), PATIENTLY)
      .toContainEqual(expect.stringMatching(/was cleared in another tab/));
    expect(await call('saved')).toMatch(/^JournalConflictError/);
  }
  expect(await one.call('stored')).toEqual([]);
});

test('a newer version in one tab stops the older ones, which do it no harm', async () => {
  const olds = await threeTabs();
  const newer = await openTab({ version: 1 });
  for (const { call } of olds) {
    await expect
      .poll(() => call('errors'), PATIENTLY)
      .toEqual([expect.stringMatching(/holds version 1/)]);
    await call('add', 'old');
  }
  await newer.call('add', 'new');
  expect(await newer.call('saved')).toBe('saved');
  expect(await newer.call('stored', 1)).toEqual(['first', 'new']);
});

test.skipIf(!hasRelease)(`a tab that runs ${RELEASE} does no damage and suffers none`, async () => {
  const tabs = await threeTabs();
  const old = await openTab({ shares: false }, '/released');
  await old.call('add', 'old');
  expect(await old.call('saved')).toBe('saved');
  // The old tab sends no notice, so the others find its save when they make their own.
  await tabs[0].call('type', 'a', 20);
  const notes = ['first', 'old', ...range(20).map((n) => `a${n}`)];
  await expectEverywhere(tabs, notes);
  await old.call('add', 'refused');
  expect(await old.call('saved')).toMatch(/^JournalConflictError/);
  expect((await old.call('stored')).sort()).toEqual(notes.toSorted());
  await expectEverywhere(tabs, notes);
});
