import { readdirSync, readFileSync } from 'node:fs';
import ts from 'typescript';

const ENTRIES = Object.keys(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter((path) => path !== './package.json')
  .map((path) => path.slice('./'.length) || 'index');

/** The names that each entry point exports, and then every declaration in the folder, sorted and without comments. */
export function publicDeclarations(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith('.d.ts'));
  const program = ts.createProgram(
    files.map((name) => `${folder}/${name}`),
    { module: ts.ModuleKind.Preserve, types: [] },
  );
  const checker = program.getTypeChecker();
  const printer = ts.createPrinter({ removeComments: true });

  const exported = ENTRIES.map((entry) => {
    const symbols = checker.getExportsOfModule(
      checker.getSymbolAtLocation(program.getSourceFile(`${folder}/${entry}.d.ts`)),
    );
    return `// ${entry}: ${symbols
      .map((symbol) => symbol.name)
      .sort()
      .join(' ')}`;
  });
  const declarations = files.flatMap((name) => {
    const file = program.getSourceFile(`${folder}/${name}`);
    return file.statements
      .filter(
        (statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement),
      )
      .map((statement) => ({
        key: statement.name?.text ?? statement.declarationList.declarations[0].name.text,
        text: printer.printNode(ts.EmitHint.Unspecified, statement, file),
      }));
  });
  // The sort is stable, so overloads keep their order.
  declarations.sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0));
  return `${[...exported, '', ...declarations.map(({ text }) => text)].join('\n')}\n`;
}
