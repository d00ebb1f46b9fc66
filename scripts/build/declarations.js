import ts from 'typescript';

/**
 * A declaration keeps the line `#private;` for a class with private fields. Mapped types such as
 * Immer's `Draft` and Vue's `UnwrapRef` drop that line, and their results would then no longer be
 * assignable to a collection. The compiler has no option to leave it out.
 * @type {ts.TransformerFactory<ts.SourceFile>}
 */
const withoutPrivateMark = (context) => (file) => {
  const visit = (node) =>
    ts.isPropertyDeclaration(node) && ts.isPrivateIdentifier(node.name)
      ? undefined
      : ts.visitEachChild(node, visit, context);
  return ts.visitNode(file, visit);
};

/**
 * Writes a declaration file for each source file, with a map that takes an editor to the source.
 * @param {string} outDir
 */
export function writeDeclarations(outDir) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options, fileNames } = ts.parseJsonConfigFileContent(config, ts.sys, '.');
  const program = ts.createProgram(fileNames, {
    ...options,
    noEmit: false,
    noCheck: true,
    declaration: true,
    declarationMap: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    rootDir: 'src',
    outDir,
  });
  const transformers = { afterDeclarations: [withoutPrivateMark] };
  const { diagnostics } = program.emit(undefined, undefined, undefined, true, transformers);
  if (diagnostics.length > 0)
    throw new Error(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options)));
}
