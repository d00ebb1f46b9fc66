import { type ReactNode, useEffect, useRef } from 'react';
import type { Cities, City } from './cities';

const WIDTH = 1200;
const HEIGHT = 560;

function project({ place: [longitude, latitude] }: City): [number, number] {
  return [((longitude + 170) / 355) * WIDTH, ((78 - latitude) / 138) * HEIGHT];
}

const radiusOf = (city: City): number => 5 + Math.min(Math.sqrt(city.population) / 350, 30);

/** Every city is a dot, drawn once. The ones on the page are ringed. */
export function WorldMap({ original, marked }: { original: Cities; marked: City[] }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = canvas.current!.getContext('2d')!;
    context.fillStyle = '#9fe0c070';
    original.forEach((city) => context.fillRect(...project(city), 1.4, 1.4));
  }, [original]);

  return (
    <figure className="card map" role="img" aria-label="A map of the cities">
      <canvas ref={canvas} width={WIDTH} height={HEIGHT} />
      <svg viewBox={`0 0 ${WIDTH} ${HEIGHT}`}>
        {marked.map((city) => {
          const [x, y] = project(city);
          return <circle key={city.id} cx={x} cy={y} r={radiusOf(city)} />;
        })}
      </svg>
    </figure>
  );
}
