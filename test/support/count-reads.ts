import ts from 'typescript';
import type { Plugin } from 'vitest/config';

/**
 * Makes the source report each array that it reads to `reads.ts`. It goes by syntax alone, so it
 * needs no hook in the source and knows nothing of any tree's layout.
 */
export function countReads(sourceFolder: string): Plugin {
  const counter = JSON.stringify(`${import.meta.dirname}/reads.ts`);
  return {
    name: 'count-reads',
    enforce: 'pre',
    transform(code, id) {
      if (!id.startsWith(sourceFolder) || !id.endsWith('.ts')) return;
      return `${instrument(code, id)}\nimport { probes as __probes } from ${counter};\n`;
    },
  };
}

/** Array methods whose work does not grow with the receiver. */
const ONE_SLOT = new Set(['at', 'pop', 'push', 'slice', 'subarray']);

/** Methods that read as many slots as their result has. */
const COPYING = new Set<unknown>(['slice', 'concat', 'flat', 'from', 'apply']);

/** Only inserts text within lines, so that a stack trace still has the right line numbers. */
function instrument(code: string, id: string): string {
  const insertions: [position: number, text: string][] = [];

  function visit(node: ts.Node): void {
    const probes = probesFor(node);
    for (const probe of probes) insertions.push([node.getStart(), ` __probes.${probe}(`]);
    ts.forEachChild(node, visit);
    insertions.push([node.end, ')'.repeat(probes.length)]);
  }
  ts.forEachChild(ts.createSourceFile(id, code, ts.ScriptTarget.Latest, true), visit);

  let result = '';
  let done = 0;
  for (const [position, text] of insertions) {
    if (text === '') continue;
    result += code.slice(done, position) + text;
    done = position;
  }
  return result + code.slice(done);
}

/** The probes that the value of an expression has to pass through, outermost first. */
function probesFor(node: ts.Node): string[] {
  if (!ts.isExpression(node) || node.kind === ts.SyntaxKind.SuperKeyword) return [];
  // A call around part of an optional chain would end the chain there.
  if (ts.isOptionalChain(node) && ts.isOptionalChain(node.parent)) return [];
  const probes = [useOf(node)];
  if (ts.isCallExpression(node) && COPYING.has(methodOf(node.expression))) probes.push('copied');
  return probes.filter((probe) => probe !== undefined);
}

function useOf(node: ts.Expression): 'one' | 'all' | undefined {
  const { parent } = node;
  if (ts.isElementAccessExpression(parent) && parent.expression === node) {
    return isAssignedTo(parent) ? undefined : 'one';
  }
  if (ts.isPropertyAccessExpression(parent) && parent.expression === node) {
    const method = methodOf(parent);
    if (method === undefined || !(method in Array.prototype || method in Uint8Array.prototype))
      return;
    return ONE_SLOT.has(method) ? 'one' : 'all';
  }
  if (ts.isVariableDeclaration(parent) && parent.initializer === node) {
    return ts.isArrayBindingPattern(parent.name) ? 'one' : undefined;
  }
  if (ts.isCallExpression(parent) && parent.arguments[0] === node)
    return parent.expression.getText() === 'toSpliced' ? 'all' : undefined;
  if (ts.isForOfStatement(parent)) return parent.expression === node ? 'all' : undefined;
  if (ts.isSpreadElement(parent)) return isAssignedTo(parent.parent) ? undefined : 'all';
  return ts.isYieldExpression(parent) && parent.asteriskToken ? 'all' : undefined;
}

/** The `name` in `receiver.name(...)`, given `receiver.name`. */
function methodOf(callee: ts.Expression): string | undefined {
  const isCalled = ts.isCallExpression(callee.parent) && callee.parent.expression === callee;
  return isCalled && ts.isPropertyAccessExpression(callee) ? callee.name.text : undefined;
}

function isAssignedTo(node: ts.Node): boolean {
  const { parent } = node;
  return (
    ts.isBinaryExpression(parent) &&
    parent.left === node &&
    parent.operatorToken.kind === ts.SyntaxKind.EqualsToken
  );
}
