import type { Action } from '@reduxjs/toolkit';
import type { SortedList } from 'perennial-collections';
import type { ReactNode } from 'react';
import type { City } from './cities';
import { Population } from './Population';
import { actions } from './store';
import { formatCount } from './text';

interface Props {
  page: City[];
  world: SortedList<City>;
  send: (action: Action) => void;
  warn: (warning?: string) => void;
}

export function Ranking({ page, world, send, warn }: Props): ReactNode {
  if (page.length === 0) return <p className="empty">No city matches.</p>;

  return (
    <table>
      <thead>
        <tr>
          <th>Rank</th>
          <th>City</th>
          <th colSpan={2}>Population</th>
          <th aria-label="Remove" />
        </tr>
      </thead>
      <tbody>
        {page.map((city) => (
          <tr key={city.id}>
            <td className="rank">{formatCount(world.rank(city) + 1)}</td>
            <td>
              <b>{city.name}</b> <span>{city.country}</span>
            </td>
            <td className="count">
              <Population
                city={city}
                warn={warn}
                onCount={(count) => send(actions.recounted([city.id, count]))}
              />
            </td>
            <td className="bar">
              <div style={{ width: `${(100 * city.population) / (page[0].population || 1)}%` }} />
            </td>
            <td>
              <button
                aria-label={`Remove ${city.name}`}
                // The second click of a double click would land on the next city.
                onClick={({ detail }) => detail < 2 && send(actions.removed(city.id))}
              >
                ×
              </button>
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
