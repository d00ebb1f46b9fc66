// Editing traces, in the format of Joseph Gentle's editing-traces:
// { startContent?, endContent, txns: [{ patches: [[position, deleted, inserted], ...] }, ...] }
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** Inserted text is passed to `splice` as arguments, and too many overflow the stack. */
const LONGEST_INSERT = 20_000;

/**
 * @typedef {{ patches: [number, number, string[]][], endContent: string }} Trace
 * Positions count code points, and so what is inserted is a list of them.
 */

/**
 * Reads a trace, gzipped or not, and checks that it leads to its own final text.
 * @param {string} path
 * @returns {Trace}
 */
export function readTrace(path) {
  try {
    const { txns, startContent = '', endContent } = JSON.parse(decode(readFileSync(path))) ?? {};
    if (
      !Array.isArray(txns) ||
      typeof endContent !== 'string' ||
      typeof startContent !== 'string'
    ) {
      throw new Error('it needs a list "txns" and a string "endContent"');
    }
    const text = [];
    const start = startContent ? [[0, 0, startContent]] : [];
    const patches = [...start, ...txns.flatMap((txn) => txn?.patches)].flatMap((patch) => {
      const [position, deleted, inserted] = Array.isArray(patch) ? patch : [];
      const counts = [position, deleted].every((n) => Number.isInteger(n) && n >= 0);
      if (!counts || typeof inserted !== 'string' || position + deleted > text.length) {
        throw new Error(
          `${JSON.stringify(patch)} is not a patch for a text of length ${text.length}`,
        );
      }
      const pieces = splitPatch(position, deleted, [...inserted]);
      for (const [at, count, letters] of pieces) text.splice(at, count, ...letters);
      return pieces;
    });
    if (patches.length === 0) throw new Error('it has no patches');
    if (text.join('') !== endContent)
      throw new Error('its patches do not lead to its "endContent"');
    return { patches, endContent };
  } catch (error) {
    throw new Error(`Cannot use ${path} as an editing trace: ${error.message}`, { cause: error });
  }
}

/**
 * @param {number} position
 * @param {number} deleted
 * @param {string[]} inserted
 * @returns {Trace['patches']} The same edit, as several if its text is very long.
 */
function splitPatch(position, deleted, inserted) {
  const pieces = [[position, deleted, inserted.slice(0, LONGEST_INSERT)]];
  for (let i = LONGEST_INSERT; i < inserted.length; i += LONGEST_INSERT)
    pieces.push([position + i, 0, inserted.slice(i, i + LONGEST_INSERT)]);
  return pieces;
}

/**
 * @param {Buffer} bytes
 * @returns {string}
 */
function decode(bytes) {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return decode(gunzipSync(bytes));
  const littleEndian = bytes[0] === 0xff || bytes[1] === 0;
  const bigEndian = bytes[0] === 0xfe || bytes[0] === 0;
  const encoding = bigEndian ? 'utf-16be' : littleEndian ? 'utf-16le' : 'utf-8';
  return new TextDecoder(encoding, { fatal: true }).decode(bytes);
}

/**
 * Someone typing: mostly at the cursor, with corrections, jumps, cuts and pastes.
 * @param {number} count
 * @param {(bound: number) => number} random
 * @returns {Trace}
 */
export function generateTrace(count, random) {
  const text = [];
  const letters = (length) => Array.from({ length }, () => String.fromCharCode(97 + random(26)));
  let cursor = 0;
  const patches = Array.from({ length: count }, () => {
    if (random(20) === 0) cursor = random(text.length + 1);
    const roll = random(100);
    const deleted = Math.min(cursor, roll < 15 ? 1 : roll < 17 ? random(60) : 0);
    const inserted = letters(roll < 17 ? 0 : roll < 19 ? random(100) : 1);
    const position = cursor - deleted;
    text.splice(position, deleted, ...inserted);
    cursor = position + inserted.length;
    return [position, deleted, inserted];
  });
  return { patches, endContent: text.join('') };
}
