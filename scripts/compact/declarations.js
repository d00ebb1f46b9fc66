// Puts top-level declarations in the forms that minify best, and that every bundler drops if unused.
import ts from 'typescript';
import { isPlainFunction, isReference, parse, rewrite, rewriteFile } from './syntax.js';

/** Function declarations become arrow functions, which go first since they are not hoisted. */
export function withArrows(code) {
  const { statements } = parse(code);
  const arrowOf = ({ name, parameters, body }) =>
    `\n\nconst ${name.text} = (${parameters.map((each) => each.getText()).join(', ')}) => ${body.getText()};`;
  const isOther = (node) => !ts.isImportDeclaration(node) && !isPlainFunction(node);
  return [
    ...statements.filter(ts.isImportDeclaration).map((node) => node.getFullText()),
    ...statements.filter(isPlainFunction).map(arrowOf),
    ...statements.filter(isOther).map((node) => node.getFullText()),
    '\n',
  ].join('');
}

/** The package has no side effects, so a top-level value that nothing reads need not be made. */
export function withDroppableValues(code, isMade) {
  return rewriteFile(parse(code), (node) => {
    const { parent } = node;
    if (!parent || !ts.isVariableDeclaration(parent) || parent.initializer !== node) return;
    if (!ts.isSourceFile(parent.parent.parent.parent)) return;
    if (ts.isClassExpression(node)) return droppableClass(node, parent.name.text, isMade);
    if (ts.isBinaryExpression(node) && /^[\d\s*/+<()-]+$/.test(node.getText()))
      return String(eval(node.getText()));
    if (!evaluates(node)) return;
    // A pure mark covers a call, but not what its callee and arguments evaluate.
    const isCall = ts.isCallExpression(node) || ts.isNewExpression(node);
    const isCovered =
      isCall &&
      !evaluates(node.expression.expression ?? node.expression) &&
      !node.arguments?.some(evaluates);
    return `/* @__PURE__ */ ${isCovered ? node.getText() : `(() => (${node.getText()}))()`}`;
  });
}

/** Whether a bundler has to assume that it runs code. */
function evaluates(node) {
  if (ts.isFunctionLike(node)) return false;
  const { isCallExpression, isNewExpression, isPropertyAccessExpression, isSpreadAssignment } = ts;
  const tests = [isCallExpression, isNewExpression, isPropertyAccessExpression, isSpreadAssignment];
  return tests.some((test) => test(node)) || Boolean(ts.forEachChild(node, evaluates));
}

/** A class that evaluates anything as it is defined needs a pure call around it. */
function droppableClass(node, name, isMade) {
  const isStatic = (member) => ts.getCombinedModifierFlags(member) & ts.ModifierFlags.Static;
  const runs = (member) =>
    ts.isClassStaticBlockDeclaration(member) ||
    isStatic(member) ||
    (member.name && ts.isComputedPropertyName(member.name));
  // esbuild gives a class that refers to itself a second name.
  const isSelf = (inner) => isReference(inner) && inner.text === node.name?.text;
  const rename = (inner) => (isSelf(inner) ? name : undefined);
  const body = rewrite(node, rename).replace(/^class (?!extends )[\w$]+|^class/, '');
  // webpack keeps an unused class that extends another.
  if (!node.heritageClauses && !node.members.some(runs)) return `class${body}`;
  // Inside a call, a class does not take its variable's name. One of its own minifies worse,
  // so a mere base class goes without.
  const namesItself = node.members.some(
    (member) => isStatic(member) && member.name?.text === 'name',
  );
  return `/* @__PURE__ */ (() => class${isMade(name) && !namesItself ? ` ${name}` : ''}${body})()`;
}
