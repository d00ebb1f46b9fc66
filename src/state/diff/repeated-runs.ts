/*
 * Aligns lists in which nodes or values repeat, as they do after `nCopies` and `fill`. Each list is
 * run-length encoded, with a shared node or a repeated value as the symbol. A longest common
 * subsequence of the two encodings is then found by sparse dynamic programming, cut down to a beam
 * search if there are too many candidates.
 */
import { lastOf } from '../../core/portable.js';
import { searchRange } from '../../sorting/binary-search.js';
import type { CommonRun } from './gaps.js';
import { type ListNodes, MIXED, type PlacedNode } from './list-nodes.js';

/** The elements from `start` up to `end`, which are all copies of one node or one value. */
interface Run {
  readonly symbol: unknown;
  readonly start: number;
  end: number;
}

/** A common subsequence, as a linked list from its last run. It reaches `end` in the first list. */
interface Chain {
  readonly covered: number;
  readonly end: number;
  readonly anchor?: CommonRun;
  readonly rest?: Chain;
}

/** Takes a number of steps from a budget, and returns false once the budget is spent. */
export type Allowance = (steps: number) => boolean;

/** The symbol for -0, which a Map would confuse with 0. */
const NEGATIVE_ZERO = {};

/** The width of the beam. More chains find a better alignment, but make each step slower. */
const MAX_CHAINS = 256;

/** The runs of elements that two lists have in common, in order; none if the allowance runs out. */
export function commonRunsOf<T>(a: ListNodes<T>, b: ListNodes<T>, allows: Allowance): CommonRun[] {
  if (a.size < b.size) return commonRunsOf(b, a, allows).map(([j, i, length]) => [i, j, length]);
  const [mine, theirs] = encodeAsRuns([a, b], allows);
  const places = new Map<unknown, Run[]>();
  for (const run of mine) if (!places.get(run.symbol)?.push(run)) places.set(run.symbol, [run]);

  // The chains form a Pareto front, so both `end` and `covered` ascend.
  let chains: Chain[] = [{ covered: 0, end: 0 }];
  for (const wanted of theirs) {
    const candidates = places.get(wanted.symbol);
    if (!candidates) continue;
    const first = firstPast(chains, candidates[0].start) - 1;
    const later = chains.splice(first);
    const grown = later
      .slice(0, firstPast(later, lastOf(candidates)!.end))
      .flatMap((chain) => extend(chain, wanted, candidates, allows));
    if (!allows(1 + (later.length >> 3))) return [];
    chains.push(...paretoFront([...later, ...grown]));
    if (chains.length > MAX_CHAINS) {
      const upperBound = ({ covered, end }: Chain): number =>
        covered + Math.min(a.size - end, b.size - wanted.end);
      chains.sort((x, y) => upperBound(y) - upperBound(x));
      chains = paretoFront(chains.slice(0, MAX_CHAINS / 2));
    }
  }
  const anchors: CommonRun[] = [];
  for (let chain = lastOf(chains)!; chain.anchor; chain = chain.rest!) anchors.push(chain.anchor);
  return anchors.reverse();
}

/** Drops each chain that covers no more than another which ends no later. */
function paretoFront(chains: Chain[]): Chain[] {
  let best = -1;
  return chains
    .sort((x, y) => x.end - y.end || y.covered - x.covered)
    .filter(({ covered }) => covered > best && (best = covered) >= 0);
}

/** The index of the first item that ends after a position. */
function firstPast(items: readonly { end: number }[], position: number): number {
  const order = (x: number, y: number): number => x - y;
  return ~searchRange((i) => items[i].end, position + 0.5, order, 0, items.length);
}

/**
 * Extends a chain by matching `wanted` against the candidates in turn. It also returns the chain as
 * it was before each long jump, since skipping that much of the first list may cost more than it
 * gains.
 */
function extend(chain: Chain, wanted: Run, candidates: Run[], allows: Allowance): Chain[] {
  const grown: Chain[] = [];
  let theirs = wanted.start;
  const first = firstPast(candidates, chain.end);
  for (let i = first; i < candidates.length && theirs < wanted.end; i++) {
    if (!allows(1)) break;
    const mine = Math.max(candidates[i].start, chain.end);
    if (mine - chain.end > wanted.end - theirs) grown.push(chain);
    const length = Math.min(candidates[i].end - mine, wanted.end - theirs);
    const anchor: CommonRun = [mine, theirs, length];
    chain = { covered: chain.covered + length, end: mine + length, anchor, rest: chain };
    theirs += length;
  }
  return [...grown, chain];
}

/** Run-length encodes both lists. It opens only nodes that are unshared or contain repeats. */
function encodeAsRuns<T>(lists: ListNodes<T>[], allows: Allowance): Run[][] {
  let rows = lists.map((list) => list.nodes);
  const soleValues = new Map<unknown, unknown>();
  const soleValueIn = (node: unknown[], height: number): unknown => {
    if (soleValues.has(node)) return soleValues.get(node);
    const slots = lists[0].slotsOf(node, height);
    let value = slots.every((slot) => Object.is(slot, slots[0])) ? slots[0] : MIXED;
    if (height > 0 && value !== MIXED) value = soleValueIn(value as unknown[], height - 1);
    return soleValues.set(node, value).get(node);
  };
  const repeats = ({ node, height }: PlacedNode): boolean =>
    lists[0].slotsOf(node, height).some((slot, i, slots) => slot === slots[i + 1]);

  let hasRuns = false;
  const top = Math.max(...rows.flat().map((placed) => placed.height));
  for (let height = top; height > 0; height--) {
    const held = rows.map((row) => new Set(row.map((placed) => placed.node)));
    rows = rows.map((row, side) =>
      row.flatMap((placed) => {
        if (placed.height !== height) return placed;
        const { node } = placed;
        const repetitive = repeats(placed);
        hasRuns ||= repetitive;
        const whole = repetitive ? soleValueIn(node, height) !== MIXED : held[1 - side].has(node);
        if (whole || !allows(1)) return placed;
        const children = lists[side].childrenOf(placed);
        allows(children.length);
        return children;
      }),
    );
  }

  return rows.map((row, side) => {
    const runs: Run[] = [];
    const add = (item: unknown, start: number, end: number): void => {
      const symbol = Object.is(item, -0) ? NEGATIVE_ZERO : item;
      const last = lastOf(runs);
      if (last && Object.is(last.symbol, symbol)) last.end = end;
      else runs.push({ symbol, start, end });
    };
    row.forEach(({ node, height, start }, i) => {
      const end = row[i + 1]?.start ?? lists[side].size;
      const sole = hasRuns && node.length > 0 ? soleValueIn(node, height) : MIXED;
      if (sole !== MIXED) return add(sole, start, end);
      const values = hasRuns && height === 0 && allows(1) ? lists[side].elements(start, end) : [];
      // A leaf with repeats is split into its values, so that a run can be cut anywhere.
      if (!values.some((value, j) => Object.is(value, values[j + 1]))) return add(node, start, end);
      values.forEach((value, j) => add(value, start + j, start + j + 1));
    });
    return runs;
  });
}
