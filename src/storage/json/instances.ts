/* Encodes the objects that are not containers: class instances and built-ins. */
import { isError, isIterable, isNative, isTypedArray, tagOf } from '../../core/kinds.js';
import { dataOfError } from './built-ins.js';
import { textOfBytes } from './bytes.js';
import type { Encoder } from './encoder.js';
import type { Json } from './format.js';
import { hiddenStateOf } from './hidden-state.js';
import { displayFallbackOf } from './display-fallback.js';

export function encodeInstance(instance: object, encoder: Encoder): Json {
  const { names, walk, transparent, tag, encodeValue, encodeFields } = encoder;
  const name = names.ofClass(instance);
  if (name === undefined)
    return encodeBuiltIn(instance, encoder) ?? encodeUnnamed(instance, encoder);
  if (names.storesItself(name)) {
    const data = walk.guard(() => (instance as Date).toJSON());
    return tag('instance', encodeValue(undefined, data), name);
  }
  const prototype: unknown = Object.getPrototypeOf(instance);
  const hidden = transparent.has(prototype) ? undefined : hiddenStateOf(instance);
  if (hidden) throw walk.error(`class ${name} ${hidden}, so it needs toJSON and a static fromJSON`);
  transparent.add(prototype);
  return tag('fields', encodeFields(instance), name);
}

/** Encodes a standard typed array, RegExp, URL or Error. Returns undefined for anything else. */
function encodeBuiltIn(
  object: object,
  { lenient, budget, tag, encodeValue }: Encoder,
): Json | undefined {
  const type = tagOf(object);
  if (lenient && (type === 'Error' || type === 'RegExp')) return undefined;
  if (type === 'Error') {
    const data = dataOfError(object as Error);
    return data && tag(type, encodeValue(undefined, data), undefined, 2);
  }
  if (!isNative(object, type)) return undefined;
  if (type === 'RegExp' || type === 'URL')
    return tag(type, encodeValue(undefined, `${object}`), undefined, 2);
  if (!isTypedArray(object)) return undefined;
  budget.spend(0, Math.ceil((object.byteLength * 4) / 3));
  return tag(type, textOfBytes(object), undefined, 2);
}

/** An instance of an unregistered class is an error, unless it is encoded only for display. */
function encodeUnnamed(instance: object, { lenient, walk, encodeValue }: Encoder): Json {
  if (lenient) {
    const fallback = displayFallbackOf(instance);
    return isError(fallback) || tagOf(fallback) === 'RegExp'
      ? (fallback as Json)
      : encodeValue(undefined, fallback);
  }
  const className = instance.constructor?.name;
  const isView = (className === 'Map' || className === 'Set') && isIterable(instance);
  throw walk.error(
    isView
      ? `it is a view: store its source, or a copy from new ${className}(view)`
      : `its class, ${className}, has no name: give it one in createCodec({ classes })`,
  );
}
