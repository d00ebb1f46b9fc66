/*
 * The diff of two Vectors or two SortedLists. Insertions and deletions shift the indices, so tree
 * nodes are aligned by identity, not by position. Only the gaps between shared nodes are opened, a
 * level at a time, down to the elements. A node that occurs many times, as in `nCopies`, can be
 * matched at the wrong place, so a long result is checked by repeated-runs.ts.
 */
import { checkAllocation } from '../../core/checks.js';
import { lastOf } from '../../core/portable.js';
import { WIDTH } from '../../core/width.js';
import { align } from './align.js';
import { cheaperOf, deletedBy, type Gap, gapsAround, insertedBy } from './gaps.js';
import { type ListNodes, type PlacedNode, unreadRange } from './list-nodes.js';
import { type Allowance, commonRunsOf } from './repeated-runs.js';

/** A change to a Vector or a SortedList. Its index assumes that the earlier splices have been made. */
export interface Splice<T> {
  readonly index: number;
  readonly deleteCount: number;
  readonly values: readonly T[];
}

/** Neighbouring nodes, which hold the elements `from` up to `to`. */
interface Span {
  readonly nodes: PlacedNode[];
  readonly from: number;
  readonly to: number;
}

/** Finding and applying one gap takes about as long as reading this many nodes or elements. */
const STEPS_PER_GAP = 32;

/** Turns gaps into splices, by reading their new elements from the list that they lead to. */
export function splicesOf<T>(gaps: Gap[], after: Pick<ListNodes<T>, 'elements'>): Splice<T>[] {
  return gaps.map(([i, iEnd, j, jEnd]) => {
    checkAllocation(jEnd - j);
    return { index: j, deleteCount: iEnd - i, values: after.elements(j, jEnd) };
  });
}

/**
 * The gaps between the elements that two lists have in common. O(changes × log n) if they are
 * related.
 * @param steps About how many nodes and elements it may read. If they run out, the result is
 * undefined.
 */
export function diffLists<T>(before: ListNodes<T>, after: ListNodes<T>): Gap[];
export function diffLists<T>(
  before: ListNodes<T>,
  after: ListNodes<T>,
  steps: number,
): Gap[] | undefined;
export function diffLists<T>(
  before: ListNodes<T>,
  after: ListNodes<T>,
  steps: number = Infinity,
): Gap[] | undefined {
  const allows: Allowance = (count) => (steps -= count) >= 0;
  const whole = ({ nodes, size }: ListNodes<T>): Span => ({ nodes, from: 0, to: size });
  const gaps = gapsIn(before, after, [[whole(before), whole(after)]], allows);
  if (steps < 0) return undefined;

  // Only elements that were both deleted and inserted could have been kept instead.
  const avoidable = Math.min(insertedBy(gaps), deletedBy(gaps));
  if (avoidable <= 4 * gaps.length + 8) return gaps;
  let spare = Math.min(WIDTH * avoidable + 2 ** 14, 2 ** 21);
  const runs = commonRunsOf(before, after, (count) => (spare -= count) >= 0 && allows(count));
  const coarse = gapsAround(runs, [0, before.size, 0, after.size]);
  // The runs are exact only to within a few leaves at each gap, so they may yet turn out better.
  if (runs.length === 0 || insertedBy(coarse) >= insertedBy(gaps) + 4 * WIDTH * coarse.length)
    return gaps;
  const spans = coarse.map(([i, iEnd, j, jEnd]) => [unreadSpan(i, iEnd), unreadSpan(j, jEnd)]);
  const refined = gapsIn(before, after, spans, allows);
  return steps < 0 ? gaps : cheaperOf(gaps, refined);
}

/** The gaps within pairs of spans. They are incomplete if the allowance runs out. */
function gapsIn<T>(
  before: ListNodes<T>,
  after: ListNodes<T>,
  pairs: Span[][],
  allows: Allowance,
): Gap[] {
  const gaps: Gap[] = [];
  const add = (...gap: Gap): void => {
    const last = lastOf(gaps);
    // Gaps that touch are joined, so that the neighbours of each are elements that both lists hold.
    if (last?.[3] === gap[2]) [last[1], last[3]] = [gap[1], gap[3]];
    else if (allows(STEPS_PER_GAP)) gaps.push(gap);
  };

  const alignNodes = (a: Span, b: Span): void => {
    if (!allows(a.nodes.length + b.nodes.length)) return;
    const [olds, news] = [a, b].map(({ nodes }) => nodes.map(({ node }) => node));
    const offsets = [a, b].map(({ nodes }) => nodes.map(({ start }) => start));
    for (const [i, iEnd, j, jEnd] of align(olds, news, offsets))
      refine(part(a, i, iEnd), part(b, j, jEnd));
  };

  const refine = (a: Span, b: Span): void => {
    const shorter = Math.min(a.to - a.from, b.to - b.from);
    if (shorter === 0) return add(a.from, a.to, b.from, b.to);
    const height = [...a.nodes, ...b.nodes].reduce((most, { height }) => Math.max(most, height), 0);
    if (!allows(height > 0 ? 0 : shorter)) return;
    if (height > 0)
      return alignNodes(opened(before, a, height, shorter), opened(after, b, height, shorter));
    const [olds, oldIndexOf] = elementsOf(before, a, shorter);
    const [news, indexOf] = elementsOf(after, b, shorter);
    for (const [i, iEnd, j, jEnd] of align(olds, news))
      add(oldIndexOf(i), oldIndexOf(iEnd), indexOf(j), indexOf(jEnd));
  };

  for (const [a, b] of pairs) alignNodes(a, b);
  return gaps;
}

function unreadSpan(from: number, to: number): Span {
  return { nodes: from < to ? [unreadRange(from)] : [], from, to };
}

function part({ nodes, to }: Span, i: number, end: number): Span {
  return { nodes: nodes.slice(i, end), from: nodes[i]?.start ?? to, to: nodes[end]?.start ?? to };
}

/** This many nodes are opened at each end of any span. Opening more would find more shared ones. */
const ALWAYS_OPENED = 32;

/**
 * Replaces the nodes of one height by their children. Nodes more than `reach` elements from both
 * ends are never read, which keeps deleting a long range O(log n). What survived there counts as
 * new.
 */
function opened<T>(
  list: ListNodes<T>,
  { nodes, from, to }: Span,
  height: number,
  reach: number,
): Span {
  const next: PlacedNode[] = [];
  nodes.forEach((placed, i) => {
    const isNearEnd =
      Math.min(i, nodes.length - 1 - i) < ALWAYS_OPENED ||
      Math.min(placed.start - from, to - placed.start) <= reach;
    if (placed.height < height) next.push(placed);
    else if (isNearEnd) next.push(...list.childrenOf(placed));
    else next.push(unreadRange(placed.start));
    checkAllocation(next.length * WIDTH);
  });
  return { nodes: next, from, to };
}

/**
 * The elements of a span, and the list index of each. If the span is far longer than `shorter`, one
 * placeholder stands for its middle.
 */
function elementsOf<T>(
  list: ListNodes<T>,
  { from, to }: Span,
  shorter: number,
): [unknown[], (i: number) => number] {
  const reach = shorter + 4 * WIDTH;
  if (to - from <= 2 * reach) return [list.elements(from, to), (i) => from + i];
  return [
    [...list.elements(from, from + reach), {}, ...list.elements(to - reach, to)],
    (i) => (i <= reach ? from + i : to - (2 * reach + 1 - i)),
  ];
}
