/* What reaches the browser with and without the recipes of docs/integrations.md. */
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import * as devalue from 'devalue';
import { build } from 'esbuild';
import { createRequestHandler, UNSAFE_decodeViaTurboStream } from 'react-router';
import { fromJSON, toJSON } from 'seroval';
import superjson from 'superjson';
import { describe, expect, test } from 'vitest';
import { UndoHistory, Vector } from '../../src';
import { decode, encode } from '../../src/storage/json';

/** What the bundles below get in place of their own copy of the library. */
const LIBRARY = {
  'perennial-collections': { Vector },
  'perennial-collections/json': { decode, encode },
};
const requireInNode = createRequire(import.meta.url);

const todos = Vector.of('Sweep', 'Cook');
const history = UndoHistory.of('a').commit('b');

describe('React Router', () => {
  /** What the browser decodes from the response to a navigation, if the loader returns `data`. */
  async function throughLoader(data) {
    const handle = createRequestHandler({
      routes: { root: { id: 'root', path: '', module: { default() {}, loader: () => data } } },
      entry: { module: {} },
      assets: { routes: {} },
      future: {},
      prerender: [],
      routeDiscovery: { mode: 'initial' },
      ssr: true,
    });
    const response = await handle(new Request('http://localhost/_root.data'));
    const { value } = await UNSAFE_decodeViaTurboStream(response.body, globalThis);
    return value.root.data;
  }

  test('a Vector arrives as _contents', async () => {
    expect(await throughLoader({ todos })).toStrictEqual({
      todos: { _contents: { items: ['Sweep', 'Cook'] } },
    });
  });

  test('an encoded Vector arrives whole', async () => {
    expect(decode((await throughLoader({ todos: encode(todos) })).todos)).toStrictEqual(todos);
  });
});

test('seroval delivers an iterable with no methods', () => {
  const [list, versions] = fromJSON(toJSON([todos, history]));
  expect([[...list], list.get]).toEqual([['Sweep', 'Cook'], undefined]);
  expect([[...versions], versions.undo]).toEqual([['a', 'b'], undefined]);
});

test('superjson delivers an array for a Vector, and a plain object for a history', () => {
  const [list, versions] = superjson.parse(superjson.stringify([todos, history]));
  expect(list).toStrictEqual(['Sweep', 'Cook']);
  expect(Object.getPrototypeOf(versions)).toBe(Object.prototype);
});

test('devalue refuses a Vector and a history', () => {
  for (const value of [todos, history]) expect(() => devalue.stringify(value)).toThrow(/non-POJO/);
});

describe.each(['development', 'production'])('Server Components in %s', (mode) => {
  const [PAGE, TODO_COUNT] = [
    ...readFileSync('docs/integrations.md', 'utf8').matchAll(/^```tsx\n(.*?)^```/gms),
  ].map(([, code]) => code);

  /**
   * Bundles and runs a module, and gives its exports. React's server and client halves need
   * different export conditions, so each gets a bundle. `globals` shadow the real ones.
   */
  async function load(contents, conditions, globals) {
    const { outputFiles } = await build({
      stdin: { contents, loader: 'tsx', resolveDir: import.meta.dirname },
      external: Object.keys(LIBRARY),
      define: { 'process.env.NODE_ENV': JSON.stringify(mode) },
      bundle: true,
      conditions,
      jsx: 'automatic',
      platform: 'node',
      write: false,
    });
    const scope = {
      module: {},
      require: (name) => LIBRARY[name] ?? requireInNode(name),
      ...globals,
    };
    new Function(...Object.keys(scope), outputFiles[0].text)(...Object.values(scope));
    return scope.module.exports;
  }

  /** The HTML of a server `Page` that may use a client `TodoCount`, and the server's warnings. */
  async function render(page, todoCount = TODO_COUNT) {
    const warnings = [];
    const server = await load(
      `import * as flight from 'react-server-dom-webpack/server.edge';
      const TodoCount = flight.registerClientReference(() => {}, 'client', 'TodoCount');
      ${page.replace(/^import \{ TodoCount.*/m, '')}
      export const send = () =>
        flight.renderToReadableStream(<Page />, { client: { id: 'client', chunks: [] } });`,
      ['react-server'],
      { console: { error: (message) => warnings.push(message) } },
    );
    const client = await load(
      `${todoCount}
      import { renderToStaticMarkup } from 'react-dom/server';
      import { createFromReadableStream } from 'react-server-dom-webpack/client.edge';
      const options = { serverConsumerManifest: {}, replayConsoleLogs: false };
      export const receive = async (stream) =>
        renderToStaticMarkup(await createFromReadableStream(stream, options));`,
      [],
      { __webpack_require__: () => client },
    );
    return { html: await client.receive(server.send()), warnings };
  }

  const pageOf = (jsx) => `import { Vector } from 'perennial-collections';
    const Page = () => ${jsx};`;
  const warnings = mode === 'development' ? [expect.stringMatching(/Only plain objects/)] : [];

  test('a Vector in a prop arrives as an array', async () => {
    const page = pageOf('<TodoCount todos={Vector.of(1)} />');
    const todoCount = 'export const TodoCount = ({ todos }) => String(Array.isArray(todos));';
    expect(await render(page, todoCount)).toEqual({ html: 'true', warnings });
  });

  test('a Vector of children renders, with a warning in development', async () => {
    const page = pageOf('<ul>{Vector.of(<li key="a">a</li>)}</ul>');
    expect(await render(page)).toEqual({ html: '<ul><li>a</li></ul>', warnings });
  });

  test("the manual's components render with no warning", async () => {
    expect(await render(PAGE)).toEqual({
      html: '<main><p>2</p><ul><li>Sweep</li><li>Cook</li></ul></main>',
      warnings: [],
    });
  });
});
