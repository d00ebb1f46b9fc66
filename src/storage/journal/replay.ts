/* Rebuilds a state from records: reassembles what split.ts split, and applies the changes. */
import { scratchArray } from '../../core/arrays.js';
import { wrongType } from '../../core/checks.js';
import { lastOf } from '../../core/portable.js';
import { SortedList } from '../../collections/sorted/sorted-list.js';
import { containerOf } from '../../state/containers/container-of.js';
import { Patcher } from '../../state/deep/patch-deep.js';
import { isHistory } from '../../state/containers/timeline.js';
import { readHistory } from '../json/history.js';
import { readSortedList, spliceAsStored } from '../json/stored-order.js';
import { CLOSE, ENDS, GOES_ON, ITEMS, OPEN, OPEN_HISTORY } from './format.js';

/** The part of a codec that reads. */
export interface Parser {
  parse(text: string): unknown;
}

/** Wraps a codec's error. The text passed its checksum, so the storage is not at fault. */
export class Undecodable {
  constructor(readonly cause: unknown) {}
}

/** A container whose CLOSE line has not been read yet. */
interface Unfinished {
  readonly mark: string;
  readonly opening: unknown;
  /** Its items, line by line. */
  readonly batches: unknown[][];
}

/**
 * One-line saves are parsed in batches of this size, which halves the time to open a long journal.
 * A larger batch would block for longer.
 */
const PARSED_AT_ONCE = 256;

export class Replay {
  /** The number of complete saves read so far. */
  saves: number = 0;
  readonly #codec: Parser;
  readonly #patcher: Patcher;
  readonly #mayBatch: boolean;
  /** The changes of the batched saves, each as JSON text without the outer brackets. */
  #unparsed: string[] = [];
  /** The save being read: its incomplete last line, its changes, and its open containers. */
  #line: string = '';
  #changes: unknown[] = [];
  readonly #unfinished: Unfinished[] = [];
  #isMidway: boolean = false;

  /**
   * @param mayBatch Whether to parse saves in batches, which may delay an error by some saves.
   * @param base The state before the first record, if that is not the first of its generation.
   */
  constructor(codec: Parser, mayBatch: boolean, base?: unknown) {
    this.#patcher = new Patcher(base, spliceAsStored);
    this.#codec = codec;
    this.#mayBatch = mayBatch;
  }

  /** Whether the last record did not end its save. */
  get isMidway(): boolean {
    return this.#isMidway;
  }

  take(body: string): void {
    const ends = body[0] === ENDS;
    if (!ends && body[0] !== GOES_ON) throw wrongType('a record', 'part of a save', body);
    if (this.#mayBatch && !this.#isMidway && /^\.\+\[[^\n]+\]$/.test(body)) {
      if (this.#unparsed.push(body.slice(3, -1)) === PARSED_AT_ONCE) this.#applyUnparsed();
      this.saves++;
      return;
    }
    this.#applyUnparsed();
    const lines = body.slice(1).split('\n');
    lines[0] = this.#line + lines[0];
    this.#line = ends ? '' : lines.pop()!;
    this.#isMidway = !ends;
    for (const line of lines) this.#takeLine(line);
    if (!ends) return;
    if (this.#unfinished.length > 0) throw new RangeError('A save ends inside a container');
    for (const change of this.#changes) this.#patcher.apply(change);
    this.#changes = [];
    this.saves++;
  }

  /** The state after the last whole save. */
  finish(): unknown {
    this.#applyUnparsed();
    return this.#patcher.finish();
  }

  #applyUnparsed(): void {
    if (this.#unparsed.length === 0) return;
    const text = `[${this.#unparsed.join()}]`;
    this.#unparsed = [];
    for (const change of this.#parse(text) as unknown[]) this.#patcher.apply(change);
  }

  #takeLine(line: string): void {
    const mark = line[0];
    if (mark === OPEN || mark === OPEN_HISTORY)
      return void this.#unfinished.push({ mark, opening: this.#parse(line.slice(1)), batches: [] });
    const closes = line === CLOSE && this.#unfinished.length > 0;
    const items = closes
      ? [assemble(this.#unfinished.pop()!)]
      : mark === ITEMS && this.#parse(line.slice(1));
    if (!Array.isArray(items))
      throw wrongType('a line', 'items, or the start or end of a container', line);
    const open = lastOf(this.#unfinished);
    if (open) open.batches.push(items);
    else for (const item of items) this.#changes.push(item);
  }

  #parse(text: string): unknown {
    try {
      return this.#codec.parse(text);
    } catch (error) {
      throw error instanceof SyntaxError ? error : new Undecodable(error);
    }
  }
}

/** Distributes the items over `stride` lists, preallocated because that is faster than growing. */
function deinterleave(batches: unknown[][], stride: 1 | 2): unknown[][] {
  const count = batches.reduce((sum, batch) => sum + batch.length, 0);
  if (count % stride > 0) throw new RangeError('A key has no value');
  const lists = Array.from({ length: stride }, () => scratchArray<unknown>(count / stride));
  const shift = stride - 1;
  let index = 0;
  for (const batch of batches)
    for (let i = 0; i < batch.length; i++, index++) lists[index & shift][index >> shift] = batch[i];
  return lists;
}

function assemble({ mark, opening, batches }: Unfinished): unknown {
  if (mark === OPEN_HISTORY) {
    const [items] = deinterleave(batches, 1);
    if (items.length === 0) throw new RangeError('A history has no version');
    return readHistory({ ...(opening as object), first: items[0], steps: items.slice(1) });
  }
  const container = containerOf(opening);
  if (!container || isHistory(container) || container.size(opening) > 0)
    throw wrongType('the start of a container', 'an empty one', opening);
  const hasKeys = container.shape === 'fields' || container.shape === 'map';
  const [keys, children = keys] = deinterleave(batches, hasKeys ? 2 : 1);
  if (opening instanceof SortedList) return readSortedList(children, opening.comparator);
  const whole = container.rebuild(opening, children, keys);
  if (container.size(whole) < keys.length)
    throw new Undecodable(
      new TypeError(`Some keys of a stored ${container.name} repeat others, and would be lost`),
    );
  return whole;
}
