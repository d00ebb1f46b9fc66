/* Validates JSON data, and rebuilds the value that encode.ts made it from. */
import { isPlainObject } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import { describe } from '../../core/print.js';
import { HashMap } from '../../collections/hash/hash-map.js';
import { HashSet } from '../../collections/hash/hash-set.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { OrderedSet } from '../../collections/ordered/ordered-set.js';
import { SortedMap } from '../../collections/sorted/sorted-map.js';
import { SortedSet } from '../../collections/sorted/sorted-set.js';
import { Vector } from '../../collections/vector/vector.js';
import { Budget, CONTAINER, ENTRY } from '../../state/containers/budget.js';
import type { Fields } from '../../state/containers/container.js';
import { Walk } from '../../state/containers/walk.js';
import { readDate, readError, readRegExp, readUrl } from './built-ins.js';
import { TYPED_ARRAYS, typedArrayOf } from './bytes.js';
import { TAG, VERSION } from './format.js';
import { hiddenStateOf } from './hidden-state.js';
import { readHistory } from './history.js';
import type { Category, Names, StorableClass } from './names.js';
import { readSortedList } from './stored-order.js';

/** How to read one type of tagged value: the shape of its `data`, and what its `using` names. */
interface Reader {
  readonly data: 'none' | 'scalar' | 'any' | 'values' | 'entries' | 'fields';
  readonly using?: Category;
  /** The version of the format that introduced the type, if not version 1. */
  readonly since?: number;
  /** Throws, or returns INVALID, if the data is not valid for the type. */
  make(data: never, using: never): unknown;
}

const INVALID = {};

function collection(
  Class: { from(items: never, rule: never): unknown },
  data: Reader['data'],
  using?: Category,
): Reader {
  return { data, using, make: (items, rule) => Class.from(items, rule) };
}

/** The reader for a built-in class that version 2 introduced. */
function builtIn(data: Reader['data'], read: (data: never) => object | undefined): Reader {
  return { data, since: 2, make: (stored) => read(stored) ?? INVALID };
}

const READERS = /*@__PURE__*/ (() =>
  new Map<unknown, Reader>(
    Object.entries<Reader>({
      undefined: { data: 'none', make: () => undefined },
      number: {
        data: 'scalar',
        make: (text) => (/^(NaN|-?Infinity|-0)$/.test(text) ? Number(text) : INVALID),
      },
      bigint: { data: 'scalar', make: (text) => (/^-?\d+$/.test(text) ? BigInt(text) : INVALID) },
      Date: { data: 'scalar', make: (text) => readDate(text) ?? INVALID },
      Object: { data: 'fields', make: (fields: [string, unknown][]) => Object.fromEntries(fields) },
      Map: { data: 'entries', make: (entries: [unknown, unknown][]) => new Map(entries) },
      Set: { data: 'values', make: (values: unknown[]) => new Set(values) },
      Vector: collection(Vector, 'values'),
      HashMap: collection(HashMap, 'entries', 'equivalences'),
      HashSet: collection(HashSet, 'values', 'equivalences'),
      OrderedMap: collection(OrderedMap, 'entries', 'equivalences'),
      OrderedSet: collection(OrderedSet, 'values', 'equivalences'),
      SortedMap: collection(SortedMap, 'entries', 'comparators'),
      SortedSet: collection(SortedSet, 'values', 'comparators'),
      SortedList: collection({ from: readSortedList }, 'values', 'comparators'),
      instance: { data: 'any', using: 'classes', make: readThroughClass },
      fields: { data: 'fields', using: 'classes', make: readInstance },
      UndoHistory: { data: 'any', since: 2, make: readHistory },
      RegExp: builtIn('scalar', readRegExp),
      URL: builtIn('scalar', readUrl),
      Error: builtIn('any', readError),
      ...Object.fromEntries(
        TYPED_ARRAYS.map((name) => [name, builtIn('scalar', (text) => typedArrayOf(name, text))]),
      ),
    }),
  ))();

function readThroughClass(data: never, Class: StorableClass): unknown {
  if (!Class.fromJSON)
    throw new TypeError(`class ${Class.prototype.constructor.name} has no static fromJSON`);
  return Class.fromJSON(data);
}

/** The fields are defined, not assigned, so that no setter runs and no prototype is touched. */
function readInstance(fields: [string, unknown][], Class: StorableClass): object {
  const instance: object = Object.create(
    Class.prototype,
    Object.getOwnPropertyDescriptors(Object.fromEntries(fields)),
  );
  // The class may have gained private state, and a fromJSON, since these fields were stored.
  const hidden = Class.fromJSON && hiddenStateOf(instance);
  if (hidden) throw new TypeError(`its class ${hidden}, so it cannot be made of stored fields`);
  return instance;
}

interface DecodeOptions {
  /** Keeps values that are not JSON data, since another reviver may have made them. */
  readonly lenient?: boolean;
  /** The data did not come from text, so shared parts may make it far larger than its memory. */
  readonly mayShare?: boolean;
  /** Nothing else refers to the data, so it may be overwritten. */
  readonly inPlace?: boolean;
  /** Returns a substitute for a collection that cannot be rebuilt, in place of an error. */
  readonly standIn?: (type: string, items: unknown[]) => unknown;
}

/** A tag does not count towards the size limit, so that whatever was encoded can be decoded. */
function untagged(object: object): unknown {
  return hasOwn(object, TAG) ? (object as { data?: unknown }).data : object;
}

function isScalar(value: unknown): boolean {
  return typeof value === 'string' || Number.isFinite(value);
}

function isPairOfScalars(entry: unknown): entry is unknown[] {
  return Array.isArray(entry) && entry.length === 2 && isScalar(entry[0]) && isScalar(entry[1]);
}

export function decode(
  root: unknown,
  names: Names,
  { lenient, mayShare, inPlace, standIn }: DecodeOptions = {},
): unknown {
  const walk = new Walk('decode');
  const budget = mayShare
    ? new Budget(root, (cause) => new RangeError(`Cannot decode $: ${cause}`), untagged)
    : undefined;
  const expected = (what: string, found: unknown): Error =>
    walk.error(`expected ${what}, but got ${describe(found)}`);

  const decodeValue = (step: unknown, value: unknown): unknown => {
    if (typeof value === 'string') {
      budget?.spend(0, value.length);
      return value;
    }
    if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value;
    walk.enter(step);
    if (Array.isArray(value)) return walk.leave(decodeList(value, decodeValue));
    if (isPlainObject(value))
      return walk.leave(hasOwn(value, TAG) ? decodeTagged(value) : decodeObject(value));
    if (!lenient) throw expected('JSON data', value);
    return walk.leave(value);
  };

  const decodeList = (
    list: unknown,
    decodeItem: (index: number, item: unknown) => unknown,
  ): unknown[] => {
    if (!Array.isArray(list)) throw expected('an array', list);
    budget?.spend(CONTAINER + list.length);
    walk.descend(list);
    const decoded: unknown[] = inPlace ? list : [];
    for (let i = 0; i < list.length; i++) decoded[i] = decodeItem(i, list[i]);
    walk.ascend();
    return decoded;
  };

  const decodeObject = (object: Fields): object => {
    walk.descend(object);
    budget?.spend(CONTAINER);
    const decoded = inPlace ? object : Object.fromEntries(Object.entries(object));
    for (const key in decoded) {
      // V8 optimizes this check away only when it is written in this form.
      if (!Object.prototype.hasOwnProperty.call(decoded, key)) continue;
      budget?.spend(1, key.length);
      const data = decoded[key];
      const value = decodeValue(key, data);
      if (value !== data) decoded[key] = value;
    }
    walk.ascend();
    return decoded;
  };

  const decodeEntry = (index: number, entry: unknown): unknown[] => {
    // A pair of scalars, the common case, needs no decoding and no step on the path.
    if (inPlace && !budget && isPairOfScalars(entry)) return entry;
    walk.enter(index);
    if (!Array.isArray(entry) || entry.length !== 2) throw expected('a [key, value] pair', entry);
    budget?.spend(ENTRY - 1);
    const decoded = inPlace ? entry : [null, null];
    decoded[0] = decodeValue(0, entry[0]);
    decoded[1] = decodeValue(1, entry[1]);
    return walk.leave(decoded);
  };

  const decodeField = (index: number, field: unknown): unknown[] => {
    if (typeof (field as unknown[] | null)?.[0] === 'string') return decodeEntry(index, field);
    walk.enter(index);
    throw expected('a [name, value] pair', field);
  };

  const decodeData = (tagged: Fields, shape: Reader['data']): unknown => {
    const { data } = tagged;
    if (shape === 'none') return data;
    if (shape === 'scalar') {
      if (data === null || typeof data === 'string') return decodeValue(undefined, data);
      throw expected('a string', data);
    }
    if (shape !== 'any')
      return decodeList(
        data,
        shape === 'entries' ? decodeEntry : shape === 'fields' ? decodeField : decodeValue,
      );
    walk.descend(tagged);
    const decoded = decodeValue(undefined, data);
    walk.ascend();
    return decoded;
  };

  const readerFor = (tagged: Fields): Reader => {
    const version = tagged[TAG];
    if (version !== 1 && version !== VERSION) {
      const newer = Number.isInteger(version) && (version as number) > VERSION;
      throw newer
        ? walk.error(
            `it is in version ${version} of the format, and this release reads up to ${VERSION}: upgrade`,
            RangeError,
          )
        : expected('a version of the format', version);
    }
    const reader = READERS.get(tagged.type);
    if (!reader || (reader.since ?? 1) > version)
      throw walk.error(`${describe(tagged.type)} is not a known type in version ${version}`);
    for (const key of Object.keys(tagged)) {
      const isKnown =
        key === TAG ||
        key === 'type' ||
        (key === 'data' && reader.data !== 'none') ||
        (key === 'using' && reader.using);
      if (!isKnown) throw walk.error(`type ${tagged.type} has no field ${describe(key)}`);
    }
    if (reader.data !== 'none' && !hasOwn(tagged, 'data'))
      throw walk.error(`type ${tagged.type} needs data`);
    return reader;
  };

  const resolve = (name: unknown, category: Category | undefined): unknown => {
    if (!category || (name === undefined && category !== 'classes')) return undefined;
    const found = names.named(category, name as string);
    if (!found)
      throw walk.error(`${describe(name)} is not a name given in createCodec({ ${category} })`);
    return found;
  };

  const decodeTagged = (tagged: Fields): unknown => {
    const reader = readerFor(tagged);
    walk.enter('data');
    const data = walk.leave(decodeData(tagged, reader.data));
    try {
      return make(tagged, reader, data);
    } catch (error) {
      if (!standIn || !reader.using || reader.using === 'classes') throw error;
      return standIn(tagged.type as string, data as unknown[]);
    }
  };

  const make = (tagged: Fields, reader: Reader, data: unknown): unknown => {
    const using = resolve(tagged.using, reader.using);
    const value = walk.guard(() => reader.make(data as never, using as never));
    if (value === INVALID) throw walk.error(`${describe(data)} is not a valid ${tagged.type}`);
    if (reader.data === 'values' || reader.data === 'entries' || reader.data === 'fields') {
      const size =
        reader.data === 'fields'
          ? Object.keys(value as object).length
          : (value as Set<unknown>).size;
      const { length } = data as unknown[];
      if (size < length)
        throw walk.error(`${length - size} of its ${length} keys repeat others, and would be lost`);
    }
    return value;
  };

  return decodeValue(undefined, root);
}
