import type { MapChange } from 'perennial-collections';
import type { ReactNode } from 'react';
import { type City, growthOf } from './cities';
import { formatCount } from './text';

export function Changes({ changes }: { changes: MapChange<number, City>[] }): ReactNode {
  const largest = changes.toSorted((a, b) => Math.abs(growthOf(b)) - Math.abs(growthOf(a)));
  return (
    <section className="card changes">
      <h2>Changed since version 0: {formatCount(changes.length)}</h2>
      {changes.length === 0 && <p className="empty">Click a population to change it.</p>}
      {largest.slice(0, 5).map((change) => (
        <p key={change.key} className="change">
          {('value' in change ? change.value : change.previous).name}
          <span className={growthOf(change) > 0 ? 'up' : 'down'}>
            {change.type === 'delete' ? 'removed' : formatCount(growthOf(change))}
          </span>
        </p>
      ))}
    </section>
  );
}
