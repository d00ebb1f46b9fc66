// Writes out the calls of one-line functions, such as a node's accessors, which no bundler does.
import ts from 'typescript';
import { contains, isPlainFunction, isReference, parse, rewrite, rewriteFile } from './syntax.js';

/** A longer expression is smaller as a call, unless there is only one. */
const LONGEST = 30;

function isWrite(node) {
  const kind = node.operatorToken?.kind ?? node.operator;
  const { FirstAssignment, LastAssignment, PlusPlusToken, MinusMinusToken } = ts.SyntaxKind;
  if (kind === PlusPlusToken || kind === MinusMinusToken) return true;
  return kind >= FirstAssignment && kind <= LastAssignment;
}

/** What a function returns, if it does nothing else and that means the same in any scope. */
function expressionOf(declaration) {
  const [first] = declaration.body.statements;
  const expression = first && ts.isReturnStatement(first) && first.expression;
  const isBound = (node) =>
    ts.isFunctionLike(node) || ts.isShorthandPropertyAssignment(node) || isWrite(node);
  const isSimple = (parameter) =>
    ts.isIdentifier(parameter.name) && !parameter.initializer && !parameter.dotDotDotToken;
  if (expression && declaration.parameters.every(isSimple) && !contains(expression, isBound))
    return expression;
}

export function inlineCalls(code) {
  const file = parse(code);
  const uses = new Map();
  contains(file, (node) => {
    if (isReference(node)) uses.set(node.text, (uses.get(node.text) ?? 0) + 1);
  });
  const functions = new Map();
  for (const declaration of file.statements.filter(isPlainFunction)) {
    const { name, parameters } = declaration;
    const expression = expressionOf(declaration);
    if (expression && (expression.getWidth() <= LONGEST || uses.get(name.text) === 1))
      functions.set(name.text, { expression, names: parameters.map(({ name }) => name.text) });
  }

  return rewriteFile(file, (call) => {
    if (!ts.isCallExpression(call) || call.getFullText().includes('__PURE__')) return;
    const { expression, names } = functions.get(call.expression.getText()) ?? {};
    if (call.arguments.length !== names?.length) return;
    const isInPlace = (argument, i) => isSteady(argument) || readsAsGiven(expression, names, i);
    if (!call.arguments.every(isInPlace)) return;
    const argumentFor = (node) =>
      isReference(node) && names.includes(node.text)
        ? `(${call.arguments[names.indexOf(node.text)].getText()})`
        : undefined;
    return `(${rewrite(expression, argumentFor)})`;
  });
}

/** In `a[0]`, `a[b]` and `a[b + 1]`, the last parameter is evaluated just as an argument would be. */
function readsAsGiven(expression, names, i) {
  const head = `${names[0]}[${names[1] ?? ''}`;
  const text = expression.getText();
  return (
    i === names.length - 1 &&
    i < 2 &&
    text.startsWith(head) &&
    /^( \+ )?\d*]$/.test(text.slice(head.length))
  );
}

/** Whether an argument may be read late, twice or never: a number, or a local that no closure sets. */
function isSteady(argument) {
  if (ts.isNumericLiteral(argument)) return true;
  if (!ts.isIdentifier(argument)) return false;
  const isNamed = (node) => node?.text === argument.text;
  const scopeOf = (node) => ts.findAncestor(node, ts.isFunctionLike);
  const top = ts.findAncestor(argument, (node) => ts.isSourceFile(node.parent));
  const declares = (node) =>
    (ts.isParameter(node) || ts.isVariableDeclaration(node) || ts.isBindingElement(node)) &&
    isNamed(node.name);
  const setsElsewhere = (node) =>
    isWrite(node) &&
    contains(node.left ?? node.operand, isNamed) &&
    scopeOf(node) !== scopeOf(argument);
  return contains(top, declares) && !contains(top, setsElsewhere);
}
