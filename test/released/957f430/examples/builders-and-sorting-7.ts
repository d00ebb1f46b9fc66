import { HashMap, Vector } from 'perennial-collections';

const builder = Vector.builder<number>().push(3, 1, 2);
const before = builder.build();
builder.sort().pop(); // => 3
builder.build(); // => Vector [1, 2]
before; // => Vector [3, 1, 2]

const squares = HashMap.empty<number, number>().edit((map) => {
  for (let n = 1; n <= 3; n++) map.set(n, n * n);
});
squares; // => HashMap {1 => 1, 2 => 4, 3 => 9}
