/* Whether an instance holds state that its own enumerable fields do not show. */

/** Why a copy of the fields would not be the instance, or undefined if nothing shows that. */
export function hiddenStateOf(instance: object): string | undefined {
  const prototypes = prototypesOf(instance);
  const classes = prototypes.map((p) => p.constructor).filter((c) => typeof c === 'function');
  if (ArrayBuffer.isView(instance) || classes.some(isBuiltIn)) return 'is or extends a built-in';
  if (classes.some(usesPrivateMembers) || hasLoweredPrivates(instance))
    return 'has #private members';
  return differsFromCopy(instance, prototypes) ? 'has state outside its fields' : undefined;
}

type Class = object & { readonly name: string };

/** Without the `Object.prototype` of whichever realm. */
function prototypesOf(instance: object): object[] {
  const prototypes: object[] = [];
  for (let at = instance; (at = Object.getPrototypeOf(at)) && Object.getPrototypeOf(at);)
    prototypes.push(at);
  return prototypes;
}

function sourceOf(Class: Class): string {
  return Function.prototype.toString.call(Class);
}

function isBuiltIn(Class: Class): boolean {
  if (Class.name === 'Object') return false;
  if (/^function \w+\(\) \{\s*\[native code\]\s*\}$/.test(sourceOf(Class).trim())) return true;
  // Node writes some in JavaScript. The platform's globals are not enumerable, and a script's are.
  return (
    Reflect.get(globalThis, Class.name) === Class &&
    !Object.prototype.propertyIsEnumerable.call(globalThis, Class.name)
  );
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g;

/** No reflection shows a #private member, but the source does. Static ones are no one's state. */
function usesPrivateMembers(Class: Class): boolean {
  const code = sourceOf(Class).replace(COMMENT_OR_STRING, '');
  const namesAfter = (prefix: string): string[] =>
    Array.from(
      code.matchAll(new RegExp(`${prefix}#([\\w$\\x80-\\uffff]+)`, 'g')),
      (match) => match[1],
    );
  const statics = namesAfter('\\bstatic\\s*(?:async|get|set)?[\\s*]*');
  return namesAfter('\\bthis\\??\\.').some((name) => !statics.includes(name));
}

/** In loose mode, which React Native uses, Babel and swc turn a #private member into such a property. */
function hasLoweredPrivates(instance: object): boolean {
  return Object.getOwnPropertyNames(instance).some((name) => /^__private_\d+_/.test(name));
}

/** Finds state in a WeakMap, where compilers put #private fields, or in a non-enumerable field. */
function differsFromCopy(instance: object, prototypes: object[]): boolean {
  const fields = Object.getOwnPropertyDescriptors({ ...instance });
  const copy: object = Object.create(prototypes[0] ?? null, fields);
  const shown = Object.keys(fields).length;
  const hidden = Object.getOwnPropertyNames(instance).length - shown;
  if (shown === 0 && hidden > 0) return true;
  const readers: unknown[] = [Reflect.get(instance, 'toJSON')];
  // A getter may do anything, so they run only where the fields give cause for doubt.
  if (shown === 0 || hidden > 0) {
    for (const prototype of prototypes)
      for (const { get } of Object.values(Object.getOwnPropertyDescriptors(prototype)))
        readers.push(get);
  }
  return readers.some((read) => countDefined(read, copy) < countDefined(read, instance));
}

/** How much a method has to tell of an object: its result, and the defined fields of that. */
function countDefined(read: unknown, object: object): number {
  try {
    const result: unknown = typeof read === 'function' ? read.call(object) : undefined;
    if (result === undefined) return 0;
    const fields = typeof result === 'object' ? Object.values(result ?? {}) : [];
    return 1 + fields.filter((field) => field !== undefined).length;
  } catch {
    return 0;
  }
}
