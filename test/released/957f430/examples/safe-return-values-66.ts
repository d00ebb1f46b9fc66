import { synchronized, Vector } from 'perennial-collections';

const log = synchronized(Vector.empty<string>());
const append = (line: Promise<string>) => log.update(async (lines) => lines.push(await line));

await Promise.all([append(Promise.resolve('a')), append(Promise.resolve('b'))]);
log.get(); // => Vector ['a', 'b']
