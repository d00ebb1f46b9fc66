// Which top-level declarations of the chunks an import brings along, as far as names can tell.
import ts from 'typescript';
import { contains, isReference, parse } from './syntax.js';

export function reachIn(chunks) {
  const declarations = chunks
    .flatMap((code) => parse(code).statements)
    .flatMap((node) => (ts.isVariableStatement(node) ? node.declarationList.declarations : node))
    .filter((node) => node.name);
  const byName = new Map(declarations.map((node) => [node.name.text, node]));
  return (root) => {
    const reached = new Set([root]);
    for (const name of reached) {
      const declaration = byName.get(name);
      if (declaration) contains(declaration, (node) => void (isReference(node) && reached.add(node.text)));
    }
    return reached;
  };
}
