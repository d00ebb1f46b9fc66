// Wraps each top-level class of dist in a pure call, without which webpack keeps the unused ones.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const DIST = new URL('../dist/', import.meta.url);

function withPureClasses(code) {
  const file = ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest);
  const declarations = file.statements
    .filter(ts.isVariableStatement)
    .flatMap((statement) => statement.declarationList.declarations)
    .filter(({ initializer }) => initializer && ts.isClassExpression(initializer));
  // From the end, so that the earlier positions stay right.
  for (const { name, initializer } of declarations.reverse()) {
    const { pos, end } = initializer;
    // The inner variable gives an anonymous class its name.
    const call = ` /* @__PURE__ */ (() => { var ${name.text} =${code.slice(pos, end)}; return ${name.text}; })()`;
    code = code.slice(0, pos) + call + code.slice(end);
  }
  return code;
}

for (const name of readdirSync(DIST).filter((name) => name.endsWith('.js'))) {
  const path = new URL(name, DIST);
  writeFileSync(path, withPureClasses(readFileSync(path, 'utf8')));
}
