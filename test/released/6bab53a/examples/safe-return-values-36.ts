import { HashSet, structural } from 'perennial-collections';

const point = { x: 1 };
const [byIdentity, byContent] = [HashSet.of(point), HashSet.from([point], structural)];
point.x = 2;
byIdentity.has(point); // => true
byContent.has(point); // => false
