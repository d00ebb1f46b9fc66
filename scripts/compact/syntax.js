// Reading and rewriting a built chunk, in which esbuild lets no local name shadow a top-level one.
import ts from 'typescript';

export function parse(code) {
  return ts.createSourceFile('chunk.js', code, ts.ScriptTarget.Latest, true);
}

/** Whether the node or any node inside it passes the test. */
export function contains(node, test) {
  return Boolean(test(node) || ts.forEachChild(node, (child) => contains(child, test)));
}

/** The node's text, with each node for which `replace` gives a text replaced by that. */
export function rewrite(node, replace) {
  const { text } = node.getSourceFile();
  let result = '';
  let done = node.getStart();
  const visit = (child) => {
    const replacement = replace(child);
    if (replacement === undefined) return void ts.forEachChild(child, visit);
    result += text.slice(done, child.getStart()) + replacement;
    done = child.end;
  };
  visit(node);
  return result + text.slice(done, node.end);
}

export function rewriteFile(file, replace) {
  return file.text.slice(0, file.getStart()) + rewrite(file, replace);
}

/** Whether the node is the name of a variable, and not of a property. */
export function isReference(node) {
  const { parent } = node;
  if (!ts.isIdentifier(node) || parent.propertyName === node) return false;
  return parent.name !== node || ts.isShorthandPropertyAssignment(parent);
}

/** Whether it is a function declaration that an arrow function could stand for. */
export function isPlainFunction(node) {
  const needsFunction = (inner) =>
    inner.kind === ts.SyntaxKind.ThisKeyword ||
    ts.isMetaProperty(inner) ||
    (ts.isIdentifier(inner) && inner.text === 'arguments');
  return (
    ts.isFunctionDeclaration(node) &&
    !node.asteriskToken &&
    !node.modifiers &&
    !contains(node, needsFunction)
  );
}
