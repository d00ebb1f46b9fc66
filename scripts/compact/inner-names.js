// Finds the property names that the build may shorten, since only the library's own code meets them.
import ts from 'typescript';
import { ENTRIES } from '../entries.js';

/** Types in src/collections whose instances never reach a user, a store or another loaded copy. */
const INNER_TYPES = new Set([
  ...['Table', 'Rule', 'Kind', 'Workbench', 'Flat', 'FlatWalk', 'Roster'],
  ...['Trie', 'TrieWalk', 'NodeAssembly', 'BTree', 'BTreeWalk', 'Loader', 'Listener', 'Remainder', 'Ledger'],
  ...['Tree', 'TreeWalk', 'Reader', 'Draft'],
]);

/** The engine calls these by name: a table is a Proxy handler, and a walk an iterator. */
const PROTOCOLS = [...Object.getOwnPropertyNames(Reflect), 'next', 'return', 'then', 'toJSON'];

function isInner(declaration) {
  return (
    INNER_TYPES.has(declaration.parent.name?.text) &&
    declaration.getSourceFile().fileName.includes('src/collections/')
  );
}

/** The members that an identifier names, or undefined if it is no property name. */
function membersNamedBy(node, checker) {
  const { parent } = node;
  const membersOf = (type) => {
    const types = type ? [checker.getNonNullableType(type)] : [];
    return types.flatMap((each) => each.getProperty(node.text)?.declarations ?? []);
  };
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    const isKey = node === (parent.propertyName ?? parent.name);
    return isKey ? membersOf(checker.getTypeAtLocation(parent.parent)) : undefined;
  }
  if (parent.name !== node) return undefined;
  if (ts.isPropertyAccessExpression(parent))
    return checker.getSymbolAtLocation(node)?.declarations ?? [];
  if (ts.isObjectLiteralExpression(parent.parent))
    return membersOf(checker.getContextualType(parent.parent));
  return ts.isClassElement(parent) || ts.isTypeElement(parent) ? [parent] : undefined;
}

/**
 * A name qualifies only if every use of it in the source is a member of an inner type. One use on
 * anything else, on a value of unknown type or in a string, keeps it whole everywhere.
 */
export function innerNames(sources = Object.values(ENTRIES)) {
  const { config } = ts.readConfigFile('tsconfig.json', ts.sys.readFile);
  const { options } = ts.convertCompilerOptionsFromJson(config.compilerOptions, '.');
  const program = ts.createProgram(sources, options);
  const checker = program.getTypeChecker();

  const words = [];
  const collect = (node) => {
    if (ts.isIdentifier(node) || ts.isStringLiteralLike(node)) words.push(node);
    ts.forEachChild(node, collect);
  };
  for (const file of program.getSourceFiles()) if (!file.isDeclarationFile) collect(file);

  const declared = words.filter((word) => word.parent.name === word && isInner(word.parent));
  const names = new Set(declared.map((word) => word.text));
  for (const name of PROTOCOLS) names.delete(name);
  for (const word of words) {
    if (!names.has(word.text)) continue;
    const members = ts.isIdentifier(word) ? membersNamedBy(word, checker) : [];
    if (members && !(members.length > 0 && members.every(isInner))) {
      if (process.env.WHY) console.log(word.text, word.getSourceFile().fileName.split('src/')[1]);
      names.delete(word.text);
    }
  }
  return [...names].sort();
}
