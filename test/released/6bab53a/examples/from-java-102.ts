import { cursor, Vector } from 'perennial-collections';

const builder = Vector.range(0, 6).toBuilder();
for (const it = cursor(builder); it.hasNext(); ) {
  if (it.next() % 2 === 1) it.remove();
}
builder.build(); // => Vector [0, 2, 4]
