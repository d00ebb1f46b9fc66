/** So that one lopsided row cannot carry a mean. */
const MOST_SPEED_UP = 10;

/**
 * Perennial's speed-up over the fastest peer of each row, and their geometric mean.
 * @param {import('./types.js').Group} group
 * @param {import('./types.js').Results} results
 * @returns {{ speedUps: Record<string, number>, mean: number, worst: number }}
 */
export function summarise(group, { times }) {
  const speedUps = {};
  for (const [row, byLibrary] of Object.entries(times)) {
    const peers = Object.keys(byLibrary).filter(
      (name) => name !== 'perennial' && name !== group.floor,
    );
    if (peers.length === 0 || !byLibrary.perennial) continue;
    speedUps[row] = Math.min(...peers.map((name) => byLibrary[name])) / byLibrary.perennial;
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

  const targets = group.targets ?? {};
  const verdict = (target, met) => (target ? ` (target ${target}: ${met ? 'met' : 'missed'})` : '');
  const summary = [
    mean &&
      lines.length > 1 &&
      `Geometric mean ${mean.toFixed(2)}${verdict(targets.mean, mean >= targets.mean)}.`,
    mean && `Worst row ${worst.toFixed(2)}${verdict(targets.worst, worst >= targets.worst)}.`,
    memory.perennial &&
      `Memory ${figure(memory.perennial)} bytes${verdict(targets.bytes, memory.perennial <= targets.bytes)}.`,
  ];
  const rows = [['ns an operation', ...libraries, 'speed-up'], ...lines];
  const [heading, ...body] = mean ? rows : rows.map((row) => row.slice(0, -1));
  const parts = [`### ${group.title}`, table(heading, body), summary.filter(Boolean).join(' ')];
  return `${parts.filter(Boolean).join('\n\n')}\n`;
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
