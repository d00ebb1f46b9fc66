/* What the check found in a run of elements, in a form that can be remembered for each node. */

export type Entry = [name: string, value: unknown];

/** A number is that many elements with nothing to report. */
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

/** The entries to report, in order. It passes over each sound run in one step. */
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
