import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

/** Runs without the JIT, whose smaller frames would hide a walk that takes too much stack. */
const SCRIPT = `
  import * as P from './src';
  import * as Arrays from './src/toolbox/arrays';
  import { parse, stringify } from './src/storage/json';
  import { middlewareOptions } from './src/adapters/redux';

  const nest = (wrap, levels, core = 1) => (levels === 0 ? core : wrap(nest(wrap, levels - 1, core)));
  const outcome = (work) => {
    try {
      return work() ? 'works' : 'wrong';
    } catch (error) {
      return error.name + ': ' + error.message.replace(/^Cannot.*: /, '');
    }
  };
  const { getEntries } = middlewareOptions.serializableCheck;
  // a and b are equal, and c differs from them only at the bottom, which a walk thus has to reach.
  const walks = {
    equals: (a, b, c) => P.structural.equals(a, b) && !P.structural.equals(a, c),
    hash: (...values) => {
      const [a, b, c] = values.map(P.structural.hash);
      return a === b && a !== c;
    },
    reconcile: (a, b, c) => P.reconcile(a, b) === a && P.reconcile(a, c) !== a,
    diff: (a, b, c) => P.diffDeep(a, b).length === 0 && P.diffDeep(a, c).length > 0,
    convert: (...values) => {
      const [a, b, c] = values.map((value) => stringify(P.fromJS(P.toJS(value))));
      return a === b && a !== c;
    },
    parse: (a, b, c) => stringify(parse(stringify(a))) === stringify(b) && stringify(b) !== stringify(c),
    // Redux Toolkit asks again for each entry that it is given, until it comes to what it reports.
    redux(a, b, c) {
      while (typeof c === 'object') c = getEntries(c)[0]?.[1];
      return c === 2n;
    },
  };
  // To these, a native Map is a leaf.
  const leafTo = { Map: ['equals', 'hash', 'redux'] };
  const small = { array: (x) => [x], object: (x) => ({ x }), Map: (x) => new Map([[1, x]]) };
  const large = {};
  const numbers = P.Vector.range(0, 2000);
  for (const name of ['HashMap', 'OrderedMap', 'SortedMap']) {
    const map = P[name].from(numbers.entries());
    small[name] = (x) => P[name].from([[0, x]]);
    large[name] = (x) => map.set(0, x);
  }
  for (const name of ['Vector', 'HashSet', 'OrderedSet']) small[name] = (x) => P[name].of(x);
  large.Vector = (x) => numbers.set(0, x);

  const results = { small: {}, large: {}, handedOn: {} };
  for (const [kind, wrap] of Object.entries(small)) {
    for (const [name, walk] of Object.entries(walks)) {
      if (leafTo[kind]?.includes(name)) continue;
      results.small[kind + ' ' + name] = outcome(() => walk(...[1, 1, 2n].map((core) => nest(wrap, 999, core))));
    }
  }
  for (const [kind, wrap] of Object.entries(large)) {
    const [a, b] = [nest(wrap, 1500), nest(wrap, 1500)];
    results.large[kind + ' equals'] = outcome(() => a.equals(b));
    results.large[kind + ' toJS'] = outcome(() => P.toJS(a));
    results.handedOn[kind] = getEntries(a).map(([name, value]) => [name, value === a.get(0)]);
  }
  const tower = Array.from({ length: 50_000 }).reduce((inner) => [inner], 1);
  results.large.join = outcome(() => P.Vector.of(tower).join());
  results.large.toString = outcome(() => Arrays.toString(tower));
  console.log(JSON.stringify(results));`;

const { outputFiles } = buildSync({
  stdin: { contents: SCRIPT, resolveDir: '.' },
  bundle: true,
  write: false,
});
const results = JSON.parse(
  execFileSync(process.execPath, ['--no-opt', '--no-sparkplug'], { input: outputFiles[0].text }),
);

test.each(Object.entries(results.small))('%s goes down 999 levels', (_, outcome) => {
  expect(outcome).toBe('works');
});

test.each(Object.entries(results.large))('%s names the cause of too deep a value', (_, outcome) => {
  expect(outcome).toMatch(
    /^RangeError: (A value is cyclic, or nested|it is nested more than 1000)/,
  );
});

test.each(Object.entries(results.handedOn))(
  'the Redux check hands the deep entry of a %s on to Redux Toolkit, and no other',
  (_, entries) => {
    expect(entries).toEqual([['0', true]]);
  },
);
