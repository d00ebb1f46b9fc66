/* Tests the manual. test/integrations runs the examples that need its packages. */
import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { needsIntegrations } from '../integrations/packages.js';
import { manualExamples, PAGES, testExamples } from './examples';

testExamples(
  'test/docs/generated',
  manualExamples().filter(({ code }) => !needsIntegrations(code)),
);

/** The anchors that GitHub gives a page's headings. */
const anchorsOf = (file) =>
  [
    ...readFileSync(file, 'utf8')
      .replace(/^```.*?^```/gms, '')
      .matchAll(/^#+ (.*)$/gm),
  ].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );

test.each(PAGES)('every link in %s leads to a file, and to a heading if it names one', (page) => {
  const targets = [...readFileSync(page, 'utf8').matchAll(/\]\((?!http)([^)]+)\)/g)];
  const broken = targets
    .map(([, target]) => target)
    .filter((target) => {
      const [path, anchor] = target.split('#');
      const file = path ? resolve(page, '..', path) : page;
      return !existsSync(file) || (anchor !== undefined && !anchorsOf(file).includes(anchor));
    });
  expect(broken).toEqual([]);
});
