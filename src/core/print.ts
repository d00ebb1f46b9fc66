import { ascend, descend } from './depth';
import { type AnyCollection, isCollection, isObject, isPlainObject } from './kinds';

const MAX_ITEMS = 100;

type Printable = Pick<AnyCollection, 'size' | typeof Symbol.iterator | typeof Symbol.toStringTag>;
type Printer = (value: unknown) => string;

/** A collection in full, up to 100 items a level: `Vector [1, 2]` or `HashMap {"a" => 1}`. */
export function print(value: unknown): string {
  if (!isObject(value)) return printWith(value, print, MAX_ITEMS);
  descend();
  try {
    return printWith(value, print, MAX_ITEMS);
  } finally {
    ascend();
  }
}

/** A value for an error message: short, and safe whatever the value is. */
export function describe(value: unknown, levels: number = 2): string {
  if (levels === 0 && isObject(value)) return '...';
  try {
    const text = printWith(value, (item) => describe(item, levels - 1), 5);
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
}

export type Inspect = (
  depth: number | null,
  options: InspectOptions,
  inspect: (value: unknown, options: InspectOptions) => string,
) => string;

/** The body of that hook, which prints the elements Node's way. */
export function inspectCollection(
  collection: Printable,
  ...[depth, options, inspect]: Parameters<Inspect>
): string {
  if (depth !== null && depth < 0) return `[${collection[Symbol.toStringTag]}]`;
  const inner = { ...options, depth: depth === null ? null : depth - 1 };
  descend();
  try {
    return printCollection(collection, inspect ? (item) => inspect(item, inner) : print, MAX_ITEMS);
  } finally {
    ascend();
  }
}

function printWith(value: unknown, printItem: Printer, limit: number): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return `function ${value.name || '(anonymous)'}`;
  if (!isObject(value)) return Object.is(value, -0) ? '-0' : String(value);
  if (Array.isArray(value)) return `[${printItems(value, value.length, printItem, limit)}]`;
  if (value instanceof Date) return `Date ${value.toJSON() ?? 'invalid'}`;

  if (isCollection(value)) return printCollection(value, printItem, limit);
  const plain = Boolean(isPlainObject(value));
  if (!plain && value.toString && value.toString !== Object.prototype.toString) return `${value}`;
  const fields = Object.entries(value);
  const body = `{${printItems(fields, fields.length, pairPrinter(printItem, ': '), limit)}}`;
  return plain ? body : `${value.constructor?.name ?? 'Object'} ${body}`;
}

function printCollection(collection: Printable, printItem: Printer, limit: number): string {
  const kind = collection[Symbol.toStringTag];
  const printEach = /Map/.test(kind) ? pairPrinter(printItem, ' => ') : printItem;
  const body = printItems(collection, collection.size, printEach, limit);
  return /Map|Set/.test(kind) ? `${kind} {${body}}` : `${kind} [${body}]`;
}

function pairPrinter(printItem: Printer, separator: string): Printer {
  return (pair) =>
    `${printItem((pair as unknown[])[0])}${separator}${printItem((pair as unknown[])[1])}`;
}

function printItems(
  items: Iterable<unknown>,
  size: number,
  printItem: Printer,
  limit: number,
): string {
  const parts: string[] = [];
  for (const item of items) {
    if (parts.length === limit) return `${parts.join(', ')}, ... ${size - limit} more`;
    parts.push(printItem(item));
  }
  return parts.join(', ');
}
