import { open } from 'node:fs/promises';
import { Vector } from 'perennial-collections';

async function* linesWith(word: string, path: string) {
  const file = await open(path);
  for await (const line of file.readLines()) if (line.includes(word)) yield line;
}

await Vector.fromAsync(linesWith('License', 'LICENSE')); // => Vector ['MIT License']
