import type { KeyboardEvent, ReactNode } from 'react';
import type { City } from './cities';
import { formatCount, parseCount } from './text';

interface Props {
  city: City;
  onCount: (count: number) => void;
  /** Shows a warning, or with no argument takes it away. */
  warn: (warning?: string) => void;
}

/** Enter, or leaving the field, takes what was typed. Escape cancels it. */
export function Population({ city, onCount, warn }: Props): ReactNode {
  const shown = formatCount(city.population);

  function take(input: HTMLInputElement): void {
    const count = parseCount(input.value);
    if (count === undefined)
      warn(`${city.name} is unchanged: "${input.value}" is not a whole number such as 12,500.`);
    else if (count !== city.population) onCount(count);
    input.value = shown;
  }

  function onKeyDown({ key, currentTarget: input }: KeyboardEvent<HTMLInputElement>): void {
    if (key === 'Escape') input.value = shown;
    if (key === 'Escape' || key === 'Enter') input.blur();
  }

  return (
    <input
      key={city.population}
      aria-label={`Population of ${city.name}`}
      inputMode="numeric"
      defaultValue={shown}
      onInput={() => warn()}
      onBlur={(event) => take(event.target)}
      onKeyDown={onKeyDown}
    />
  );
}
