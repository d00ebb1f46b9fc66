/* Reads what test/released/keep.js kept of a release, in forms that can be held against a package. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

export const RELEASES = readdirSync('test/released', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name);

/** Writes an example as JavaScript in which `// =>` and `// throws` are checks, and gives its path. */
export function runnable(example) {
  const checked = readFileSync(example, 'utf8')
    // Only a bundler can import a folder.
    .replace("'redux-persist/lib/storage'", "'redux-persist/lib/storage/index.js'")
    .replace(/^import (\w+)( from 'redux-persist.*)/m, 'import cjs$2 const $1 = cjs.default;')
    .replace(
      /^(.*); \/\/ => (.*)$/gm,
      (_, value, shown) => `shows(${value}, ${JSON.stringify(shown)});`,
    )
    .replace(
      /^(.*); \/\/ throws (.*)$/gm,
      (_, action, error) => `throws(() => { ${action} }, ${JSON.stringify(error)});`,
    );
  const file = example.replace(/\.ts$/, '.mjs');
  const options = { module: ts.ModuleKind.ESNext, target: ts.ScriptTarget.ES2022 };
  writeFileSync(file, ts.transpile(checked, options));
  return file;
}

/**
 * Each export in a text of `publicDeclarations`, as `[entry, name]`, and each of its members, as
 * `[entry, name, member]` on the value or `[entry, name, 'prototype', member]` on the type.
 * `exists` says whether it is there at run time too. The text is put in `file` to be compiled.
 */
export function publicNames(declarations, file) {
  writeFileSync(file, `${declarations}\nexport {};\n`);
  const program = ts.createProgram([file], { target: ts.ScriptTarget.ESNext, types: [] });
  const checker = program.getTypeChecker();
  const { Value, Type, Class } = ts.SymbolFlags;
  const source = program.getSourceFile(file);
  const symbols = checker.getSymbolsInScope(source, Value | Type);
  const membersOf = (type) =>
    checker
      .getPropertiesOfType(type)
      .filter((member) => member.declarations?.some((node) => node.getSourceFile() === source))
      .map((member) => checker.symbolToString(member));

  return [...declarations.matchAll(/^\/\/ (\S+): (.*)$/gm)].flatMap(([, entry, names]) =>
    names.split(' ').flatMap((name) => {
      const symbol = symbols.find((symbol) => symbol.name === name);
      const is = (flags) => Boolean(symbol?.flags & flags);
      const onValue = is(Value) ? membersOf(checker.getTypeOfSymbol(symbol)) : [];
      const onType = is(Type) ? membersOf(checker.getDeclaredTypeOfSymbol(symbol)) : [];
      return [
        { path: [entry, name], exists: is(Value) },
        ...onValue.map((member) => ({ path: [entry, name, member], exists: true })),
        ...onType.map((member) => ({
          path: [entry, name, 'prototype', member],
          exists: is(Class),
        })),
      ];
    }),
  );
}
