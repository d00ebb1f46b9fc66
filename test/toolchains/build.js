// node build.js TOOLCHAIN APP OUT: builds the program in an application's folder into one script.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import babel from '@babel/core';
import swc from '@swc/core';
import { buildSync } from 'esbuild';
import Metro from 'metro';

const [toolchain, app, out] = process.argv.slice(2);
const { resolve } = createRequire(import.meta.url);
const TOOLS = join(import.meta.dirname, 'node_modules');
const PROGRAM = 'toolchains/program.js';

async function withMetro(profile) {
  const preset = [resolve('@react-native/babel-preset'), { unstable_transformProfile: profile }];
  writeFileSync(join(app, 'babel.config.json'), JSON.stringify({ presets: [preset] }));
  const config = await Metro.loadConfig(
    { cwd: app },
    {
      projectRoot: app,
      watchFolders: [TOOLS],
      cacheStores: [],
      reporter: { update() {} },
      resolver: {
        nodeModulesPaths: [TOOLS],
        unstable_conditionNames: ['react-native'],
        sourceExts: ['js', 'cjs', 'json'],
        useWatchman: false,
      },
    },
  );
  const options = { entry: PROGRAM, platform: 'android', dev: false, minify: false };
  writeFileSync(out, (await Metro.runBuild(config, options)).code);
}

/** Compiles each file of a copy of the application, the package among them, and then only joins them. */
function fileByFile(compile) {
  const copy = `${out}.files`;
  cpSync(app, copy, { recursive: true });
  for (const name of readdirSync(copy, { recursive: true })) {
    const path = join(copy, name);
    if (name.endsWith('.js') && !name.includes('dist/node/'))
      writeFileSync(path, compile(readFileSync(path, 'utf8')).code);
  }
  // With no `module` condition, `require` gets a copy of its own.
  const options = { bundle: true, conditions: [], logLevel: 'error' };
  buildSync({ entryPoints: [join(copy, PROGRAM)], outfile: out, ...options });
}

const targets = { safari: '14' };
const withBabel = (loose) => {
  const presets = [[resolve('@babel/preset-env'), { targets, loose, modules: false }]];
  fileByFile((code) => babel.transformSync(code, { presets, configFile: false }));
};

await {
  metro: () => withMetro('default'),
  'metro-hermes-v1': () => withMetro('hermes-stable'),
  babel: () => withBabel(false),
  'babel-loose': () => withBabel(true),
  swc: () => fileByFile((code) => swc.transformSync(code, { env: { targets }, swcrc: false })),
}[toolchain]();
