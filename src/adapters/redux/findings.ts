/* Results of the serializability check for a run of elements, in a form cached per tree node. */

export type Entry = [name: string, value: unknown];

/** A count of elements with nothing to report, one element to report, or two runs joined. */
export type Findings =
  | number
  | { readonly size: 1; readonly entriesAt: (index: number) => Entry[] }
  | { readonly size: number; readonly left: Findings; readonly right: Findings };

function sizeOf(findings: Findings): number {
  return typeof findings === 'number' ? findings : findings.size;
}

export function joinFindings(left: Findings, right: Findings): Findings {
  const size = sizeOf(left) + sizeOf(right);
  return typeof left === 'number' && typeof right === 'number' ? size : { size, left, right };
}

/** Lists the entries to report, in order. A run with nothing to report is skipped in one step. */
export function listFindings(findings: Findings): Entry[] {
  const entries: Entry[] = [];
  let index = 0;
  for (const pending = [findings]; pending.length > 0;) {
    const next = pending.pop()!;
    if (typeof next === 'number') index += next;
    else if ('left' in next) pending.push(next.right, next.left);
    else entries.push(...next.entriesAt(index++));
  }
  return entries;
}
