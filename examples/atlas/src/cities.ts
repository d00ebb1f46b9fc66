import { HashMap } from 'perennial-collections';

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

export const formatCount = (count: number): string => count.toLocaleString('en-US');
