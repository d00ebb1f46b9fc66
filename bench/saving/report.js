import { figure, table, verdict } from '../support/report.js';

const MEGABYTE = 1e6;

/** @typedef {[name: string, read: (parts: any) => number, bound?: string, target?: number]} Line */

const timeOf = (kind, library) => (parts) => parts.edits[kind][library];

/** @returns {Line[]} */
const byteLines = (work, name) => [
  [name, ({ cycles }) => cycles[work].plain, 'at most', 500],
  [`${name}, with its share of compaction`, ({ cycles }) => cycles[work].compacted],
  [
    `${name}, times as much with compaction`,
    (p) => p.cycles[work].compacted / p.cycles[work].plain,
    'at most',
    4,
  ],
];

/** @returns {Line[]} */
const openingLines = (work, name) => [
  [`${name}: \`parse\`, ms`, ({ cycles }) => cycles[work].parse],
  ...[
    ['fresh', 'just after a compaction'],
    ['worst', 'just before one'],
  ].map(([moment, when]) => [
    `${name}: opening ${when}, times \`parse\``,
    ({ cycles }) => cycles[work][moment] / cycles[work].parse,
    'at most',
    2,
  ]),
];

/** @returns {Line[]} */
const engineLines = (part, name) => [
  [`${name}: save one edit`, (parts) => parts[part].edit],
  [`${name}: save the whole state`, (parts) => parts[part].whole],
  [`${name}: open`, (parts) => parts[part].open],
];

/** @type {Record<string, Line[]>} */
const TABLES = {
  'ms for an edit, a filter, the top 20 and a sum': [
    ['perennial', timeOf('view', 'perennial')],
    ['Redux Toolkit and reselect', timeOf('view', 'redux-toolkit')],
    ['TanStack DB', timeOf('view', 'tanstack-db')],
    ['TinyBase', timeOf('view', 'tinybase')],
  ],
  'ms for the same and a save': [
    ['perennial', timeOf('save', 'perennial')],
    ['Redux Toolkit, reselect and redux-persist', timeOf('save', 'redux-toolkit')],
    ['speed-up', ({ edits: { save } }) => save['redux-toolkit'] / save.perennial, 'at least', 1000],
  ],
  'bytes written': [
    ...byteLines('fields', 'a field'),
    ...byteLines('commits', 'a commit'),
    ['an undo', ({ cycles }) => cycles.commits.undo, 'at most', 500],
  ],
  opening: [...openingLines('fields', 'field edits'), ...openingLines('commits', 'commits')],
  'ms to write a whole state': [
    ['in all', ({ whole }) => whole.time],
    ['the longest pause', ({ whole }) => whole.pause, 'at most', 50],
  ],
  'an UndoHistory of 1,000 steps': [
    ['one version, MB stored', ({ history }) => history.one / MEGABYTE],
    ['each step, bytes stored', ({ history }) => history.step, 'at most', 400],
    ['heap, MB', ({ history }) => history.heap / MEGABYTE],
    ['heap once loaded, times that', (p) => p.history.loadedHeap / p.history.heap, 'at most', 2],
  ],
  'ms on a real engine': [
    ...engineLines('indexeddb', 'IndexedDB in Chromium'),
    ...engineLines('level', 'classic-level'),
  ],
  "ms for another tab's edit, in Chromium": [
    ['until it shows, median', ({ tabs }) => tabs.delay, 'at most', 50],
    ['until it shows, the longest of 101', ({ tabs }) => tabs.longest],
    ['work in the tab that takes it in', ({ tabs }) => tabs.work, 'at most', 1],
  ],
};

/** Undefined for a part that was not run. */
function valueOf(read, parts) {
  const notRun = { view: {}, save: {}, fields: {}, commits: {} };
  const value = read(new Proxy(parts, { get: (_, name) => parts[name] ?? notRun }));
  return Number.isFinite(value) ? value : undefined;
}

/**
 * @param {Record<string, object>} bySize
 * @returns {string} Markdown.
 */
export function reportSaving(bySize) {
  const columns = Object.keys(bySize).map((size) => `${figure(Number(size))} entities`);
  const tables = Object.entries(TABLES).flatMap(([heading, lines]) => {
    const cells = lines.map(([name, read]) => [
      name,
      ...Object.values(bySize).map((parts) => figure(valueOf(read, parts))),
    ]);
    const isEmpty = cells.every((line) => line.slice(1).every((cell) => cell === '-'));
    return isEmpty ? [] : table([heading, ...columns], cells);
  });
  return `### Saving\n\n${tables.join('\n\n')}\n`;
}

/**
 * How the figures stand against their targets, for the console.
 * @param {Record<string, object>} bySize
 * @returns {string}
 */
export function savingVerdicts(bySize) {
  const lines = Object.entries(bySize).flatMap(([size, parts]) =>
    Object.values(TABLES)
      .flat()
      .map(([name, read, ...target]) => [`${size}, ${name}:`, valueOf(read, parts), ...target]),
  );
  const [small, large] = Object.values(bySize).map((parts) => parts.edits?.save.perennial);
  lines.push(['An edit and a save, larger over smaller:', large / small, 'at most', 3]);
  return lines.map(verdict).join('');
}
