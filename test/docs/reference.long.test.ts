/*
 * Tests the doc comments that an editor shows on hover, and runs their examples. An example has no
 * imports: it gets the exports that it names. PERENNIAL_FOLDERS=a,b limits this to those of src/.
 */
import { readdirSync, readFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { SOURCES } from '../../scripts/entries.js';
import { testExamples } from './examples';

const FOLDERS = (process.env.PERENNIAL_FOLDERS ?? '').split(',');
const isWanted = (file) => FOLDERS.some((folder) => file.startsWith(`src/${folder}`));

/** These do what they do on an Array, a Map or a Set, so they need no example. */
const PLAIN = new Set(
  `add at clear concat delete empty entries every filter find findIndex findLast findLastIndex first
  flatMap forEach get has includes indexOf isEmpty join keys last lastIndexOf map next of push reduce
  reduceRight reverse set slice some toArray toString unshift values`.split(/\s+/),
);

const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
const { options } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
const program = ts.createProgram(
  SOURCES.map(({ source }) => source),
  options,
);
const checker = program.getTypeChecker();

const exported = SOURCES.flatMap(({ specifier, source }) =>
  checker
    .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(source)))
    .map((alias) => ({
      specifier,
      name: alias.name,
      symbol: alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias,
      isType: alias.declarations.some(ts.isTypeOnlyExportDeclaration),
    })),
);

function importsFor(code, file) {
  const words = new Set(code.replaceAll('...', ' ').match(/(?<![.\w])\w+/g));
  const isDeclared = (name) =>
    new RegExp(`(const|let|class|type|import)\\b[^=;]*\\b${name}\\b`).test(
      code.replace(/:[^=;]*=/g, '='),
    );
  // ./arrays repeats some names of the main entry point.
  const isOfArrays = ({ specifier }) => specifier.endsWith('/arrays');
  const candidates = [
    ...exported.filter((each) => isOfArrays(each) && file.includes('/arrays/')),
    ...exported,
  ];
  return candidates
    .filter(({ name }) => words.delete(name) && !isDeclared(name))
    .map(
      ({ name, specifier, isType }) =>
        `import ${isType ? 'type ' : ''}{ ${name} } from '${specifier}';\n`,
    )
    .join('');
}

const examples = readdirSync('src', { recursive: true })
  .map((name) => `src/${name}`)
  .filter((file) => file.endsWith('.ts') && isWanted(file))
  .flatMap((file) => {
    const text = readFileSync(file, 'utf8');
    return [...text.matchAll(/@example\b(.*?)(?=\*\/|\* @)/gs)].map(({ 1: body, index }) => {
      const code = `${body.replace(/^ *(\* ?)?/gm, '').trim()}\n`;
      return {
        code: importsFor(code, file) + code,
        page: file,
        line: text.slice(0, index).split('\n').length,
      };
    });
  });
testExamples(`test/docs/reference/generated/${FOLDERS.join('-') || 'all'}`, examples);

const commentOf = (node) => ts.getJSDocCommentsAndTags(node).at(-1)?.getText() ?? '';

/** The declarations that a hover can show: each overload, but not the implementation behind them. */
function shown(symbol) {
  const all = symbol.declarations ?? [];
  return all.filter(
    (node) =>
      !(all.length > 1 && node.body) &&
      !(ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier) &&
      !/@internal/.test(commentOf(node)),
  );
}

function methodsOf(symbol) {
  if (!(symbol.flags & (ts.SymbolFlags.Class | ts.SymbolFlags.Interface))) return [];
  const types = [checker.getDeclaredTypeOfSymbol(symbol), checker.getTypeOfSymbol(symbol)];
  return types
    .flatMap((type) => type.getProperties())
    .filter(({ flags, name }) => flags & ts.SymbolFlags.Method && /^[a-z]/i.test(name));
}

/** What is wrong with the comments of one function, class or method. */
function faultsOf(symbol, { needsExample, needsCost }) {
  const declarations = shown(symbol);
  return declarations.flatMap((node, index) => {
    const source = node.getSourceFile();
    const file = relative('.', source.fileName);
    const comment = commentOf(node);
    const faults = [
      (needsExample || comment) && !/^\/\*\*[\s*]+[A-Z`][^@]*\./.test(comment) && 'has no sentence',
      /^\/\*\*[\s*]+The same\b/.test(comment) && 'begins "The same"',
      needsExample && needsCost && !/\bO\(/.test(comment) && 'gives no cost',
      needsExample && index === 0 && !/@example/.test(comment) && 'has no example',
    ];
    const { line } = source.getLineAndCharacterOfPosition(node.getStart());
    return isWanted(file)
      ? faults.filter(Boolean).map((fault) => `${file}:${line + 1} ${symbol.name} ${fault}`)
      : [];
  });
}

test('each exported function and class, and each method, has a sentence, its cost and an example', () => {
  const faults = exported.flatMap(({ symbol, isType }) => {
    const isClass = (symbol.flags & ts.SymbolFlags.Class) !== 0;
    const isFunction = checker.getTypeOfSymbol(symbol).getCallSignatures().length > 0;
    const needsCost = isFunction || (isClass && !symbol.name.endsWith('Error'));
    return [
      ...faultsOf(symbol, { needsExample: !isType, needsCost }),
      // The methods of an interface may be the user's own, whose cost is not known.
      ...methodsOf(symbol).flatMap((method) =>
        faultsOf(method, { needsExample: isClass && !PLAIN.has(method.name), needsCost: true }),
      ),
    ];
  });
  expect([...new Set(faults)].join('\n')).toBe('');
});
