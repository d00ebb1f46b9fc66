// Writes the saved figures into the manual: the tables of docs/performance.md, and the README's chart.
import { readFileSync, writeFileSync } from 'node:fs';
import { report, summarise } from './report.js';

const DOCS = `${import.meta.dirname}/../../docs`;
const CHARTED = ['vector', 'sort', 'hashmap', 'sortedmap', 'orderedmap'];
const TABLED = [...CHARTED, 'builders', 'store', 'selectors', 'diff', 'seq'];
const MARK = '<!-- The benchmark writes all that follows. -->';

/**
 * @param {Record<string, any>} saved The results of each group, and the Markdown of `scaling`.
 * @returns {Promise<void>}
 */
export async function publish(saved) {
  const missing = [...TABLED, 'scaling'].filter((name) => !saved[name]);
  if (missing.length > 0) throw new Error(`There are no figures yet for: ${missing.join(', ')}`);
  const groups = {};
  for (const name of TABLED) groups[name] = (await import(`../groups/${name}.js`)).default;

  const [introduction] = readFileSync(`${DOCS}/performance.md`, 'utf8').split(MARK);
  const tables = [...TABLED.map((name) => report(groups[name], saved[name])), saved.scaling];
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
