// Finds the property names that the build may shorten, since only the library's own code meets them.
import ts from 'typescript';
import { ENTRIES } from '../entries.js';

/** Types whose instances never reach a user, a store or another loaded copy, by folder. */
const INNER_TYPES = {
  'src/collections/keyed/': ['Table', 'Rule', 'Kind', 'Workbench', 'Flat', 'FlatWalk', 'Roster'],
  'src/collections/hash/': ['Trie', 'TrieWalk', 'NodeAssembly'],
  'src/collections/sorted/': ['BTree', 'BTreeWalk', 'Loader', 'Listener', 'Remainder'],
  'src/collections/ordered/': ['Ledger', 'Remainder', 'Run'],
  'src/collections/vector/': ['Tree', 'TreeWalk', 'Run', 'Reader', 'Workbench'],
  'src/toolbox/seq/': ['Machine', 'Stage', 'Feed'],
  'src/state/changes/': ['Anchor', 'Chain', 'Edit', 'Piece', 'Span', 'Stretch'],
  // What another copy asks of a draft is declared on DraftState, and so stays whole.
  'src/state/drafts/': [
    'CollectionDraft',
    'KeyedDraft',
    'MapDraft',
    'VectorDraft',
    'Stretch',
    'NativeDraft',
    'FieldsDraft',
    'NativeMapDraft',
    'NativeSetDraft',
  ],
  'src/state/selectors/': ['Finder', 'Memory', 'Recipe'],
  'src/sorting/': ['Job', 'Plan'],
  'src/core/': ['Anatomy', 'Sight', 'Modifiable', 'WindowOn'],
};

/** The engine calls these by name: a table is a Proxy handler, and a walk an iterator. */
const PROTOCOLS = [...Object.getOwnPropertyNames(Reflect), 'next', 'return', 'then', 'toJSON'];

function isInner(declaration) {
  const { fileName } = declaration.getSourceFile();
  return Object.entries(INNER_TYPES).some(
    ([folder, names]) => names.includes(declaration.parent.name?.text) && fileName.includes(folder),
  );
}

/** The string in `checkNumber(start, 'start')` is for a message. */
function isLabel(word) {
  const { parent } = word;
  return (
    ts.isStringLiteral(word) &&
    ts.isCallExpression(parent) &&
    parent.expression.text === 'checkNumber'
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
    if (!names.has(word.text) || isLabel(word)) continue;
    const members = ts.isIdentifier(word) ? membersNamedBy(word, checker) : [];
    if (members && !(members.length > 0 && members.every(isInner))) names.delete(word.text);
  }
  return [...names].sort();
}
