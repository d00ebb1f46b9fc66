// Writes the saved figures into the manual: the tables of docs/performance.md, and the README's chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { reportSaving } from '../saving/report.js';
import { figure, report, summarise, table } from './report.js';
import { GROUP_NAMES, selectGroups } from './select.js';

const DOCS = `${import.meta.dirname}/../../docs`;
const CHARTED = ['vector', 'sort', 'hashmap', 'sortedmap', 'orderedmap', 'records'];
const MARK = '<!-- The benchmark writes all that follows. -->';

/**
 * @param {Record<string, import('./types.js').Saved>} runtimes
 * @param {string} main The runtime whose tables are given in full.
 * @returns {Promise<void>}
 */
export async function publish(runtimes, main) {
  const saved = runtimes[main]?.groups ?? {};
  const missing = [...GROUP_NAMES, 'saving', 'scaling'].filter((name) => !saved[name]);
  if (missing.length > 0)
    throw new Error(`There are no figures from ${main} yet for: ${missing.join(', ')}`);
  const groups = Object.fromEntries(await selectGroups(GROUP_NAMES, {}));
  refuseOutdated(groups, runtimes);

  const [introduction] = readFileSync(`${DOCS}/performance.md`, 'utf8').split(MARK);
  const tables = [
    overview(groups, [...new Set([runtimes[main], ...Object.values(runtimes)])]),
    ...GROUP_NAMES.map((name) => report(groups[name], saved[name])),
    reportSaving(saved.saving),
    saved.scaling,
  ];
  writeFileSync(
    `${DOCS}/performance.md`,
    `${introduction}${MARK}\n\n${tables.join('\n').trimEnd()}\n`,
  );
  writeFileSync(
    `${DOCS}/speed.svg`,
    chart(CHARTED.map((name) => [groups[name].title, summarise(groups[name], saved[name])])),
  );
}

/**
 * @param {Record<string, import('./types.js').Group>} groups
 * @param {Record<string, import('./types.js').Saved>} runtimes
 * @returns {void}
 */
function refuseOutdated(groups, runtimes) {
  for (const [runtime, saved] of Object.entries(runtimes)) {
    for (const [name, { rows }] of Object.entries(groups)) {
      const times = saved.groups[name]?.times;
      if (times && Object.keys(times).join() !== rows.map((row) => row.name).join())
        throw new Error(`The rows of ${name} have changed since it ran under ${runtime}`);
    }
  }
}

/**
 * The mean and the worst row of each group that has peers, under each runtime.
 * @param {Record<string, import('./types.js').Group>} groups
 * @param {import('./types.js').Saved[]} runtimes The main one first.
 * @returns {string}
 */
function overview(groups, runtimes) {
  const cells = (group, results) => {
    const { speedUps, mean, worst } = summarise(group, results ?? { times: {} });
    if (!mean) return ['-', '-'];
    const row = Object.keys(speedUps).find((name) => speedUps[name] === worst);
    return [mean.toFixed(2), `${worst < 100 ? worst.toFixed(2) : figure(worst)} (${row})`];
  };
  const lines = Object.entries(groups)
    .filter(([, group]) => group.hasPeer)
    .map(([name, group]) => [
      group.title,
      ...runtimes.flatMap((saved) => cells(group, saved.groups[name])),
    ]);
  const heading = runtimes.flatMap(({ version }) => [`${version}: mean`, 'worst row']);
  const note = `The tables that follow are from ${runtimes[0].version}.`;
  return `### Under each runtime\n\n${table(['speed-up', ...heading], lines)}\n\n${note}\n`;
}

/**
 * A line for each group: a dot for each row, and a bar at their mean, on a logarithmic scale.
 * @param {[string, ReturnType<typeof summarise>][]} lines
 * @returns {string}
 */
function chart(lines) {
  const x = (ratio) => (170 + 110 * Math.log2(Math.min(Math.max(ratio, 0.4), 10) / 0.4)).toFixed(1);
  const bottom = 62 + 40 * lines.length;
  const grid = [0.5, 1, 2, 5, 10].map(
    (ratio) =>
      `<path d="M${x(ratio)} 62V${bottom}" stroke="${ratio === 1 ? '#17251f' : '#dde3de'}"/>` +
      `<text x="${x(ratio)}" y="${bottom + 18}" text-anchor="middle">${ratio}×${ratio === 10 ? ' or more' : ''}</text>`,
  );
  const marks = lines.flatMap(([title, { speedUps, mean }], line) => {
    const y = 82 + 40 * line;
    const dots = Object.entries(speedUps).map(
      ([row, ratio]) =>
        `<circle cx="${x(ratio)}" cy="${y}" r="5" fill="${ratio < 1 ? '#c8553a' : '#2f9468'}" opacity="0.65"><title>${row}</title></circle>`,
    );
    return [
      `<text x="16" y="${y + 5}">${title}</text>`,
      `<text x="168" y="${y + 5}" text-anchor="end" font-weight="bold">${mean.toFixed(1)}×</text>`,
      ...dots,
      `<path d="M${x(mean)} ${y - 12}v24" stroke="#17251f" stroke-width="3"/>`,
    ];
  });
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 740 ${bottom + 32}" width="740" font-family="system-ui, sans-serif" font-size="13" fill="#17251f">`,
    '<rect width="100%" height="100%" rx="8" fill="white"/>',
    '<text x="16" y="26" font-size="15" font-weight="bold">Speed-up over the fastest peer of each benchmark</text>',
    '<text x="16" y="45" fill="#5f6f67">A dot is one benchmark, red where Perennial loses. The bar and the figure are the geometric mean.</text>',
    ...grid,
    ...marks,
    '</svg>\n',
  ].join('\n');
}
