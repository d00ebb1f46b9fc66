/* Reads paths such as ["index", "Vector", "prototype", "get"], and prints those that the package lacks. */
import { readFileSync } from 'node:fs';
import { seq } from 'perennial-collections';
import { JournalDamagedError } from 'perennial-collections/journal';

/** The classes that are exported as types only. */
const HIDDEN = { Seq: seq([]).constructor };

/** The classes with a field that only an instance has. */
const SAMPLED = { JournalDamagedError: { prototype: new JournalDamagedError('') } };

const keyOf = (name) => Symbol[/^\[Symbol\.(\w+)\]$/.exec(name)?.[1]] ?? name;

for (const [entry, ...names] of JSON.parse(readFileSync(process.argv[2], 'utf8'))) {
  const exported = await import(`perennial-collections${entry === 'index' ? '' : `/${entry}`}`);
  const keys = names.map(keyOf);
  const owner = keys
    .slice(0, -1)
    .reduce((object, key) => object?.[key], { ...HIDDEN, ...exported, ...SAMPLED });
  if (!(keys.at(-1) in Object(owner))) console.log([entry, ...names].join('.'));
}
