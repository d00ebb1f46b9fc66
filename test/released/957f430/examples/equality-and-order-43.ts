import { caseInsensitiveOrder, chained, comparing, nullsLast, Vector } from 'perennial-collections';

const shortFirst = chained(
  comparing((word: string) => word.length),
  caseInsensitiveOrder,
);
Vector.of('B', null, 'cc', 'a').sort(nullsLast(shortFirst)); // => Vector ['a', 'B', 'cc', null]
