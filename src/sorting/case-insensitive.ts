/* A case-insensitive order for strings. */
import { wrongType } from '../core/checks.js';

/**
 * Orders strings as Java's `String.CASE_INSENSITIVE_ORDER` does: code point by code point, each
 * mapped to upper case and then to lower case, with no regard to locale. O(n) in the length of the
 * shorter string.
 * @example Vector.of('B', 'c', 'a').sort(caseInsensitiveOrder); // => Vector ['a', 'B', 'c']
 */
export function caseInsensitiveOrder(a: string, b: string): number {
  if (typeof a !== 'string' || typeof b !== 'string') {
    throw wrongType('both values', 'strings', [a, b]);
  }
  const length = Math.min(a.length, b.length);
  for (let i = 0; i < length; i++) {
    const mine = a.codePointAt(i)!;
    const theirs = b.codePointAt(i)!;
    const order = mine === theirs ? 0 : foldCase(mine) - foldCase(theirs);
    if (order !== 0) return order;
    if (mine > 0xffff) i++;
  }
  return a.length - b.length;
}

function foldCase(code: number): number {
  if (code < 128) return code >= 65 && code <= 90 ? code + 32 : code;
  const letter = String.fromCodePoint(code);
  const upper = letter.toUpperCase();
  // JavaScript maps some letters to several (ß to SS), but Java leaves those letters unchanged.
  return (upper.length === letter.length ? upper : letter).toLowerCase().codePointAt(0)!;
}
