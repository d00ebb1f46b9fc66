/** So that one lopsided row cannot carry a mean. */
const MOST_SPEED_UP = 10;

/**
 * @param {import('./types.js').Group} group
 * @param {string} library
 * @returns {boolean}
 */
export function isPeer(group, library) {
  return library !== 'perennial' && library !== group.floor;
}

/**
 * @param {import('./types.js').Group} group
 * @param {Record<string, number>} byLibrary
 * @returns {number} The least figure of any peer, or Infinity if none has one.
 */
export function fastestPeer(group, byLibrary) {
  const peers = Object.keys(byLibrary).filter((library) => isPeer(group, library));
  return Math.min(...peers.map((library) => byLibrary[library]));
}

/**
 * Perennial's speed-up over the fastest peer of each row, and their geometric mean.
 * @param {import('./types.js').Group} group
 * @param {import('./types.js').Results} results
 * @returns {{ speedUps: Record<string, number>, mean: number, worst: number }}
 */
export function summarise(group, { times }) {
  const speedUps = {};
  for (const [row, byLibrary] of Object.entries(times)) {
    const ratio = fastestPeer(group, byLibrary) / byLibrary.perennial;
    if (Number.isFinite(ratio)) speedUps[row] = ratio;
  }
  const logs = Object.values(speedUps).map((ratio) => Math.log(Math.min(ratio, MOST_SPEED_UP)));
  const mean = Math.exp(logs.reduce((a, b) => a + b, 0) / logs.length);
  return { speedUps, mean, worst: Math.min(...Object.values(speedUps)) };
}

/**
 * A group's figures as Markdown.
 * @param {import('./types.js').Group} group
 * @param {import('./types.js').Results} results
 * @returns {string}
 */
export function report(group, results) {
  const { times, memory } = results;
  const { speedUps, mean, worst } = summarise(group, results);
  const libraries = Object.keys(group.libraries).filter((name) =>
    [memory, ...Object.values(times)].some((row) => name in row),
  );
  const lines = Object.entries(times).map(([row, byLibrary]) => [
    row,
    ...libraries.map((name) => figure(byLibrary[name])),
    speedUps[row] < 1 ? `**${speedUps[row].toFixed(2)}**` : figure(speedUps[row]),
  ]);
  if (Object.keys(memory).length > 0)
    lines.push(['memory, bytes each', ...libraries.map((name) => figure(memory[name])), '']);

  const summary = [
    mean &&
      Object.keys(speedUps).length > 1 &&
      `Geometric mean ${mean.toFixed(2)}. Worst row ${worst.toFixed(2)}.`,
    memory.perennial && `Memory ${figure(memory.perennial)} bytes.`,
  ];
  const rows = [['ns an operation', ...libraries, 'speed-up'], ...lines];
  const [heading, ...body] = mean ? rows : rows.map((row) => row.slice(0, -1));
  const parts = [`### ${group.title}`, table(heading, body), summary.filter(Boolean).join(' ')];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
}

/**
 * How a group's figures stand against its targets, for the console.
 * @param {import('./types.js').Group} group
 * @param {import('./types.js').Results} results
 * @returns {string}
 */
export function verdicts(group, results) {
  const { speedUps, mean, worst } = summarise(group, results);
  const { targets = {} } = group;
  const bytes = results.memory.perennial;
  const small = Object.keys(speedUps).filter((row) => row.startsWith('small'));
  return [
    ['Mean', mean, 'at least', targets.mean],
    ['Worst row', worst, 'at least', targets.worst],
    ['Small rows', Math.min(...small.map((row) => speedUps[row])), 'at least', targets.small],
    ...group.rows.flatMap(({ name, target, timesFloor }) => {
      const times = results.times[name] ?? {};
      return [
        [`${name}: speed-up`, speedUps[name], 'at least', target],
        [
          `${name}: times ${group.floor}`,
          times.perennial / times[group.floor],
          'at most',
          timesFloor,
        ],
      ];
    }),
    ['Bytes', bytes, 'at most', targets.bytes],
    [
      "Share of the peer's memory",
      bytes / fastestPeer(group, results.memory) || NaN,
      'at most',
      targets.memoryShare,
    ],
  ]
    .map(verdict)
    .join('');
}

/**
 * @param {[what: string, value?: number, bound?: string, target?: number]} line
 * @returns {string} Empty without a value or a target.
 */
export function verdict([what, value, bound, target]) {
  if (!target || !Number.isFinite(value)) return '';
  const isMet = bound === 'at least' ? value >= target : value <= target;
  return `${what} ${figure(value)}, target ${bound} ${figure(target)}: ${isMet ? 'met' : 'missed'}\n`;
}

/**
 * @param {string[]} heading
 * @param {string[][]} lines
 * @returns {string}
 */
export function table(heading, lines) {
  const widths = heading.map((_, i) =>
    Math.max(3, ...[heading, ...lines].map((line) => line[i].length)),
  );
  const rule = widths.map((width, i) => '-'.repeat(width - 1) + (i === 0 ? '-' : ':'));
  const pad = (cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  return [heading, rule, ...lines].map((line) => `| ${line.map(pad).join(' | ')} |`).join('\n');
}

/**
 * @param {number | undefined} number
 * @returns {string}
 */
export function figure(number) {
  return number?.toLocaleString('en-US', { maximumSignificantDigits: 3 }) ?? '-';
}
