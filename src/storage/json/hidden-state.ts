/* Detects state that an instance holds outside its own enumerable fields. */

/** Says why copying the fields would lose state, or returns undefined if there is no sign of it. */
export function hiddenStateOf(instance: object): string | undefined {
  const prototypes = prototypesOf(instance);
  const classes = prototypes.map((p) => p.constructor).filter((c) => typeof c === 'function');
  if (ArrayBuffer.isView(instance) || classes.some(isBuiltIn)) return 'is or extends a built-in';
  if (classes.some(usesPrivateMembers) || hasLoweredPrivates(instance))
    return 'has #private members';
  return differsFromCopy(instance, prototypes) ? 'has state outside its fields' : undefined;
}

type Class = object & { readonly name: string };

/** The prototype chain, without the `Object.prototype` (of any realm) at its end. */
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
  // Node has built-ins written in JavaScript. Unlike a script's globals, they are not enumerable.
  return (
    Reflect.get(globalThis, Class.name) === Class &&
    !Object.prototype.propertyIsEnumerable.call(globalThis, Class.name)
  );
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?\*\/|'(?:\\.|[^'\\\n])*'|"(?:\\.|[^"\\\n])*"/g;

/** Reflection cannot see #private members, so this reads the source. Static ones are ignored. */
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

/** Babel and swc in loose mode, as in React Native, compile #private members to these names. */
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
  // A getter may have side effects, so getters run only if fields are absent or hidden.
  if (shown === 0 || hidden > 0) {
    for (const prototype of prototypes)
      for (const { get } of Object.values(Object.getOwnPropertyDescriptors(prototype)))
        readers.push(get);
  }
  return readers.some((read) => countDefined(read, copy) < countDefined(read, instance));
}

/** Calls `read` on the object. Counts 1 for a defined result, plus 1 per defined field of it. */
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
