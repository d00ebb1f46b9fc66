// npm run bench -- [group ...] [trace file]
//   [--rows regex] [--libs a,b] [--rounds n] [--sizes n,m] [--runtime path] [--no-build] [--publish]
import { execFileSync, execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { measureSaving } from './saving/measure.js';
import { reportSaving, savingVerdicts } from './saving/report.js';
import { measureGroup } from './support/measure.js';
import { publish } from './support/publish.js';
import { report, verdicts } from './support/report.js';
import { identifyRuntime } from './support/runtime.js';
import { readSaved, save } from './support/saved.js';
import { GROUP_NAMES, selectGroups, withContenders } from './support/select.js';
import { readTrace } from './support/trace.js';

const HERE = import.meta.dirname;
const GROUPS = [...GROUP_NAMES, 'saving', 'scaling'];

try {
  await main();
} catch (error) {
  console.error(`\n${error.message}`);
  process.exitCode = 1;
}

/** @returns {Promise<void>} */
async function main() {
  const { groups, options } = readArguments();
  const mainRuntime = identifyRuntime(process.execPath);
  if (groups.length > 0 || !options.publish) await run(groups, options, mainRuntime);
  if (options.publish) await publish(readSaved(), mainRuntime.name);
}

/**
 * @param {string[]} named The groups to run. With none, all that are published for the runtime.
 * @param {Record<string, any>} options
 * @param {ReturnType<typeof identifyRuntime>} mainRuntime
 * @returns {Promise<void>}
 */
async function run(named, options, mainRuntime) {
  const runtime = options.runtime ? identifyRuntime(options.runtime) : mainRuntime;
  if (!existsSync(`${HERE}/node_modules/remeda`))
    execSync('npm ci', { cwd: HERE, stdio: [0, 2, 2] });
  if (!options['no-build'])
    execSync('npm run --silent build', { cwd: `${HERE}/..`, stdio: [0, 2, 2] });

  const isMain = runtime.name === mainRuntime.name;
  // A filtered run must not replace the figures of a whole one.
  const isWhole = !options.rows && !options.libs && !options.sizes;
  const compared = GROUP_NAMES.filter((name) => named.length === 0 || named.includes(name));
  if (!isMain && named.includes('saving')) throw new Error('saving runs only on the main runtime');
  const selected = compared.length > 0 ? await selectGroups(compared, options) : [];
  const durations = [];
  const timed = async (name, measure) => {
    const start = performance.now();
    const results = await measure();
    if (isWhole) save(runtime, name, results);
    durations.push(`${name} ${Math.round((performance.now() - start) / 1000)} s`);
    console.error(`${runtime.version}: ${durations.at(-1)}\n`);
  };

  for (const [name, chosen] of selected) {
    if (!isMain && named.length === 0 && !chosen.hasPeer) continue;
    const mainResults = readSaved()[mainRuntime.name]?.groups[name];
    const group = isWhole && !isMain ? withContenders(chosen, mainResults) : chosen;
    await timed(name, async () => {
      const results = await measureGroup(name, group, options);
      console.log(`${report(group, results)}${verdicts(group, results)}`);
      return results;
    });
  }
  if (named.includes('saving') || (isWhole && isMain && named.length === 0)) {
    await timed('saving', async () => {
      const results = await measureSaving(options);
      console.log(`${reportSaving(results)}\n${savingVerdicts(results)}`);
      return results;
    });
  }
  if (isWhole && (named.includes('scaling') || (isMain && named.length === 0))) {
    await timed('scaling', () => {
      const tables = execFileSync(
        options.runtime ?? process.execPath,
        ['--expose-gc', '--max-old-space-size=4000', `${HERE}/scaling.js`],
        { encoding: 'utf8', stdio: [0, 'pipe', 2] },
      );
      console.log(tables);
      return tables;
    });
  }
  if (durations.length > 1) console.error(`${runtime.version}: ${durations.join(', ')}`);
}

/** @returns {{ groups: string[], options: Record<string, any> }} */
function readArguments() {
  const text = { type: 'string' };
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: {
      rows: text,
      libs: text,
      sizes: text,
      runtime: text,
      rounds: text,
      'no-build': { type: 'boolean' },
      publish: { type: 'boolean' },
    },
  });
  values.rounds ??= values.runtime ? '3' : '5';
  if (!/^[1-9]\d*$/.test(values.rounds))
    throw new Error(`--rounds takes a count, not "${values.rounds}"`);
  if (!/^([1-9]\d*(,|$))+$/.test(values.sizes ?? '1') || values.sizes?.endsWith(','))
    throw new Error(`--sizes takes counts with commas between them, not "${values.sizes}"`);
  if (/[\\/]/.test(values.runtime ?? ''))
    values.runtime = resolve(process.env.INIT_CWD ?? '.', values.runtime);
  const groups = positionals.filter((word) => GROUPS.includes(word));
  for (const word of positionals.filter((word) => !GROUPS.includes(word))) {
    const path = resolve(process.env.INIT_CWD ?? '.', word);
    if (!existsSync(path))
      throw new Error(`"${word}" is neither a trace file nor one of: ${GROUPS.join(', ')}`);
    readTrace(path);
    values.trace = path;
  }
  return { groups, options: values };
}
