/*
 * A value that shares its parts can be tiny in memory and huge when written out, so a walk that
 * visits every occurrence reports its work to a Budget. A small walk is only counted. Once a walk
 * grows large, the full size of its root is estimated, once, with a memo for shared parts. If that
 * size is over a limit, the walk is stopped before it fills the memory.
 */
import { isObject, tagOf } from '../../core/kinds.js';
import type { Container, Fields } from './container.js';
import { containerOf } from './container-of.js';
import { ARRAY, MAP, SET } from './natives.js';
import { Walk } from './walk.js';

/** A higher limit would accept larger values, but risk running out of memory instead. */
export const MAX_VALUES = 100_000_000;

/** About the longest string that V8 can make. */
const MAX_CHARACTERS = 2 ** 29;

/** An object, a collection or a map entry counts as this many values, besides its contents. */
export const CONTAINER = 8;

/** What a map entry counts as, together with its key and its value. */
export const ENTRY: number = CONTAINER + 2;

/**
 * The share of either limit that a walk may use before the size of its root is estimated: about 100
 * MB of output. A smaller share refuses sooner, but makes more walks pay for the estimate.
 */
const UNCHECKED_SHARE = 1 / 8;

/** Gives the value that the walk visits in place of an object, usually the object itself. */
type Substitute = (object: object) => unknown;

export class Budget {
  #share: number = UNCHECKED_SHARE;
  #values: number = 0;
  #characters: number = 0;

  constructor(
    private readonly root: unknown,
    private readonly refusal: (cause: string) => Error,
    private readonly substitute: Substitute = (object) => object,
  ) {}

  /** Counts work before it is done. Throws the refusal if the whole walk would exceed a limit. */
  spend(values: number, characters: number = 0): void {
    this.#values += values;
    this.#characters += characters;
    if (!exceeds(this.#values, this.#characters, this.#share)) return;
    if (exceeds(this.#values, this.#characters) || isTooLarge(this.root, this.substitute)) {
      throw this.refusal(
        `it is too large: over ${MAX_VALUES} values or ${MAX_CHARACTERS} characters, counting a shared part each time it occurs`,
      );
    }
    this.#share = 1;
  }

  /** Brings the size estimate forward, for memory that the walk uses but `spend` does not count. */
  checkSooner(values: number): void {
    if (this.#share < 1) this.#share -= values / MAX_VALUES;
    this.spend(0);
  }
}

function exceeds(values: number, characters: number, share: number = 1): boolean {
  return values > MAX_VALUES * share || characters > MAX_CHARACTERS * share;
}

function isTooLarge(root: unknown, substitute: Substitute): boolean {
  const walk = new Walk<[values: number, characters: number]>('measure');
  let values = 0;
  let characters = 0;

  const add = (moreValues: number, moreCharacters: number = 0): void => {
    values += moreValues;
    characters += moreCharacters;
    if (exceeds(values, characters)) throw new RangeError('Too large');
  };

  const count = (value: unknown): void => {
    if (typeof value === 'string') characters += value.length;
    else if (isObject(value)) countObject(value);
  };

  const countEntry = (value: unknown, key: unknown): void => {
    count(key);
    count(value);
  };

  const countObject = (object: Fields): void => {
    const known = walk.recall(object);
    if (known) return add(known[0], known[1]);
    const valuesBefore = values;
    const charactersBefore = characters;
    const visited = substitute(object);
    let size = 0;
    walk.descend(object);
    if (visited === object) size = countContents(object);
    else count(visited);
    walk.ascend();
    walk.remember(object, [values - valuesBefore, characters - charactersBefore], size + 1);
  };

  /** Counts everything under the object, and returns its number of direct children. */
  const countContents = (object: Fields): number => {
    const container = containerOf(object) ?? inheritedContainerOf(object);
    if (container && container.shape !== 'fields') {
      const size = container.size(object);
      const isMap = container.shape === 'map';
      add(CONTAINER + size * (isMap ? ENTRY : 1));
      container.forEach(object, isMap ? countEntry : count);
      return size;
    }
    const keys = Object.keys(object);
    add(CONTAINER + keys.length);
    for (const key of keys) countEntry(object[key], key);
    return keys.length;
  };

  try {
    count(root);
  } catch {
    // A limit was exceeded, or there is a cycle or a getter that throws. The caller's own walk will
    // meet those two errors itself, and report them with their path.
  }
  return exceeds(values, characters);
}

/** A subclass of Array, Map or Set is written out with its elements, so they are counted too. */
function inheritedContainerOf(object: object): Container | undefined {
  const tag = tagOf(object);
  return [ARRAY, MAP, SET].find(({ name }) => name === tag);
}
