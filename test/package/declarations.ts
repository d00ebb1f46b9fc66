/* What the built declarations show to an application. */
import ts from 'typescript';
import { ENTRIES } from '../../scripts/entries.js';

/** The exports of each entry point, and the top-level statements that those lead to. */
function surfaceOf(folder) {
  const fileOf = (entry) => ENTRIES[entry].replace(/^src(.*)ts$/, `${folder}$1d.ts`);
  const entries = Object.keys(ENTRIES);
  const program = ts.createProgram(entries.map(fileOf), {
    module: ts.ModuleKind.Preserve,
    types: [],
  });
  const checker = program.getTypeChecker();
  const resolved = (symbol) =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const statementsOf = (symbol) =>
    (symbol?.declarations ?? [])
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node))
      .filter(
        ({ parent }) => parent && ts.isSourceFile(parent) && parent.fileName.startsWith(folder),
      );

  /** The statements that a node names, and whether it does so only to extend them. */
  const mentionsIn = (node, found = []) => {
    const symbol = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    const isBase = symbol && ts.isExpressionWithTypeArguments(node.parent);
    if (symbol && node.parent.name !== node)
      for (const statement of statementsOf(resolved(symbol))) found.push({ statement, isBase });
    ts.forEachChild(node, (child) => void mentionsIn(child, found));
    return found;
  };

  const exports = entries.map((entry) => [
    entry,
    checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(fileOf(entry)))),
  ]);
  const exported = new Set(
    exports.flatMap(([, symbols]) => symbols.map(resolved).flatMap(statementsOf)),
  );
  const statements = new Set(exported);
  for (const each of statements)
    for (const { statement } of mentionsIn(each)) statements.add(statement);
  const inSignatures = new Set(exported);
  const mentioned = new Set();
  for (const each of inSignatures)
    for (const { statement, isBase } of isComputed(each) ? [] : mentionsIn(each)) {
      inSignatures.add(statement);
      if (!isBase) mentioned.add(statement);
    }
  return { exports, exported, statements, mentioned };
}

/** Whether a statement works out one type from another, so that its parts are not in any signature. */
const isComputed = (statement) =>
  ts.isTypeAliasDeclaration(statement) && /\bextends\b[^]*\?/.test(statement.type.getText());

const nameOf = (statement) =>
  (statement.name ?? statement.declarationList.declarations[0].name).text;

/** The names that each entry point exports, and then every declaration that they lead to, sorted and without comments. */
export function publicDeclarations(folder) {
  const { exports, statements } = surfaceOf(folder);
  const printer = ts.createPrinter({ removeComments: true });
  const names = exports.map(
    ([entry, symbols]) =>
      `// ${entry}: ${symbols
        .map(({ name }) => name)
        .sort()
        .join(' ')}`,
  );
  // The sort is stable, so overloads keep their order.
  const declarations = [...statements]
    .sort((a, b) => (nameOf(a) < nameOf(b) ? -1 : nameOf(a) > nameOf(b) ? 1 : 0))
    .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, statement.parent))
    .map((text) => text.replace(/^export /, ''));
  return `${[...names, '', ...declarations].join('\n')}\n`;
}

/**
 * The types in public signatures that a user's own declarations could not write. An alias that its
 * module keeps to itself is not among them, since the compiler writes out its definition instead.
 */
export function unnameableTypes(folder) {
  const { exported, mentioned } = surfaceOf(folder);
  const isWrittenOut = (statement) =>
    ts.isTypeAliasDeclaration(statement) &&
    !(ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Export);
  return [...mentioned].filter((each) => !exported.has(each) && !isWrittenOut(each)).map(nameOf);
}
