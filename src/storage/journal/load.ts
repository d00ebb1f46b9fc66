/* Reads and verifies a storage's records, and passes them to replay.ts. It never writes. */
import { isError } from '../../core/kinds.js';
import type { Codec } from '../json/codec.js';
import { reorderings } from '../json/stored-order.js';
import { JournalConflictError } from './errors.js';
import type { Head, Header } from './format.js';
import * as format from './format.js';
import { OpaqueCodec } from './opaque.js';
import { TimeSlicer } from './time-slicing.js';
import { type Parser, Replay, Undecodable } from './replay.js';
import { type Area, AREAS, type JournalStorage } from './storage.js';

/** A stored state, and the application's `version` that saved it. */
export interface Saved {
  readonly state: unknown;
  readonly version: number;
  /** Whether other comparators or classes wrote the records, so that no change may be appended. */
  readonly isOutdated?: boolean;
}

interface Loaded {
  /** The head as it is stored, which the first write expects to find. */
  readonly text: string | undefined;
  readonly head: Head;
  /** The last whole state, if there is one. */
  readonly saved?: Saved;
  readonly damage?: Damage;
}

interface Damage {
  readonly message: string;
  readonly cause?: unknown;
}

/** How many times to read a journal that another writer keeps changing, before giving up. */
const ATTEMPTS = 5;

/** Records per read. A larger page takes fewer round trips, but more memory. */
export const PAGE = 256;

/** Records read per area if the head is missing. More would detect more damage, but cost reads. */
const PROBED = 16;

export async function load(
  storage: JournalStorage,
  codec: Codec,
  version: number,
): Promise<Loaded> {
  const source = { storage, codec, version };
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const text = await storage.readHead();
    // What looks like damage may be another writer at work. If the head has changed, start again.
    const isSameHead = async (): Promise<boolean> =>
      typeof (text ?? '') !== 'string' || (await storage.readHead()) === text;
    const loaded = await loadFromHead(text, source);
    if (loaded.damage) {
      if (await isSameHead()) return loaded;
    } else if (text !== undefined && (await isStale(loaded.head, storage)) && (await isSameHead()))
      return {
        ...loaded,
        saved: await salvage(source),
        damage: { message: 'its head is older than its records' },
      };
    else return loaded;
  }
  throw new JournalConflictError(
    'Another writer keeps rewriting the journal while it is being read',
  );
}

interface Source {
  readonly storage: JournalStorage;
  readonly codec: Parser;
  /** The newest version of the state that the application knows. */
  readonly version: number;
}

async function loadFromHead(text: unknown, source: Source): Promise<Loaded> {
  const head = format.readHead(text);
  if (head) {
    const found: Found =
      head.generation === 0 ? {} : await readArea(format.areaOf(head.generation), head, source);
    const saved = found.saved ?? (found.damage && (await salvage(source, head)));
    return { text: text as string, head, ...found, saved };
  }
  const empty = { text: undefined, head: format.NO_HEAD };
  // A head is written before any record, so records without a head are damage.
  if (text === undefined && !(await hasRecords(source.storage))) return empty;
  const damage = { message: `its head is ${text === undefined ? 'missing' : 'altered'}` };
  return { ...empty, saved: await salvage(source), damage };
}

async function hasRecords(storage: JournalStorage): Promise<boolean> {
  for (const area of AREAS)
    if ((await storage.read(area, 0, PROBED)).some((record) => record !== undefined)) return true;
  return false;
}

/** Returns 0 if the area has no valid header. */
async function generationIn(area: Area, storage: JournalStorage): Promise<number> {
  const [record] = await storage.read(area, 0, 1);
  return format.readHeader(format.unseal('', record))?.generation ?? 0;
}

/** Finds the newest whole state without using a head. It skips the generation of `tried`. */
async function salvage(source: Source, tried?: Head): Promise<Saved | undefined> {
  const areas: { area: Area; generation: number }[] = [];
  for (const area of AREAS)
    areas.push({ area, generation: await generationIn(area, source.storage) });
  for (const { area, generation } of areas.sort((a, b) => b.generation - a.generation)) {
    if (generation === tried?.generation) continue;
    const { saved } = await readArea(area, undefined, source);
    if (saved) return saved;
  }
  return undefined;
}

/** Whether the head is an old copy: more records follow it than the one save a crash can leave. */
async function isStale(head: Head, storage: JournalStorage): Promise<boolean> {
  if (head.writer === format.CLEARED_HEAD.writer) return false;
  for (const area of AREAS) {
    const lead = (await generationIn(area, storage)) - head.generation;
    if (lead > 1) return true;
    if (lead < 0) continue;
    let [index, last] = lead === 0 ? [head.count, head.last] : [0, ''];
    for (let hasEnded = false; ; index++) {
      const [record] = await storage.read(area, index, 1);
      const body = format.unseal(last, record);
      if (body === undefined) break;
      if (hasEnded) return true;
      [hasEnded, last] = [body[0] === format.ENDS, format.checksumIn(record as string)];
    }
  }
  return false;
}

type Found = Pick<Loaded, 'saved' | 'damage'>;

/** Replays an area with the application's codec or, if that fails, with an OpaqueCodec. */
async function readArea(area: Area, head: Head | undefined, source: Source): Promise<Found> {
  const attempt = (codec: Parser): Promise<Found | Undecodable> =>
    readValidPart(area, head, { ...source, codec }).catch((error: unknown) => {
      if (error instanceof Undecodable) return error;
      throw error;
    });
  const allApplied = (found: Found | Undecodable): found is Found =>
    !(found instanceof Undecodable) && found.damage?.cause === undefined;

  const reorderingsBefore = reorderings;
  const direct = await attempt(source.codec);
  if (allApplied(direct)) {
    const isOutdated = reorderings !== reorderingsBefore;
    return { ...direct, saved: direct.saved && { ...direct.saved, isOutdated } };
  }
  const opaque = new OpaqueCodec(source.codec);
  const indirect = await attempt(opaque);
  if (allApplied(indirect) && indirect.saved) {
    const state = source.codec.parse(opaque.realTextOf(indirect.saved.state));
    return { ...indirect, saved: { ...indirect.saved, state, isOutdated: true } };
  }
  if (direct instanceof Undecodable) throw direct.cause;
  return direct;
}

/** Replays an area. If it is damaged, returns the last whole state before the damage. */
async function readValidPart(area: Area, head: Head | undefined, source: Source): Promise<Found> {
  const count = head?.count ?? Infinity;
  const first = await replayArea(area, head, count, source, true);
  if (first.unexpected !== undefined) {
    const { saved } = await replayArea(area, undefined, first.unexpected, source, true);
    return { saved, damage: first.damage };
  }
  if (!first.inapplicable) return first;
  // A record that does not apply spoils the replay, and batching hides which record it was. So
  // replay without batching to find the record, and then once more, stopping before it.
  const { inapplicable = first.inapplicable } = await replayArea(area, head, count, source, false);
  const { saved } = await replayArea(area, undefined, inapplicable.index, source, true);
  const { cause, index } = inapplicable;
  const message = `record ${area}${index} makes no sense: ${isError(cause) ? cause.message : cause}`;
  return { saved, damage: { message, cause } };
}

interface Replayed extends Found {
  /** The record that does not apply, although its checksum is valid. */
  readonly inapplicable?: { readonly index: number; readonly cause: unknown };
  /** The index of the last record, if it is not the one that the head names or ends no save. */
  readonly unexpected?: number;
}

async function replayArea(
  area: Area,
  head: Head | undefined,
  count: number,
  { storage, codec, version }: Source,
  mayBatch: boolean,
): Promise<Replayed> {
  const replay = new Replay(codec, mayBatch);
  const slicer = new TimeSlicer();
  let header: Header | undefined;
  let page: unknown[] = [];
  let last = '';
  let index = 0;
  const inapplicable = (cause: unknown): Replayed => {
    if (cause instanceof Undecodable) throw cause;
    return { inapplicable: { index, cause } };
  };

  for (; index < count; index++) {
    if (index % PAGE === 0) page = await storage.read(area, index, Math.min(PAGE, count - index));
    if (slicer.isDue) await slicer.yield();
    const record = page[index % PAGE];
    const body = format.unseal(last, record);
    if (body === undefined) break;
    last = format.checksumIn(record as string);
    if (index > 0) {
      try {
        replay.take(body);
      } catch (cause) {
        return inapplicable(cause);
      }
      continue;
    }
    header = format.readHeader(body);
    if (!header || (head && header.generation !== head.generation)) break;
    if (header.version > version)
      throw new RangeError(
        `The journal holds version ${header.version} of the state, and this application knows up to ${version}`,
      );
  }

  let saved: Saved | undefined;
  try {
    if (replay.saves > 0) saved = { state: replay.finish(), version: header!.version };
  } catch (cause) {
    return inapplicable(cause);
  }
  if (index < count)
    return { saved, damage: { message: `record ${area}${index} is missing or altered` } };
  if (!head || (last === head.last && !replay.isMidway)) return { saved };
  const unexpected = index - 1;
  return {
    unexpected,
    damage: { message: `record ${area}${unexpected} is not the last one written` },
  };
}
