/*
 * The most that two lists have in common, in order. Each list is spelled as stretches: nodes that
 * both hold, and runs of one value, which is how `nCopies` looks however it was cut.
 */
import { lastOf } from '../../core/portable.js';
import { searchRange } from '../../sorting/binary-search.js';
import type { Piece, Sequence } from './list-nodes.js';

/** So many elements at `mine` in the first list are the same as those at `theirs` in the second. */
export interface Anchor {
  readonly mine: number;
  readonly theirs: number;
  readonly length: number;
}

/** Copies of a node, or of a value. */
interface Stretch {
  readonly symbol: unknown;
  readonly start: number;
  end: number;
}

/** Anchors, from the last back, which cover `weight` elements and use the first list up to `end`. */
interface Chain {
  readonly weight: number;
  readonly end: number;
  readonly anchor?: Anchor;
  readonly rest?: Chain;
}

/** Counts steps of work, and says whether more may be done. */
export type Allowance = (steps: number) => boolean;

/** A Map would take -0 for 0. */
const NEGATIVE_ZERO = {};

/** Beyond so many rival chains, the least promising are dropped. */
const MOST_CHAINS = 256;

/** The anchors in order; none if finding them takes more than is allowed. */
export function anchorsBetween<T>(a: Sequence<T>, b: Sequence<T>, allows: Allowance): Anchor[] {
  if (a.size < b.size) {
    return anchorsBetween(b, a, allows).map(({ mine, theirs, length }) => ({
      mine: theirs,
      theirs: mine,
      length,
    }));
  }
  const [mine, theirs] = spell([a, b], allows);
  const places = new Map<unknown, Stretch[]>();
  for (const stretch of mine) {
    if (!places.get(stretch.symbol)?.push(stretch)) places.set(stretch.symbol, [stretch]);
  }

  // Both `end` and `weight` ascend: a chain that uses more of the list for less is of no use.
  let chains: Chain[] = [{ weight: 0, end: 0 }];
  for (const wanted of theirs) {
    const offers = places.get(wanted.symbol);
    if (!offers) continue;
    const first = firstPast(chains, offers[0].start) - 1;
    const later = chains.splice(first);
    const grown = later
      .slice(0, firstPast(later, lastOf(offers)!.end))
      .flatMap((chain) => extend(chain, wanted, offers, allows));
    if (!allows(1 + (later.length >> 3))) return [];
    chains.push(...unbeaten([...later, ...grown]));
    if (chains.length > MOST_CHAINS) {
      const promise = ({ weight, end }: Chain): number =>
        weight + Math.min(a.size - end, b.size - wanted.end);
      chains = unbeaten(chains.sort((x, y) => promise(y) - promise(x)).slice(0, MOST_CHAINS / 2));
    }
  }
  const anchors: Anchor[] = [];
  for (let chain = lastOf(chains)!; chain.anchor; chain = chain.rest!) anchors.push(chain.anchor);
  return anchors.reverse();
}

function unbeaten(chains: Chain[]): Chain[] {
  let best = -1;
  return chains
    .sort((x, y) => x.end - y.end || y.weight - x.weight)
    .filter(({ weight }) => weight > best && (best = weight) >= 0);
}

/** The index of the first item that ends after a position. */
function firstPast(items: readonly { end: number }[], position: number): number {
  const order = (x: number, y: number): number => x - y;
  return ~searchRange((i) => items[i].end, position + 0.5, order, 0, items.length);
}

/** The chain with the wanted stretch matched: wholly, and up to each leap that may not pay. */
function extend(chain: Chain, wanted: Stretch, offers: Stretch[], allows: Allowance): Chain[] {
  const grown: Chain[] = [];
  let theirs = wanted.start;
  for (let i = firstPast(offers, chain.end); i < offers.length && theirs < wanted.end; i++) {
    if (!allows(1)) break;
    const mine = Math.max(offers[i].start, chain.end);
    if (mine - chain.end > wanted.end - theirs) grown.push(chain);
    const length = Math.min(offers[i].end - mine, wanted.end - theirs);
    const anchor = { mine, theirs, length };
    chain = { weight: chain.weight + length, end: mine + length, anchor, rest: chain };
    theirs += length;
  }
  return [...grown, chain];
}

/** Opens, a level at a time, each node that only one list holds or that repeats itself. */
function spell<T>(lists: Sequence<T>[], allows: Allowance): Stretch[][] {
  let rows = lists.map((list) => list.pieces);
  const copies = new Map<unknown, { value: unknown } | undefined>();
  const copiedIn = (node: unknown[], height: number): { value: unknown } | undefined => {
    if (!copies.has(node)) {
      const slots = lists[0].slotsOf(node, height);
      const alike = slots.every((slot) => Object.is(slot, slots[0]));
      const below = (): { value: unknown } | undefined =>
        height === 0 ? { value: slots[0] } : copiedIn(slots[0] as unknown[], height - 1);
      copies.set(node, alike ? below() : undefined);
    }
    return copies.get(node);
  };
  const repeats = ({ node, height }: Piece): boolean =>
    lists[0].slotsOf(node, height).some((slot, i, slots) => slot === slots[i + 1]);

  let hasRuns = false;
  const top = Math.max(...rows.flat().map((piece) => piece.height));
  for (let height = top; height > 0; height--) {
    const held = rows.map((row) => new Set(row.map((piece) => piece.node)));
    rows = rows.map((row, side) =>
      row.flatMap((piece) => {
        if (piece.height !== height) return piece;
        const repetitive = repeats(piece);
        hasRuns ||= repetitive;
        const whole = repetitive ? copiedIn(piece.node, height) : held[1 - side].has(piece.node);
        if (whole || !allows(1)) return piece;
        const children = lists[side].childrenOf(piece);
        allows(children.length);
        return children;
      }),
    );
  }

  return rows.map((row, side) => {
    const stretches: Stretch[] = [];
    const add = (item: unknown, start: number, end: number): void => {
      const symbol = Object.is(item, -0) ? NEGATIVE_ZERO : item;
      const last = lastOf(stretches);
      if (last && Object.is(last.symbol, symbol)) last.end = end;
      else stretches.push({ symbol, start, end });
    };
    row.forEach(({ node, height, start }, i) => {
      const end = row[i + 1]?.start ?? lists[side].size;
      const copied = hasRuns && node.length > 0 && copiedIn(node, height);
      if (copied) return add(copied.value, start, end);
      const values = hasRuns && height === 0 && allows(1) ? lists[side].elements(start, end) : [];
      // A leaf in which a run goes on is spelled out, so that the run may be cut anywhere.
      if (!values.some((value, j) => Object.is(value, values[j + 1]))) return add(node, start, end);
      values.forEach((value, j) => add(value, start + j, start + j + 1));
    });
    return stretches;
  });
}
