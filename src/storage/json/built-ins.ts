/* The stored data of Dates, RegExps, URLs and Errors. A reader returns undefined for bad data. */
import { isPlainObject } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import type { Fields } from '../../state/containers/container.js';

/** Looks up a built-in class that not every engine has, and throws if it is missing. */
export function globalClass<C>(name: string): C {
  const Class: C | undefined = Reflect.get(globalThis, name);
  if (!Class) throw new TypeError(`this engine has no ${name}`);
  return Class;
}

/*
 * A date and time as in RFC 3339, and in the other forms of ISO 8601 that Java writes: with no
 * seconds, with an offset such as +0100 or +01, and with the name of the zone after the offset.
 */
const DATE_AND_TIME = /^(\d{4}-\d\d-\d\d)[Tt ](\d\d:\d\d)(?::(\d\d)(?:[.,](\d+))?)?(.*)$/;
const OFFSET = /^(?:[Zz]|([+-])([01]\d|2[0-3])(?::?([0-5]\d))?)(?:\[[\w/+:-]+\])?$/;

export function readDate(text: string | null): Date | undefined {
  const date = text === null ? new Date(NaN) : readStrictly(text);
  if (date) return date;
  const [, day, time, seconds = '00', fraction = '', rest = ''] = DATE_AND_TIME.exec(text!) ?? [];
  const [zone, sign, hours = 0, minutes = 0] = OFFSET.exec(rest) ?? [];
  const milliseconds = fraction.padEnd(3, '0').slice(0, 3);
  // Validate through the strict form, since engines read 30 February as a day in March.
  const local = zone && readStrictly(`${day}T${time}:${seconds}.${milliseconds}Z`);
  const offset = (Number(hours) * 60 + Number(minutes)) * (sign === '-' ? -60_000 : 60_000);
  return local ? new Date(local.getTime() - offset) : undefined;
}

function readStrictly(text: string): Date | undefined {
  const date = new Date(text);
  return date.toJSON() === text ? date : undefined;
}

export function readRegExp(text: string | null): RegExp | undefined {
  const end = text?.lastIndexOf('/') ?? 0;
  return text?.[0] === '/' && end > 1
    ? new RegExp(text.slice(1, end), text.slice(end + 1))
    : undefined;
}

export function readUrl(text: string | null): object | undefined {
  return text === null ? undefined : new (globalClass<new (text: string) => object>('URL'))(text);
}

const ERRORS: readonly unknown[] = [
  'Error',
  'AggregateError',
  'EvalError',
  'RangeError',
  'ReferenceError',
  'SyntaxError',
  'TypeError',
  'URIError',
];

/** The properties that an Error may have as non-enumerable ones. */
const UNLISTED = ['name', 'message', 'stack', 'cause', 'errors'];

/** Returns undefined unless the error's class is one of the standard ones in ERRORS. */
export function dataOfError(error: Error): Fields | undefined {
  const { name } = Object.getPrototypeOf(error).constructor;
  if (!ERRORS.includes(name) || Object.getPrototypeOf(error).name !== name) return undefined;
  const fields: Fields = { ...error };
  const data: Fields = { class: name };
  // Firefox keeps the stack behind a getter of the prototype.
  for (const key of UNLISTED)
    if ((key === 'stack' ? key in error : hasOwn(error, key)) && !hasOwn(fields, key))
      data[key] = error[key as keyof Error];
  return Reflect.ownKeys(fields).length === 0 ? data : { ...data, fields };
}

export function readError(data: unknown): Error | undefined {
  if (!isPlainObject(data)) return undefined;
  const { class: name, fields = {}, ...unlisted } = data;
  const isKnown =
    ERRORS.includes(name) && Object.keys(unlisted).every((key) => UNLISTED.includes(key));
  if (!isKnown || !isPlainObject(fields)) return undefined;
  const Class = globalClass<new (errors?: unknown[]) => Error>(name as string);
  const error = name === 'AggregateError' ? new Class([]) : new Class();
  delete error.stack;
  for (const source of [unlisted, fields])
    for (const [key, value] of Object.entries(source)) {
      const enumerable = source === fields;
      Object.defineProperty(error, key, { value, enumerable, writable: true, configurable: true });
    }
  return error;
}
