/*
 * A journal's records hold values that later saves have replaced. The current codec may not know
 * their classes, or may treat two of their keys as equal. OpaqueCodec replays such records without
 * the application's help: it keeps each instance as its text, and compares keys by their text. Only
 * the final state has to be readable by the real codec.
 */
import { isValueObject } from '../../core/equality.js';
import { hash } from '../../core/hash.js';
import { isObject } from '../../core/kinds.js';
import { naturalOrder } from '../../sorting/natural.js';
import type { Fields } from '../../state/containers/container.js';
import { decode } from '../json/decode.js';
import { encode } from '../json/encode.js';
import { TAG } from '../json/format.js';
import { Names } from '../json/names.js';
import type { Parser } from './replay.js';

/** An instance of one of the application's classes, as the text that stores it. */
class Opaque {
  constructor(readonly text: string) {}

  static fromJSON(text: string): Opaque {
    return new this(text);
  }

  toJSON(): string {
    return this.text;
  }
}

/** An instance that has `equals`, so that a path can name it as a key. */
class OpaqueValue extends Opaque {
  equals(other: unknown): boolean {
    return other instanceof OpaqueValue && other.text === this.text;
  }

  hashCode(): number {
    return hash(this.text);
  }
}

export class OpaqueCodec {
  readonly #real: Parser;
  readonly #names = new Names({ classes: { Opaque, OpaqueValue } });
  /** The name of the class that stands in for each of the application's. */
  readonly #standIns = new Map<unknown, string>();
  readonly #keyTexts = new WeakMap<object, string>();

  constructor(real: Parser) {
    this.#real = real;
  }

  parse(text: string): unknown {
    const data = replaceTagged(JSON.parse(text), (tagged) => this.#makeOpaque(tagged));
    return decode(data, this.#names, { inPlace: true });
  }

  /** The text that the real codec would have written for what `parse` gave. */
  realTextOf(value: unknown): string {
    const data = replaceTagged(encode(value, this.#names), (tagged) => {
      const { type, using, data } = tagged;
      if (type === 'instance') return [JSON.parse(data as string)];
      // `#makeOpaque` renamed each comparator and equivalence to `[type, name]`. Undo that.
      if (using !== undefined) tagged.using = JSON.parse(using as string)[1] ?? undefined;
    });
    return JSON.stringify(data);
  }

  #makeOpaque(tagged: Fields): [unknown] | void {
    const { type, using } = tagged;
    if (type === 'instance' || type === 'fields') {
      const data = JSON.stringify(tagged);
      return [{ [TAG]: 1, type: 'instance', using: this.#standInFor(using, data), data }];
    }
    const isSorted = String(type).startsWith('Sorted');
    if (!isSorted && using === undefined) return;
    const name = (tagged.using = JSON.stringify([type, using]));
    const category = isSorted ? 'comparators' : 'equivalences';
    if (!this.#names.named(category, name)) this.#names.add(category, name, this.#ruleFor(type));
  }

  #standInFor(className: unknown, text: string): string {
    if (!this.#standIns.has(className)) {
      let hasEquals = true;
      try {
        hasEquals = isValueObject(this.#real.parse(text));
      } catch {
        // The real codec cannot read this instance, so assume that its class had `equals`.
      }
      this.#standIns.set(className, hasEquals ? 'OpaqueValue' : 'Opaque');
    }
    return this.#standIns.get(className)!;
  }

  /** A stand-in comparator or equivalence. A SortedList's elements all tie, to keep their order. */
  #ruleFor(type: unknown): object {
    const textOf = (key: unknown): string => {
      if (!isObject(key)) return `${typeof key} ${key}`;
      if (!this.#keyTexts.has(key))
        this.#keyTexts.set(key, JSON.stringify(encode(key, this.#names)));
      return this.#keyTexts.get(key)!;
    };
    const compare = (a: unknown, b: unknown): number => naturalOrder(textOf(a), textOf(b));
    if (type === 'SortedList') return () => 0;
    if (type === 'SortedMap' || type === 'SortedSet') return compare;
    return {
      equals: (a: unknown, b: unknown) => compare(a, b) === 0,
      hash: (key: unknown) => hash(textOf(key)),
    };
  }
}

/**
 * Edits JSON data in place, from the root down. `visit` may change a tagged object, or return
 * `[value]` to replace it. A replacement is not visited.
 */
function replaceTagged(data: unknown, visit: (tagged: Fields) => [unknown] | void): unknown {
  if (!isObject(data)) return data;
  const replacement = TAG in data && visit(data);
  if (replacement) return replacement[0];
  for (const key of Object.keys(data))
    if (isObject(data[key]) && key !== '__proto__') data[key] = replaceTagged(data[key], visit);
  return data;
}
