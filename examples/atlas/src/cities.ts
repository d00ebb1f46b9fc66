import { HashMap, type MapChange } from 'perennial-collections';

export interface City {
  readonly id: number;
  readonly name: string;
  readonly country: string;
  readonly population: number;
  readonly place: readonly [longitude: number, latitude: number];
}

export type Cities = HashMap<number, City>;

export async function fetchCities(): Promise<Cities> {
  const cities: City[] = await (await fetch('/cities.json')).json();
  return HashMap.from(cities.map((city) => [city.id, city]));
}

export const growthOf = (change: MapChange<number, City>): number =>
  ('value' in change ? change.value.population : 0) -
  ('previous' in change ? change.previous.population : 0);
