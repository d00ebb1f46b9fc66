import { readdirSync } from 'node:fs';
import { join, relative } from 'node:path';
import ts from 'typescript';

export const STRICTEST = {
  strict: true,
  noUncheckedIndexedAccess: true,
  exactOptionalPropertyTypes: true,
};

/** The TypeScript files in a folder, less its tests. */
export const programsIn = (folder) =>
  readdirSync(folder)
    .filter((name) => /(?<!\.test)\.ts$/.test(name))
    .map((name) => join(folder, name));

/**
 * Compiles the files as one program, with options as a tsconfig.json spells them, and gives their
 * errors. With `skipLibCheck: false` it gives those of the declarations that they import too.
 */
export function compileErrors(files, compilerOptions) {
  if (files.length === 0) throw new Error('There is nothing to compile');
  const { options, errors } = ts.convertCompilerOptionsFromJson(
    { module: 'preserve', target: 'esnext', types: [], skipLibCheck: true, ...compilerOptions },
    process.cwd(),
  );
  const program = ts.createProgram(files, { ...options, noEmit: true });
  const found = options.skipLibCheck
    ? files.flatMap((file) => ts.getPreEmitDiagnostics(program, program.getSourceFile(file)))
    : ts.getPreEmitDiagnostics(program);
  return [...errors, ...found].map(({ file, start, code, messageText }) => {
    const place = file
      ? `${relative('.', file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}`
      : 'options';
    return `${place} TS${code}: ${ts.flattenDiagnosticMessageText(messageText, '\n')}`;
  });
}
