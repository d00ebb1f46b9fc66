import { HashMap, HashSet } from 'perennial-collections';

export interface City {
  readonly id: number;
  readonly name: string;
  readonly country: string;
  readonly population: number;
  readonly longitude: number;
  readonly latitude: number;
  /** The name and country, as `searchForm` spells them. */
  readonly searchText: string;
}

export type Cities = HashMap<number, City>;

type Row = [
  id: number,
  name: string,
  country: string,
  population: number,
  longitude: number,
  latitude: number,
];

export async function loadCities(): Promise<Cities> {
  const rows: Row[] = await (await fetch('/cities.json')).json();
  const regions = new Intl.DisplayNames('en', { type: 'region' });
  const countries = HashSet.from(rows.map((row) => row[2])).reduce(
    (names, code) => names.set(code, regions.of(code) ?? code),
    HashMap.empty<string, string>(),
  );
  return HashMap.from(
    rows.map(([id, name, code, population, longitude, latitude]): [number, City] => {
      const country = countries.get(code, code);
      return [
        id,
        {
          id,
          name,
          country,
          population,
          longitude,
          latitude,
          searchText: searchForm(`${name} ${country}`),
        },
      ];
    }),
  );
}

/** Lower case and without accents, so that "sao" finds São Paulo. */
export function searchForm(text: string): string {
  return text
    .normalize('NFD')
    .replace(/\p{Mark}/gu, '')
    .toLowerCase()
    .trim();
}

export function formatCount(count: number): string {
  return count.toLocaleString('en-US');
}
