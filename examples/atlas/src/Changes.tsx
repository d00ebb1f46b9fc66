import { type MapChange, reverseOrder, Vector } from 'perennial-collections';
import type { ReactNode } from 'react';
import { type City, formatCount } from './cities';

const SHOWN = 5;

export function Changes({ changes }: { changes: MapChange<number, City>[] }): ReactNode {
  const largest = Vector.from(changes)
    .map((change) => ({
      city: change.type === 'delete' ? change.previous : change.value,
      gone: change.type === 'delete',
      growth:
        ('value' in change ? change.value.population : 0) -
        ('previous' in change ? change.previous.population : 0),
    }))
    .sortBy(({ growth }) => Math.abs(growth), reverseOrder())
    .slice(0, SHOWN);

  return (
    <section className="card changes">
      <h2>Changed since version 0: {formatCount(changes.length)}</h2>
      {largest.isEmpty() && <p className="empty">Click a population to change it.</p>}
      <ul>
        {largest.map(({ city, gone, growth }) => (
          <li key={city.id}>
            {city.name}
            <span className={growth < 0 ? 'down' : 'up'}>
              {gone ? 'removed' : `${growth < 0 ? '−' : '+'}${formatCount(Math.abs(growth))}`}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}
