import type { Action } from '@reduxjs/toolkit';
import type { SortedList } from 'perennial-collections';
import type { ReactNode } from 'react';
import { type City, formatCount } from './cities';
import { actions } from './store';

interface Props {
  page: City[];
  world: SortedList<City>;
  send: (action: Action) => void;
}

export function Ranking({ page, world, send }: Props): ReactNode {
  if (page.length === 0) return <p className="empty">No city matches.</p>;

  function recount({ id, population }: City, input: HTMLInputElement): void {
    const digits = input.value.replace(/[,\s]/g, '');
    const problem = `"${input.value}" is not a whole number of up to ten digits.`;
    input.setCustomValidity(/^\d{1,10}$/.test(digits) ? '' : problem);
    if (input.reportValidity() && Number(digits) !== population)
      send(actions.recounted([id, Number(digits)]));
  }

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
              <input
                key={city.population}
                aria-label={`Population of ${city.name}`}
                inputMode="numeric"
                defaultValue={formatCount(city.population)}
                onBlur={(event) => recount(city, event.target)}
                onKeyDown={(event) => event.key === 'Enter' && event.currentTarget.blur()}
              />
            </td>
            <td className="bar">
              <div style={{ width: `${(100 * city.population) / (page[0].population || 1)}%` }} />
            </td>
            <td>
              <button
                aria-label={`Remove ${city.name}`}
                onClick={() => send(actions.removed(city.id))}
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
