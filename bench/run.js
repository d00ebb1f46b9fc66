// npm run bench [group ...] [trace file] [-- --rows regex --libs a,b --rounds n --no-build --publish]
import { execFileSync, execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { measureGroup } from './support/measure.js';
import { publish } from './support/publish.js';
import { report } from './support/report.js';
import { selectGroups } from './support/select.js';
import { readTrace } from './support/trace.js';

const HERE = import.meta.dirname;
const GROUPS = readdirSync(`${HERE}/groups`)
  .filter((file) => file.endsWith('.js'))
  .map((file) => basename(file, '.js'))
  .concat('scaling');
const RESULTS = `${HERE}/results.json`;

try {
  await main();
} catch (error) {
  console.error(`\n${error.message}`);
  process.exitCode = 1;
}

/** @returns {Promise<void>} */
async function main() {
  const { groups, options } = readArguments();
  if (!existsSync(`${HERE}/node_modules/mitata`))
    execSync('npm ci', { cwd: HERE, stdio: [0, 2, 2] });
  if (!options['no-build'])
    execSync('npm run --silent build', { cwd: `${HERE}/..`, stdio: [0, 2, 2] });

  const saved = existsSync(RESULTS) ? JSON.parse(readFileSync(RESULTS, 'utf8')) : {};
  const save = () => writeFileSync(RESULTS, JSON.stringify(saved, null, 2));
  const compared = groups.filter((name) => name !== 'scaling');
  const selected = compared.length > 0 ? await selectGroups(compared, options) : [];
  for (const [name, group] of selected) {
    const results = await measureGroup(name, group, options);
    console.log(report(group, results));
    // A filtered run must not replace the figures of a whole one.
    saved[options.rows || options.libs ? `${name}, filtered` : name] = results;
    save();
  }
  if (groups.includes('scaling') && !options.rows && !options.libs) {
    const flags = ['--expose-gc', '--max-old-space-size=8000'];
    saved.scaling = execFileSync(process.execPath, [...flags, `${HERE}/scaling.js`], {
      encoding: 'utf8',
      stdio: [0, 'pipe', 2],
    });
    console.log(saved.scaling);
    save();
  }
  if (options.publish) await publish(saved);
}

/** @returns {{ groups: string[], options: Record<string, any> }} */
function readArguments() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rows: text,
      libs: text,
      rounds: { ...text, default: '5' },
      'no-build': { type: 'boolean' },
      publish: { type: 'boolean' },
    },
  });
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds takes a count, not "${values.rounds}"`);
  const groups = positionals.filter((word) => GROUPS.includes(word));
  for (const word of positionals.filter((word) => !GROUPS.includes(word))) {
    const path = resolve(process.env.INIT_CWD ?? '.', word);
    if (!existsSync(path))
      throw new Error(`"${word}" is neither a trace file nor one of: ${GROUPS.join(', ')}`);
    readTrace(path);
    values.trace = path;
  }
  return { groups: groups.length > 0 ? groups : GROUPS, options: values };
}
