/* Formats values as text, for `toString`, error messages and Node's `util.inspect`. */
import { ascend, descend, namingOverflow } from './depth.js';
import { type AnyCollection, isCollection, isDate, isObject, isPlainObject } from './kinds.js';
import { hasOwn, lastOf } from './portable.js';

const MAX_ITEMS = 100;

/** Printing stops at this many characters, as shared parts can make a small value's text huge. */
const MAX_TEXT = 1_000_000;

// This state is global because printing recurses through users' toString() and Node's inspect.
let levels = 0;
let room = 0;

/** Enters one level of a nested value. The outermost call sets the `budget` of characters. */
function enter(budget: number): void {
  descend();
  if (levels++ === 0) room = budget;
}

function leave(): void {
  levels--;
  ascend();
}

type Printable = Pick<AnyCollection, 'size' | typeof Symbol.iterator | typeof Symbol.toStringTag>;
type Printer = (value: unknown) => string;

/** A collection in full, up to 100 items a level: `Vector [1, 2]` or `HashMap {"a" => 1}`. */
export function print(value: unknown): string {
  if (!isObject(value)) return printWith(value, print, MAX_ITEMS);
  enter(MAX_TEXT);
  try {
    return printWith(value, print, MAX_ITEMS);
  } catch (error) {
    throw namingOverflow(error);
  } finally {
    leave();
  }
}

/** A value for an error message: short, and safe whatever the value is. */
export function describe(value: unknown, depth: number = 2): string {
  if (depth === 0 && isObject(value)) return '...';
  try {
    const text = printWith(value, (item) => describe(item, depth - 1), 5);
    return text.length > 120 ? `${text.slice(0, 120)}...` : text;
  } catch {
    return 'an unprintable object';
  }
}

/** The key of the hook for Node's `util.inspect`. */
export const INSPECT: unique symbol = /*@__PURE__*/ Symbol.for('nodejs.util.inspect.custom');

interface InspectOptions {
  depth?: number | null;
  maxArrayLength?: number | null;
  breakLength?: number;
}

export type Inspect = (
  depth: number | null,
  options: InspectOptions,
  inspect: (value: unknown, options: InspectOptions) => string,
) => string;

/** Implements the `util.inspect` hook, and lets Node format the elements. */
export function inspectCollection(
  collection: Printable,
  [depth, options, inspect]: Parameters<Inspect>,
): string {
  if ((depth ?? 0) < 0) return `[${collection[Symbol.toStringTag]}]`;
  const { maxArrayLength = MAX_ITEMS, breakLength = Infinity } = options;
  const limit = Math.max(maxArrayLength ?? Infinity, 0);
  const inner = {
    ...options,
    depth: depth === null ? null : depth - 1,
    breakLength: breakLength - 2,
  };
  const printItem: Printer = inspect ? (item) => inspect(item, inner) : print;
  enter(limit > MAX_ITEMS ? 100 * MAX_TEXT : MAX_TEXT);
  try {
    return printCollection(collection, printItem, limit, breakLength);
  } finally {
    leave();
  }
}

function printWith(value: unknown, printItem: Printer, limit: number): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `function ${value.name || '(anonymous)'}`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value))
    return `[${printItems(value, value.length, printItem, limit).join(', ')}]`;
  if (isDate(value)) return `Date ${value.toJSON() ?? 'invalid'}`;

  if (isCollection(value) || isBuilderOrView(value))
    return printCollection(value as unknown as Printable, printItem, limit);
  const plain = Boolean(isPlainObject(value));
  if (!plain && hasOwnText(value)) return `${value}`;
  const fields = Object.entries(value);
  const body = `{${printItems(fields, fields.length, pairPrinter(printItem, ': '), limit).join(', ')}}`;
  return plain ? body : `${value.constructor?.name ?? 'Object'} ${body}`;
}

function isBuilderOrView(value: Record<PropertyKey, unknown>): unknown {
  return value._contents && /^(Map|Set|\w+Builder)$/.test(String(value[Symbol.toStringTag]));
}

/** Whether the value has a `toString` other than that of `Object.prototype`, in any realm. */
function hasOwnText(value: object): boolean {
  let root = value;
  while (Object.getPrototypeOf(root)) root = Object.getPrototypeOf(root);
  const isDefault = value.toString === root.toString && hasOwn(root, 'isPrototypeOf');
  return typeof value.toString === 'function' && !isDefault;
}

function printCollection(
  collection: Printable,
  printItem: Printer,
  limit: number,
  width: number = Infinity,
): string {
  const kind = collection[Symbol.toStringTag];
  const printEach = /Map/.test(kind) ? pairPrinter(printItem, ' => ') : printItem;
  const parts = printItems(collection, collection.size, printEach, limit);
  let body = parts.join(', ');
  if (width < Infinity && body && (kind.length + body.length + 3 > width || body.includes('\n')))
    body = `\n  ${wrap(parts, width).replaceAll('\n', '\n  ')}\n`;
  return /Map|Set/.test(kind) ? `${kind} {${body}}` : `${kind} [${body}]`;
}

/** Puts each part on its own line or, if no part contains a space, as many on a line as fit. */
function wrap(parts: string[], width: number): string {
  const lines: string[] = [];
  const short = parts.every((part) => /^(\S*$|\.\.\. )/.test(part));
  for (const part of parts) {
    const joins = short && lines.length > 0 && lastOf(lines)!.length + part.length + 5 <= width;
    lines.push(joins ? `${lines.pop()}, ${part}` : part);
  }
  return lines.join(',\n');
}

function pairPrinter(printItem: Printer, separator: string): Printer {
  return (pair) =>
    printItem((pair as unknown[])[0]) + separator + printItem((pair as unknown[])[1]);
}

function printItems(
  items: Iterable<unknown>,
  size: number,
  printItem: Printer,
  limit: number,
): string[] {
  const parts: string[] = [];
  for (const item of items) {
    if (parts.length >= limit || (levels > 0 && room < 0))
      return [...parts, `... ${size - parts.length} more`];
    const before = room;
    const text = printItem(item);
    room = before - text.length - 2;
    parts.push(text);
  }
  return parts;
}
