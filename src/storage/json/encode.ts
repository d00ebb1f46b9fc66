/* Turns a value into JSON-safe data. What JSON cannot hold becomes a tagged object (format.ts). */
import { undrafted } from '../../core/drafted.js';
import { isCollection, isNative, isObject } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import { describe } from '../../core/print.js';
import { CONTAINER, ENTRY, MAX_VALUES } from '../../state/containers/budget.js';
import { VECTOR } from '../../state/containers/collections.js';
import type { Container, Fields } from '../../state/containers/container.js';
import { containerOf } from '../../state/containers/container-of.js';
import { ARRAY, MAP, OBJECT, SET, symbolKeysOf } from '../../state/containers/natives.js';
import { type Via, Walk } from '../../state/containers/walk.js';
import { addedFieldOf } from '../../state/deep/storable.js';
import { isHistory } from '../../state/containers/timeline.js';
import { keyRuleNameOf } from './key-rule-name.js';
import { budgetFor } from './budget.js';
import type { Encoder } from './encoder.js';
import { type Json, TAG } from './format.js';
import { encodeHistory } from './history.js';
import { encodeInstance } from './instances.js';
import type { Names } from './names.js';
import { BATCH, type TextWriter } from './text.js';

interface EncodeOptions {
  /** The class to use for tagged objects, in place of plain objects. */
  readonly Tagged?: new () => object;
  /** For display: a value that cannot be stored is kept, or replaced by its display fallback. */
  readonly lenient?: boolean;
  /** Turns long lists into text early. The result then has gaps that only this writer can fill. */
  readonly writer?: TextWriter;
}

/**
 * Whether an object must be stored as pairs: its key TAG would be read as a tag, '' as the root by
 * a replacer or reviver, and `__proto__` as the prototype by a copy that assigns its fields.
 */
export function needsEscape(object: object): boolean {
  return hasOwn(object, TAG) || hasOwn(object, '') || hasOwn(object, '__proto__');
}

export function encode(
  root: unknown,
  names: Names,
  { Tagged, lenient, writer }: EncodeOptions = {},
): Json {
  const walk = new Walk('encode');
  const budget = budgetFor(root, 'encode', names);

  const counted = (text: string): string => {
    budget.spend(0, text.length);
    return text;
  };

  const tag = (type: string, data?: Json, using?: string, version: number = 1): Json => {
    budget.checkSooner(CONTAINER);
    const tagged: Json =
      data === undefined
        ? { [TAG]: version, type }
        : using === undefined
          ? { [TAG]: version, type, data }
          : { [TAG]: version, type, using, data };
    return Tagged ? Object.assign(new Tagged(), tagged) : tagged;
  };

  const refuse = (value: unknown, cause: string): Json => {
    if (lenient) return value as Json;
    throw walk.error(cause);
  };

  const encodeValue = (step: unknown, value: unknown, via?: Via): Json => {
    if (typeof value === 'string') return counted(value);
    if (value === null || typeof value === 'boolean') return value;
    if (typeof value === 'number')
      return Number.isFinite(value) && !Object.is(value, -0)
        ? value
        : tag('number', describe(value));
    if (typeof value === 'bigint') return tag('bigint', counted(String(value)));
    if (value === undefined) return tag('undefined');
    if (Tagged && value instanceof Tagged) return value as Json;
    walk.enter(step, via);
    if (!isObject(value)) return walk.leave(refuse(value, `${describe(value)} cannot be stored`));
    if (walk.isInside(value))
      return walk.leave(refuse('[Circular]', 'it is a cycle: the value contains itself'));
    budget.spend(CONTAINER);
    const container = containerOf(value);
    if (!container && isNative(value, 'Date'))
      return walk.leave(tag('Date', (bare(value) as Date).toJSON()));
    walk.descend(value);
    const encoded =
      container === OBJECT ? encodePlain(value) : encodeOther(undrafted(value), container);
    walk.ascend();
    return walk.leave(encoded);
  };

  /** Encodes the elements in place, so the caller must pass a fresh array. */
  const encodeList = (values: unknown[]): Json => {
    if (writer && values.length > BATCH) return writer.writeAhead(values, encodeValue);
    for (let i = 0; i < values.length; i++) values[i] = encodeValue(i, values[i]);
    return values as Json[];
  };

  const encodeEntry = (index: number, entry: unknown[]): Json => {
    const key = entry[0];
    entry[0] = encodeValue(index, key, 'key');
    entry[1] = encodeValue(key, entry[1], 'value');
    return entry as Json[];
  };

  const encodePairs = (entries: unknown[][]): Json => {
    for (let i = 0; i < entries.length; i++) encodeEntry(i, entries[i]);
    return entries as Json[];
  };

  const refuseSymbolKeys = (object: object): void => {
    const symbols = symbolKeysOf(object);
    if (symbols.length > 0) refuse(object, `its key ${describe(symbols[0])} cannot be stored`);
  };

  /** Refuses a native array, Map, Set or Date with added fields, which the format cannot hold. */
  const bare = (object: object): object => {
    const field = addedFieldOf(object);
    if (typeof field === 'symbol') refuseSymbolKeys(object);
    else if (field !== undefined) {
      const kind = Array.isArray(object) ? 'array' : object.constructor.name;
      refuse(object, `the ${kind}'s field ${describe(field)} cannot be stored`);
    }
    return object;
  };

  const encodeFields = (object: object): [string, Json][] => {
    refuseSymbolKeys(object);
    const fields: [string, Json][] = Object.entries(object);
    for (const field of fields) {
      budget.spend(1, field[0].length);
      field[1] = encodeValue(field[0], field[1]);
    }
    return fields;
  };

  const encodePlain = (object: Fields): Json => {
    if (needsEscape(object)) return tag('Object', encodeFields(object));
    refuseSymbolKeys(object);
    const encoded = { ...object };
    for (const key in encoded) {
      // V8 optimizes this check away only when it is written in this form.
      if (!Object.prototype.hasOwnProperty.call(encoded, key)) continue;
      budget.spend(1, key.length);
      const value = encoded[key];
      const field = encodeValue(key, value);
      if (field !== value) encoded[key] = field;
    }
    return encoded as Json;
  };

  const encodeOther = (object: object, container: Container | undefined): Json => {
    if (container === ARRAY) {
      const array = bare(object) as unknown[];
      budget.spend(array.length);
      return encodeList([...array]);
    }
    if (!container) return encodeInstance(object, encoder);
    if (isHistory(container)) return encodeHistory(container.timelineOf(object), encoder);
    const isView = (container === MAP || container === SET) && !isNative(object, container.name);
    if (isView) return encodeInstance(object, encoder);
    const using =
      isCollection(object) && container !== VECTOR ? keyRuleNameOf(object, encoder) : undefined;
    const size = container.size(object);
    const isMap = container.shape === 'map';
    // Above MAX_VALUES, toArray throws by itself, and that error gets the collection's path.
    if (size <= MAX_VALUES) budget.spend(isMap ? size * ENTRY : size);
    const data = !isMap
      ? encodeList(itemsOf(object))
      : writer && size > BATCH && size <= MAX_VALUES && isCollection(object)
        ? writer.writeAhead(object as Iterable<unknown[]>, encodeEntry)
        : encodePairs(itemsOf(object) as unknown[][]);
    return tag(container.name, data, using);
  };

  /** The elements or entries, in new arrays. */
  const itemsOf = (object: object): unknown[] => {
    if (!isCollection(object)) return [...(bare(object) as Iterable<unknown>)];
    try {
      return object.toArray();
    } catch (cause) {
      throw walk.blame(cause, RangeError);
    }
  };

  const encoder: Encoder = {
    names,
    lenient,
    walk,
    budget,
    transparent: new Set(),
    tag,
    refuse,
    encodeValue,
    encodeFields,
  };
  return encodeValue(undefined, root);
}
