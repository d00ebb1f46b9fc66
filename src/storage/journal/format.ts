/*
 * The stored format, which docs/format-specification.md describes. What any release wrote has to stay readable:
 * a change needs a new FORMAT, a migration and new golden files beside the old ones.
 *
 *   head       checksum format generation count last written live writer
 *   record 0   checksum #generation version
 *   record n   checksum .lines     (a comma for the dot if the save goes on in the next record)
 */
import type { Area, Position } from './storage.js';

const FORMAT = 1;

/** Says which records count. Writing it is what commits a save. */
export interface Head extends Position {
  /** The estimated sizes of all the records and of the state. They only decide when to compact. */
  readonly written: number;
  readonly live: number;
  /** Tells the heads of two writers apart. */
  readonly writer: string;
}

export function isSamePosition(a: Position, b: Position): boolean {
  return a.generation === b.generation && a.count === b.count && a.last === b.last;
}

export const NO_HEAD: Head = {
  generation: 0,
  count: 0,
  last: '-',
  written: 0,
  live: 0,
  writer: '-',
};

/** `clear` writes this head first, so that a crash leaves an empty journal, not a damaged one. */
export const CLEARED_HEAD: Head = /*@__PURE__*/ Object.assign({}, NO_HEAD, { writer: 'cleared' });

/** The first character of a record's body: a header, the end of a save, or an earlier part. */
const HEADER = '#';
export const ENDS = '.';
export const GOES_ON = ',';

/** The first character of a line: items, the start of a container or a history, or its end. */
export const ITEMS = '+';
export const OPEN = '(';
export const OPEN_HISTORY = 'H';
export const CLOSE = ')';

/** The longest record. In UTF-8 it stays under 1 MB; a smaller limit would take more writes. */
export const MAX_CHARACTERS = 2 ** 18;

export function areaOf(generation: number): Area {
  return generation % 2 === 1 ? 'a' : 'b';
}

/** FNV-1a over the previous checksum and then the text, by UTF-16 code units. */
function checksumOf(previous: string, text: string): string {
  const sum = mix(mix(0x811c9dc5, previous), text);
  return (sum >>> 0).toString(16).padStart(8, '0');
}

function mix(sum: number, text: string): number {
  for (let i = 0; i < text.length; i++) sum = Math.imul(sum ^ text.charCodeAt(i), 0x01000193);
  return sum;
}

/** Prefixes a checksum that covers the previous one too, so a record is valid only in its place. */
export function seal(previous: string, body: string): string {
  return `${checksumOf(previous, body)} ${body}`;
}

export function checksumIn(sealed: string): string {
  return sealed.slice(0, 8);
}

/** Returns the body of a sealed text, or undefined if the text is damaged. */
export function unseal(previous: string, sealed: unknown): string | undefined {
  if (typeof sealed !== 'string' || sealed[8] !== ' ') return undefined;
  const body = sealed.slice(9);
  return checksumOf(previous, body) === checksumIn(sealed) ? body : undefined;
}

export function textOfHead({ generation, count, last, written, live, writer }: Head): string {
  // The sizes are clamped, so that a wrong estimate can never make the head unreadable.
  const sizes = [written, live].map((size) =>
    Math.min(Math.max(Math.round(size) || 0, 0), 2 ** 52),
  );
  return seal('', [FORMAT, generation, count, last, ...sizes, writer].join(' '));
}

/** Returns undefined if the head is damaged. Throws a RangeError if its format is newer. */
export function readHead(text: unknown): Head | undefined {
  const body = unseal('', text) ?? '';
  const format = parseInt(body);
  if (format > FORMAT)
    throw new RangeError(
      `The journal is in version ${format} of the format, and this release reads up to ${FORMAT}: upgrade`,
    );
  const match = /^1 (\d{1,15}) (\d{1,10}) (\S+) (\d{1,16}) (\d{1,16}) (\S+)$/.exec(body);
  if (!match) return undefined;
  const [, generation, count, last, written, live, writer] = match;
  const sizes = { written: +written, live: +live };
  const head = { generation: +generation, count: +count, last, ...sizes, writer };
  // Every generation has at least two records: its header and its first save.
  return (head.generation === 0 ? head.count === 0 : head.count >= 2) ? head : undefined;
}

export interface Header {
  readonly generation: number;
  /** The application's `version` option, not the version of the format. */
  readonly version: number;
}

export function textOfHeader({ generation, version }: Header): string {
  return `${HEADER}${generation} ${version}`;
}

export function readHeader(body: string | undefined): Header | undefined {
  const match = /^#(\d+) (\d+)$/.exec(body ?? '');
  return match ? { generation: Number(match[1]), version: Number(match[2]) } : undefined;
}
