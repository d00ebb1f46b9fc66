import { seq, Vector } from 'perennial-collections';

function* naturals() {
  for (let n = 1; ; n++) yield n;
}

const oddSquares = seq(naturals()).map((n) => n * n).filter((n) => n % 2 === 1);
oddSquares.take(4).to(Vector); // => Vector [1, 9, 25, 49]

const prices = seq([3, 5, 4, 8]);
prices.window(2).map(([before, after]) => after - before).toArray(); // => [ 2, -1, 4 ]
prices.scan((total, price) => total + price, 0).chunk(3).toArray(); // => [ [ 3, 8, 12 ], [ 20 ] ]
