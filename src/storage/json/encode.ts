import { indexNamed } from '../../core/checks';
import {
  type AnyCollection,
  isCollection,
  isError,
  isIterable,
  isNative,
  isObject,
  isTypedArray,
  tagOf,
} from '../../core/kinds';
import { describe } from '../../core/print';
import { tableOfMap } from '../../collections/keyed/base-map';
import { tableOfSet } from '../../collections/keyed/base-set';
import { naturalOrder } from '../../sorting/natural';
import { Budget, CONTAINER, ENTRY, MAX_VALUES } from '../../state/containers/budget';
import { VECTOR } from '../../state/containers/collections';
import type { Container, Fields } from '../../state/containers/container';
import { containerOf } from '../../state/containers/container-of';
import { ARRAY, MAP, OBJECT, SET, symbolKeysOf } from '../../state/containers/natives';
import { type Via, Walk } from '../../state/containers/walk';
import { type HistoryContainer, isHistory } from '../../state/history/timeline';
import { dataOfError } from './built-ins';
import { textOfBytes } from './bytes';
import { type Json, TAG } from './format';
import { hiddenStateOf } from './hidden-state';
import { storedHistory } from './history';
import { likenessOf } from './likeness';
import { type Category, isReversedNatural, type Names, type StorableClass } from './names';
import { BATCH, type TextWriter } from './text';

export interface EncodeOptions {
  /** Makes the object of a tagged value, in place of a plain one. */
  readonly Tagged?: new () => object;
  /** For display: what cannot be stored is passed on, or its likeness is, and not refused. */
  readonly lenient?: boolean;
  /** Takes the long lists as text. Only it can make sense of the result. */
  readonly writer?: TextWriter;
}

/**
 * Whether an object's keys would be misread, by this format or by a careless copy, unless it is
 * stored as pairs.
 */
export function needsEscape(object: object): boolean {
  return (
    Object.hasOwn(object, TAG) || Object.hasOwn(object, '') || Object.hasOwn(object, '__proto__')
  );
}

export function encode(
  root: unknown,
  names: Names,
  { Tagged, lenient, writer }: EncodeOptions = {},
): Json {
  const walk = new Walk('encode');
  /** The prototypes of the classes whose fields were found to be their whole state. */
  const transparent = new Set<unknown>();

  const storesItself = (name: string | undefined): boolean =>
    name !== undefined && Boolean((names.named('classes', name) as StorableClass).fromJSON);

  const budget = new Budget(
    root,
    (cause) => new RangeError(`Cannot encode $: ${cause}`),
    (object) => {
      const container = containerOf(object);
      if (isHistory(container)) return storedHistory(container.timelineOf(object));
      if (storesItself(names.ofClass(object))) return (object as Date).toJSON();
      return isTypedArray(object) ? ' '.repeat(Math.min(object.byteLength, MAX_VALUES)) : object;
    },
  );

  const counted = (text: string): string => {
    budget.spend(0, text.length);
    return text;
  };

  const tag = (type: string, data?: Json, using?: string, version: number = 1): Json => {
    budget.hasten(CONTAINER);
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
    const encoded = container === OBJECT ? encodePlain(value) : encodeOther(value, container);
    walk.ascend();
    return walk.leave(encoded);
  };

  /** Encodes an array of its own in place. */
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

  /** A native array, Map, Set or Date, which has no place in the format for fields of its own. */
  const bare = (object: object): object => {
    refuseSymbolKeys(object);
    // An array's named keys come after its indices.
    const last = Object.keys(object).at(-1);
    if (last !== undefined && !(Array.isArray(object) && indexNamed(last) >= 0)) {
      const kind = Array.isArray(object) ? 'array' : object.constructor.name;
      refuse(object, `the ${kind}'s field ${describe(last)} cannot be stored`);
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
      // In this spelling V8 makes the test free.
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
    if (!container) return encodeInstance(object);
    if (isHistory(container)) return encodeHistory(object, container);
    const isView = (container === MAP || container === SET) && !isNative(object, container.name);
    if (isView) return encodeInstance(object);
    const using = isCollection(object) ? nameOfArrangement(object, container) : undefined;
    const size = container.size(object);
    const isMap = container.shape === 'map';
    // toArray refuses one that is too large by itself, and then the error has its path.
    if (size <= MAX_VALUES) budget.spend(isMap ? size * ENTRY : size);
    const data = !isMap
      ? encodeList(itemsOf(object))
      : writer && size > BATCH && size <= MAX_VALUES && isCollection(object)
        ? writer.writeAhead(object as Iterable<unknown[]>, encodeEntry)
        : encodePairs(itemsOf(object) as unknown[][]);
    return tag(container.name, data, using);
  };

  const encodeHistory = (history: object, container: HistoryContainer): Json => {
    const timeline = container.timelineOf(history);
    const { first, steps, ...frame } = storedHistory(timeline);
    const encodeStep = (changes: unknown, i: number): Json => {
      const mark = walk.mark();
      try {
        return encodeValue(i + 1, changes, 'value');
      } catch (error) {
        // The path within the version says more than the one within its changes.
        walk.backTo(mark);
        encodeValue(i + 1, timeline.versions.get(i + 1), 'value');
        throw error;
      }
    };
    // The levels count as they will when it is decoded, or it could be stored and never read.
    walk.descend(frame);
    const encodedFirst = encodeValue(0, first, 'value');
    walk.descend(steps);
    const data = { ...frame, first: encodedFirst, steps: steps.map(encodeStep) };
    walk.ascend();
    walk.ascend();
    return tag('UndoHistory', data, undefined, 2);
  };

  /** A typed array, RegExp, URL or Error of the language's own classes; undefined for any other. */
  const encodeBuiltIn = (object: object): Json | undefined => {
    const type = tagOf(object);
    if (lenient && (type === 'Error' || type === 'RegExp')) return undefined;
    if (type === 'Error') {
      const data = dataOfError(object as Error);
      return data && tag(type, encodeValue(undefined, data), undefined, 2);
    }
    if (!isNative(object, type)) return undefined;
    if (type === 'RegExp' || type === 'URL') return tag(type, counted(`${object}`), undefined, 2);
    if (!isTypedArray(object)) return undefined;
    budget.spend(0, Math.ceil((object.byteLength * 4) / 3));
    return tag(type, textOfBytes(object), undefined, 2);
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

  /** The name of a collection's comparator or equivalence, or undefined for the default. */
  const nameOfArrangement = (
    collection: AnyCollection & { comparator?: object },
    container: Container,
  ): string | undefined => {
    if (container === VECTOR) return undefined;
    const { comparator } = collection;
    const table = tableOfMap(collection) ?? tableOfSet(collection);
    if (!comparator && !table) refuse(collection, 'another loaded copy of the library made it');
    const how = comparator ?? table?.how;
    if (how === undefined || how === naturalOrder) return undefined;
    const category: Category = comparator ? 'comparators' : 'equivalences';
    const name =
      names.find(category, (known) => known === how) ??
      (comparator && isReversedNatural(how) ? '$reverseOrder' : undefined);
    return (
      name ??
      (refuse(
        '$unnamed',
        `its ${category.slice(0, -1)}, ${describe(how)}, has no name: give it one in createCodec({ ${category} })`,
      ) as string)
    );
  };

  const encodeInstance = (instance: object): Json => {
    const name = names.ofClass(instance);
    if (name === undefined) {
      const builtIn = encodeBuiltIn(instance);
      if (builtIn) return builtIn;
      if (lenient) return encodeLikeness(likenessOf(instance));
      const className = instance.constructor?.name;
      const isView = (className === 'Map' || className === 'Set') && isIterable(instance);
      throw walk.error(
        isView
          ? `it is a view: store its source, or a copy from new ${className}(view)`
          : `its class, ${className}, has no name: give it one in createCodec({ classes })`,
      );
    }
    if (storesItself(name)) {
      return tag(
        'instance',
        encodeValue(
          undefined,
          walk.guard(() => (instance as Date).toJSON()),
        ),
        name,
      );
    }
    const prototype: unknown = Object.getPrototypeOf(instance);
    const hidden = transparent.has(prototype) ? undefined : hiddenStateOf(instance);
    if (hidden)
      throw walk.error(`class ${name} ${hidden}, so it needs toJSON and a static fromJSON`);
    transparent.add(prototype);
    return tag('fields', encodeFields(instance), name);
  };

  const encodeLikeness = (likeness: unknown): Json =>
    isError(likeness) || tagOf(likeness) === 'RegExp'
      ? (likeness as Json)
      : encodeValue(undefined, likeness);

  return encodeValue(undefined, root);
}
