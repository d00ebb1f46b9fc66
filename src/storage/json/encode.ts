import { Budget, CONTAINER, ENTRY, MAX_VALUES } from '../../core/budget';
import { indexNamed } from '../../core/checks';
import {
  type AnyCollection,
  isCollection,
  isError,
  isIterable,
  isNative,
  isObject,
  isPlainObject,
  tagOf,
} from '../../core/kinds';
import { describe } from '../../core/print';
import { tableOfMap } from '../../collections/keyed/base-map';
import { tableOfSet } from '../../collections/keyed/base-set';
import { naturalOrder } from '../../sorting/natural';
import { type Json, TAG, VERSION } from './format';
import { hiddenStateOf } from './hidden-state';
import { likenessOf } from './likeness';
import { type Category, isReversedNatural, type Names, type StorableClass } from './names';
import { type Step, Trail } from './trail';

export interface EncodeOptions {
  /** Makes the object of a tagged value, in place of a plain one. */
  readonly Tagged?: new () => object;
  /** For display: what cannot be stored is passed on, or its likeness is, and not refused. */
  readonly lenient?: boolean;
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
  { Tagged = Object, lenient }: EncodeOptions = {},
): Json {
  const trail = new Trail('encode');
  const ancestors = new Set<object>();
  /** The prototypes of the classes whose fields were found to be their whole state. */
  const transparent = new Set<unknown>();

  const nameOfClass = (instance: object): string | undefined => {
    const prototype: unknown = Object.getPrototypeOf(instance);
    return names.find('classes', (Class) => (Class as StorableClass).prototype === prototype);
  };

  const storesItself = (name: string | undefined): boolean =>
    name !== undefined && Boolean((names.named('classes', name) as StorableClass).fromJSON);

  const budget = new Budget(
    root,
    (cause) => new RangeError(`Cannot encode $: ${cause}`),
    (object) => (storesItself(nameOfClass(object)) ? (object as Date).toJSON() : object),
  );

  const counted = (text: string): string => {
    budget.spend(0, text.length);
    return text;
  };

  const tag = (type: string, data?: Json, using?: string): Json =>
    Object.assign(
      new Tagged(),
      { [TAG]: VERSION, type },
      using !== undefined && { using },
      data !== undefined && { data },
    ) as Json;

  const refuse = (value: unknown, cause: string): Json => {
    if (lenient) return value as Json;
    throw trail.error(cause);
  };

  const encodeValue = (step: Step, value: unknown): Json => {
    if (typeof value === 'string') return counted(value);
    if (value === null || typeof value === 'boolean') return value;
    if (typeof value === 'number')
      return Number.isFinite(value) && !Object.is(value, -0)
        ? value
        : tag('number', describe(value));
    if (typeof value === 'bigint') return tag('bigint', counted(String(value)));
    if (value === undefined) return tag('undefined');
    if (Tagged !== Object && value instanceof Tagged) return value as Json;
    trail.enter(step);
    if (!isObject(value)) return trail.leave(refuse(value, `${describe(value)} cannot be stored`));
    if (ancestors.has(value))
      return trail.leave(refuse('[Circular]', 'it is a cycle: the value contains itself'));
    budget.spend(CONTAINER);
    if (isNative(value, 'Date')) return trail.leave(tag('Date', (bare(value) as Date).toJSON()));
    ancestors.add(value);
    trail.nest(1);
    const encoded = isCollection(value) ? encodeCollection(value) : encodeObject(value);
    trail.nest(-1);
    ancestors.delete(value);
    return trail.leave(encoded);
  };

  const encodeList = (values: readonly unknown[]): Json[] => {
    budget.spend(values.length);
    const encoded: Json[] = [];
    for (let i = 0; i < values.length; i++) encoded.push(encodeValue(i, values[i]));
    return encoded;
  };

  const encodeEntries = (entries: Iterable<[unknown, unknown]>): Json[] => {
    const encoded: Json[] = [];
    for (const [key, value] of entries) {
      budget.spend(ENTRY);
      encoded.push([encodeValue({ nthKey: encoded.length }, key), encodeValue({ key }, value)]);
    }
    return encoded;
  };

  const refuseSymbolKeys = (object: object): void => {
    const symbol = Object.getOwnPropertySymbols(object).find((key) =>
      Object.prototype.propertyIsEnumerable.call(object, key),
    );
    if (symbol) refuse(object, `its key ${describe(symbol)} cannot be stored`);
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

  const encodeObject = (object: object): Json => {
    if (isNative(object, 'Array')) return encodeList(bare(object) as unknown[]);
    if (isPlainObject(object)) {
      return needsEscape(object)
        ? tag('Object', encodeFields(object))
        : Object.fromEntries(encodeFields(object));
    }
    if (isNative(object, 'Map'))
      return tag('Map', encodeEntries(bare(object) as Map<unknown, unknown>));
    if (isNative(object, 'Set')) return tag('Set', encodeList([...(bare(object) as Set<unknown>)]));
    return encodeInstance(object);
  };

  const encodeCollection = (collection: AnyCollection): Json => {
    const type = collection[Symbol.toStringTag];
    const using = type === 'Vector' ? undefined : nameOfArrangement(collection);
    // toArray refuses one that is too large by itself, and then the error has its path.
    if (collection.size <= MAX_VALUES) budget.foresee(collection.size);
    const items = trail.guard(() => collection.toArray(), RangeError);
    return tag(
      type,
      type.endsWith('Map') ? encodeEntries(items as [unknown, unknown][]) : encodeList(items),
      using,
    );
  };

  /** The name of a collection's comparator or equivalence, or undefined for the default. */
  const nameOfArrangement = (
    collection: AnyCollection & { comparator?: object },
  ): string | undefined => {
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
    const name = nameOfClass(instance);
    if (name === undefined) {
      if (lenient) return encodeLikeness(likenessOf(instance));
      const className = instance.constructor?.name;
      const isView = (className === 'Map' || className === 'Set') && isIterable(instance);
      throw trail.error(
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
          trail.guard(() => (instance as Date).toJSON()),
        ),
        name,
      );
    }
    const prototype: unknown = Object.getPrototypeOf(instance);
    const hidden = transparent.has(prototype) ? undefined : hiddenStateOf(instance);
    if (hidden)
      throw trail.error(`class ${name} ${hidden}, so it needs toJSON and a static fromJSON`);
    transparent.add(prototype);
    return tag('fields', encodeFields(instance), name);
  };

  const encodeLikeness = (likeness: unknown): Json =>
    isError(likeness) || tagOf(likeness) === 'RegExp'
      ? (likeness as Json)
      : encodeValue(undefined, likeness);

  return encodeValue(undefined, root);
}
