/* Reading a storage. Nothing here writes to it. */
import { isError } from '../../core/kinds';
import type { Codec } from '../json/codec';
import { JournalConflictError } from './errors';
import {
  areaOf,
  checksumIn,
  type Head,
  type Header,
  NO_HEAD,
  readHead,
  readHeader,
  unseal,
} from './format';
import { Pace } from './pace';
import { Replay, Undecodable } from './replay';
import type { Area, JournalStorage } from './storage';

/** A state, in the application's version that saved it. */
export interface Saved {
  readonly state: unknown;
  readonly version: number;
}

export interface Loaded {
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

/** How often it starts again because another writer went on meanwhile. */
const ATTEMPTS = 5;

/** How many records are asked for at once. */
const PAGE = 256;

export async function load(
  storage: JournalStorage,
  codec: Codec,
  version: number,
): Promise<Loaded> {
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const text = await storage.readHead();
    const loaded = await loadUnder(text, { storage, codec, version });
    if (
      !loaded.damage ||
      Object.is(await storage.readHead(), text) ||
      typeof (text ?? '') !== 'string'
    )
      return loaded;
  }
  throw new JournalConflictError(
    'Another writer keeps rewriting the journal while it is being read',
  );
}

interface Source {
  readonly storage: JournalStorage;
  readonly codec: Codec;
  /** The newest that the application knows. */
  readonly version: number;
}

async function loadUnder(text: unknown, source: Source): Promise<Loaded> {
  const head = readHead(text);
  if (!head) return salvage(text, source);
  const found = head.generation === 0 ? {} : await readArea(areaOf(head.generation), head, source);
  return { text: text as string, head, ...found };
}

/** Without a head, the newest generation that holds a whole state is the best there is. */
async function salvage(text: unknown, source: Source): Promise<Loaded> {
  const empty = { text: undefined, head: NO_HEAD };
  const areas: { area: Area; records: unknown[]; generation: number }[] = [];
  for (const area of ['a', 'b'] as const) {
    const records = await source.storage.read(area, 0, 2);
    areas.push({ area, records, generation: readHeader(unseal('', records[0]))?.generation ?? 0 });
  }
  // A head is written before any record.
  const hasRecords = areas.some(({ records }) => records.some((record) => record !== undefined));
  if (text === undefined && !hasRecords) return empty;
  const damage = { message: `its head is ${text === undefined ? 'missing' : 'altered'}` };
  for (const { area } of areas.sort((a, b) => b.generation - a.generation)) {
    const { saved } = await readArea(area, undefined, source);
    if (saved) return { ...empty, saved, damage };
  }
  return { ...empty, damage };
}

type Found = Pick<Loaded, 'saved' | 'damage'>;

async function readArea(area: Area, head: Head | undefined, source: Source): Promise<Found> {
  const count = head?.count ?? Infinity;
  const first = await replayArea(area, head, count, source, true);
  if (!first.misfit) return first;
  // A change that does not fit spoils the replay. The next one finds it, and the last stops before it.
  const { misfit = first.misfit } = await replayArea(area, head, count, source, false);
  const { saved } = await replayArea(area, undefined, misfit.index, source, true);
  const { cause, index } = misfit;
  const message = `record ${area}${index} makes no sense: ${isError(cause) ? cause.message : cause}`;
  return { saved, damage: { message, cause } };
}

async function replayArea(
  area: Area,
  head: Head | undefined,
  count: number,
  { storage, codec, version }: Source,
  joins: boolean,
): Promise<Found & { misfit?: { index: number; cause: unknown } }> {
  const replay = new Replay(codec, joins);
  const pace = new Pace();
  let header: Header | undefined;
  let page: unknown[] = [];
  let last = '';
  let index = 0;
  const misfit = (cause: unknown): { misfit: { index: number; cause: unknown } } => {
    if (cause instanceof Undecodable) throw cause.cause;
    return { misfit: { index, cause } };
  };

  for (; index < count; index++) {
    if (index % PAGE === 0) page = await storage.read(area, index, Math.min(PAGE, count - index));
    if (pace.isDue) await pace.giveWay();
    const record = page[index % PAGE];
    const body = unseal(last, record);
    if (body === undefined) break;
    last = checksumIn(record as string);
    if (index > 0) {
      try {
        replay.take(body);
      } catch (cause) {
        return misfit(cause);
      }
      continue;
    }
    header = readHeader(body);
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
    return misfit(cause);
  }
  if (index < count)
    return { saved, damage: { message: `record ${area}${index} is missing or altered` } };
  const isEnded = last === head?.last && !replay.isMidway;
  return isEnded
    ? { saved }
    : { saved, damage: { message: `record ${area}${index - 1} is not the last one written` } };
}
