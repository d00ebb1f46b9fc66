/*
 * A value that shares its parts can be tiny in memory and vast when written out. A walk that
 * visits every occurrence reports its work here. Small walks only count. One that grows large has
 * its root weighed once, each shared part being read once, and is stopped before it fills the memory.
 */
import { MAX_DEPTH } from './depth';
import { isCollection, isObject, tagOf } from './kinds';

export const MAX_VALUES = 100_000_000;

/** About the longest string that V8 can make. */
export const MAX_CHARACTERS = 2 ** 29;

/** What an object, a collection or a map's entry counts for, beside the values in it. */
export const CONTAINER = 8;

/** An entry, its key and its value. */
export const ENTRY: number = CONTAINER + 2;

/** The share of either limit that a walk may use before its root is weighed. */
const UNWEIGHED = 1 / 32;

/** A part with fewer values is quicker to read again than to remember. */
const WORTH_REMEMBERING = 64;

/** What the walk visits in place of an object: usually the object itself. */
export type Substitute = (object: object) => unknown;

export class Budget {
  readonly #root: unknown;
  readonly #refusal: (cause: string) => Error;
  readonly #substitute: Substitute;
  #share: number = UNWEIGHED;
  #values: number = 0;
  #characters: number = 0;

  constructor(
    root: unknown,
    refusal: (cause: string) => Error,
    substitute: Substitute = (object) => object,
  ) {
    this.#root = root;
    this.#refusal = refusal;
    this.#substitute = substitute;
  }

  /** Call it before the work. Throws the refusal if the whole walk would pass a limit. */
  spend(values: number, characters: number = 0): void {
    this.#values += values;
    this.#characters += characters;
    if (!exceeds(this.#values, this.#characters, this.#share)) return;
    this.#share = 1;
    if (exceeds(this.#values, this.#characters) || isTooHeavy(this.#root, this.#substitute)) {
      throw this.#refusal(
        `it is too large: over ${MAX_VALUES} values or ${MAX_CHARACTERS} characters, counting a shared part each time it occurs`,
      );
    }
  }

  /** Throws if `spend` would, and spends nothing: for a copy that is made ahead of the walk. */
  foresee(values: number): void {
    this.spend(values);
    this.#values -= values;
  }
}

function exceeds(values: number, characters: number, share: number = 1): boolean {
  return values > MAX_VALUES * share || characters > MAX_CHARACTERS * share;
}

function isTooHeavy(root: unknown, substitute: Substitute): boolean {
  const weights = new Map<object, [values: number, characters: number]>();
  let values = 0;
  let characters = 0;

  const add = (moreValues: number, moreCharacters: number = 0): void => {
    values += moreValues;
    characters += moreCharacters;
    if (exceeds(values, characters)) throw new RangeError('Too heavy');
  };

  const weigh = (value: unknown, depth: number): void => {
    if (typeof value === 'string') characters += value.length;
    if (!isObject(value)) return;
    const known = weights.get(value);
    if (known) return add(known[0], known[1]);
    if (depth > MAX_DEPTH) throw new RangeError('Too deep');
    const valuesBefore = values;
    const charactersBefore = characters;
    const visited = substitute(value);
    if (visited === value) weighContents(value, depth + 1);
    else weigh(visited, depth + 1);
    if (values - valuesBefore >= WORTH_REMEMBERING)
      weights.set(value, [values - valuesBefore, characters - charactersBefore]);
  };

  const weighContents = (object: Record<string, unknown>, depth: number): void => {
    if (Array.isArray(object)) {
      add(CONTAINER + object.length);
      for (let i = 0; i < object.length; i++) weigh(object[i], depth);
      return;
    }
    const kind = isCollection(object) ? object[Symbol.toStringTag] : tagOf(object);
    if (isCollection(object) || kind === 'Map' || kind === 'Set') {
      const items = object as unknown as Map<unknown, unknown>;
      const isMap = kind.endsWith('Map');
      add(CONTAINER + items.size * (isMap ? ENTRY : 1));
      items.forEach((value, key) => {
        if (isMap) weigh(key, depth);
        weigh(value, depth);
      });
      return;
    }
    const keys = Object.keys(object);
    add(CONTAINER + keys.length);
    for (const key of keys) {
      characters += key.length;
      weigh(object[key], depth);
    }
  };

  try {
    weigh(root, 0);
  } catch {
    // Past a limit, or at a cycle or a getter that throws, which the walk reports with its path.
  }
  return exceeds(values, characters);
}
