import { ascend, descend } from './depth';
import { type AnyCollection, isObject, isPlainObject, kindOf } from './kinds';

const MAX_ITEMS = 100;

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

interface InspectOptions {
  depth?: number | null;
}

/** The body of the hook for Node's `util.inspect`, which prints the elements its own way. */
export function inspectCollection(
  collection: AnyCollection,
  depth: number | null,
  options: InspectOptions,
  inspect?: (value: unknown, options: InspectOptions) => string,
): string {
  if (depth !== null && depth < 0) return `[${kindOf(collection)}]`;
  const inner = { ...options, depth: depth === null ? null : depth - 1 };
  descend();
  try {
    return printWith(collection, inspect ? (item) => inspect(item, inner) : print, MAX_ITEMS);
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

  const pairs = (separator: string): Printer => {
    return (entry) => (entry as unknown[]).map(printItem).join(separator);
  };
  const kind = kindOf(value);
  if (kind) {
    const items = value as unknown as AnyCollection;
    const body = printItems(items, items.size, /Map/.test(kind) ? pairs(' => ') : printItem, limit);
    return /Map|Set/.test(kind) ? `${kind} {${body}}` : `${kind} [${body}]`;
  }
  const plain = Boolean(isPlainObject(value));
  if (!plain && value.toString && value.toString !== Object.prototype.toString) return `${value}`;
  const fields = Object.entries(value);
  const body = `{${printItems(fields, fields.length, pairs(': '), limit)}}`;
  return plain ? body : `${value.constructor?.name ?? 'Object'} ${body}`;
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
