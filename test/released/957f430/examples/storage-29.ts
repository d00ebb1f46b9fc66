import { SortedList } from 'perennial-collections';
import { createCodec } from 'perennial-collections/json';

class Point {
  constructor(readonly x: number) {}
}
const byX = (a: Point, b: Point) => a.x - b.x;
const { parse, stringify } = createCodec({ comparators: { byX }, classes: { Point } });

const points = parse<SortedList<Point>>(stringify(SortedList.from([new Point(2)], byX)));
points.add(new Point(1)); // => SortedList [Point { x: 1 }, Point { x: 2 }]
