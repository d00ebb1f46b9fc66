import { Budget, CONTAINER, ENTRY } from '../../core/budget';
import { isPlainObject } from '../../core/kinds';
import { describe } from '../../core/print';
import { HashMap } from '../../collections/hash/hash-map';
import { HashSet } from '../../collections/hash/hash-set';
import { OrderedMap } from '../../collections/ordered/ordered-map';
import { OrderedSet } from '../../collections/ordered/ordered-set';
import { SortedList } from '../../collections/sorted/sorted-list';
import { SortedMap } from '../../collections/sorted/sorted-map';
import { SortedSet } from '../../collections/sorted/sorted-set';
import { Vector } from '../../collections/vector/vector';
import { TAG, VERSION } from './format';
import type { Category, Names, StorableClass } from './names';
import { type Step, Trail } from './trail';

/**
 * A type of tagged value: what its `data` is, what its `using` names, and how to make it of them.
 */
interface Reader {
  readonly data: 'none' | 'scalar' | 'any' | 'values' | 'entries' | 'fields';
  readonly using?: Category;
  /** Throws, or returns INVALID, if the data does not suit. */
  make(data: never, using: never): unknown;
}

const INVALID = {};

function collection(
  Class: { from(items: never, how: never): unknown },
  data: Reader['data'],
  using?: Category,
): Reader {
  return { data, using, make: (items, how) => Class.from(items, how) };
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
      Date: { data: 'scalar', make: readDate },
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
      SortedList: collection(SortedList, 'values', 'comparators'),
      instance: {
        data: 'any',
        using: 'classes',
        make: readThroughClass,
      },
      fields: { data: 'fields', using: 'classes', make: readInstance },
    }),
  ))();

function readDate(text: string | null): unknown {
  const date = new Date(text ?? NaN);
  return date.toJSON() === text ? date : INVALID;
}

function readThroughClass(data: never, Class: StorableClass): unknown {
  if (!Class.fromJSON)
    throw new TypeError(`class ${Class.prototype.constructor.name} has no static fromJSON`);
  return Class.fromJSON(data);
}

/** The fields are defined, not assigned, so that no setter runs and no prototype is touched. */
function readInstance(fields: [string, unknown][], Class: StorableClass): object {
  return Object.create(
    Class.prototype,
    Object.getOwnPropertyDescriptors(Object.fromEntries(fields)),
  );
}

export interface DecodeOptions {
  /** What is not JSON is passed on: another reviver may have made it. */
  readonly lenient?: boolean;
  /** The data did not come from text, so it may be far larger than the memory that it takes. */
  readonly mayShare?: boolean;
  /** Makes something of a collection that cannot be made as it was, in place of an error. */
  readonly standIn?: (type: string, items: unknown[]) => unknown;
}

/** A tag adds nothing to the weight of its data, so that what could be encoded can be decoded. */
function untagged(object: object): unknown {
  return Object.hasOwn(object, TAG) ? (object as { data?: unknown }).data : object;
}

export function decode(
  root: unknown,
  names: Names,
  { lenient, mayShare, standIn }: DecodeOptions = {},
): unknown {
  const trail = new Trail('decode');
  const budget = mayShare
    ? new Budget(root, (cause) => new RangeError(`Cannot decode $: ${cause}`), untagged)
    : undefined;
  const expected = (what: string, found: unknown): Error =>
    trail.error(`expected ${what}, but got ${describe(found)}`);

  const decodeValue = (step: Step, value: unknown): unknown => {
    if (typeof value === 'string') {
      budget?.spend(0, value.length);
      return value;
    }
    if (value === null || typeof value === 'boolean' || Number.isFinite(value)) return value;
    trail.enter(step);
    if (Array.isArray(value)) return trail.leave(decodeList(value, decodeValue));
    if (isPlainObject(value))
      return trail.leave(Object.hasOwn(value, TAG) ? decodeTagged(value) : decodeObject(value));
    if (!lenient) throw expected('JSON data', value);
    return trail.leave(value);
  };

  const decodeList = (
    list: unknown,
    decodeItem: (index: number, item: unknown) => unknown,
  ): unknown[] => {
    if (!Array.isArray(list)) throw expected('an array', list);
    budget?.spend(CONTAINER + list.length);
    trail.nest(1);
    const decoded: unknown[] = [];
    for (let i = 0; i < list.length; i++) decoded.push(decodeItem(i, list[i]));
    trail.nest(-1);
    return decoded;
  };

  const decodeObject = (object: object): object => {
    trail.nest(1);
    const fields = Object.entries(object);
    budget?.spend(CONTAINER);
    for (const field of fields) {
      budget?.spend(1, field[0].length);
      field[1] = decodeValue(field[0], field[1]);
    }
    trail.nest(-1);
    return Object.fromEntries(fields);
  };

  const decodeEntry = (index: number, entry: unknown): unknown[] => {
    trail.enter(index);
    if (!Array.isArray(entry) || entry.length !== 2) throw expected('a [key, value] pair', entry);
    budget?.spend(ENTRY - 1);
    return trail.leave([decodeValue(0, entry[0]), decodeValue(1, entry[1])]);
  };

  const decodeField = (index: number, field: unknown): unknown[] => {
    if (typeof (field as unknown[] | null)?.[0] === 'string') return decodeEntry(index, field);
    trail.enter(index);
    throw expected('a [name, value] pair', field);
  };

  const decodeData = (data: unknown, shape: Reader['data']): unknown => {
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
    trail.nest(1);
    const decoded = decodeValue(undefined, data);
    trail.nest(-1);
    return decoded;
  };

  const readerFor = (tagged: Record<string, unknown>): Reader => {
    const version = tagged[TAG];
    if (version !== VERSION) {
      const newer = Number.isInteger(version) && (version as number) > VERSION;
      throw newer
        ? trail.error(
            `it is in version ${version} of the format, and this release reads up to ${VERSION}: upgrade`,
            RangeError,
          )
        : expected('a version of the format', version);
    }
    const reader = READERS.get(tagged.type);
    if (!reader) throw trail.error(`${describe(tagged.type)} is not a known type`);
    const isKnown = (key: string): unknown =>
      key === TAG ||
      key === 'type' ||
      (key === 'data' && reader.data !== 'none') ||
      (key === 'using' && reader.using);
    const stray = Object.keys(tagged).find((key) => !isKnown(key));
    if (stray !== undefined)
      throw trail.error(`type ${tagged.type} has no field ${describe(stray)}`);
    if (reader.data !== 'none' && !Object.hasOwn(tagged, 'data'))
      throw trail.error(`type ${tagged.type} needs data`);
    return reader;
  };

  const resolve = (name: unknown, category: Category | undefined): unknown => {
    if (!category || (name === undefined && category !== 'classes')) return undefined;
    const found = names.named(category, name as string);
    if (!found)
      throw trail.error(`${describe(name)} is not a name given in createCodec({ ${category} })`);
    return found;
  };

  const decodeTagged = (tagged: Record<string, unknown>): unknown => {
    const reader = readerFor(tagged);
    trail.enter('data');
    const data = trail.leave(decodeData(tagged.data, reader.data));
    try {
      return make(tagged, reader, data);
    } catch (error) {
      if (!standIn || !reader.using || reader.using === 'classes') throw error;
      return standIn(tagged.type as string, data as unknown[]);
    }
  };

  const make = (tagged: Record<string, unknown>, reader: Reader, data: unknown): unknown => {
    const using = resolve(tagged.using, reader.using);
    const value = trail.guard(() => reader.make(data as never, using as never));
    if (value === INVALID) throw trail.error(`${describe(data)} is not a valid ${tagged.type}`);
    if (/values|entries|fields/.test(reader.data)) {
      const size =
        reader.data === 'fields'
          ? Object.keys(value as object).length
          : (value as Set<unknown>).size;
      const { length } = data as unknown[];
      if (size < length)
        throw trail.error(
          `${length - size} of its ${length} keys repeat others, and would be lost`,
        );
    }
    return value;
  };

  return decodeValue(undefined, root);
}
