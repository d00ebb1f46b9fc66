import { checkFunction, wrongType } from '../../core/checks.js';
import { checkEquivalence, type Equivalence } from '../../core/equivalence.js';
import { isPlainObject } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import { structural } from '../../core/structural.js';
import { caseInsensitiveOrder } from '../../sorting/case-insensitive.js';
import { reverseOrder } from '../../sorting/comparators.js';
import type { Comparator } from '../../sorting/natural.js';

/**
 * A class whose instances can be stored. One with a static `fromJSON` is stored as what its
 * `toJSON` returns. Any other is stored as its own enumerable fields, and comes back without a call
 * to its constructor.
 */
export interface StorableClass {
  readonly prototype: object;
  fromJSON?(data: never): unknown;
}

/** Your own comparators, equivalences and classes. Stored data refers to them by these names. */
export interface CodecOptions {
  readonly comparators?: Readonly<Record<string, Comparator<never>>>;
  readonly equivalences?: Readonly<Record<string, Equivalence<never>>>;
  readonly classes?: Readonly<Record<string, StorableClass>>;
}

export type Category = keyof CodecOptions;

/** The registry of a codec's comparators, equivalences and classes, by their stored names. */
export class Names {
  readonly #byName: Record<Category, Map<string, object>> = {
    comparators: new Map<string, object>([
      ['$reverseOrder', reverseOrder()],
      ['$caseInsensitiveOrder', caseInsensitiveOrder],
    ]),
    equivalences: new Map([['$structural', structural]]),
    classes: new Map(),
  };

  constructor(options: CodecOptions) {
    if (!isPlainObject(options) || Object.keys(options).some((key) => !hasOwn(this.#byName, key))) {
      const expected = 'an object with comparators, equivalences or classes';
      throw wrongType('the options', expected, options);
    }
    for (const [category, named = {}] of Object.entries(options) as [Category, unknown][]) {
      if (!isPlainObject(named)) throw wrongType(category, 'an object keyed by name', named);
      for (const [name, value] of Object.entries(named)) {
        if (name.startsWith('$')) throw wrongType('a name', 'free of a leading $', name);
        if (category === 'equivalences') checkEquivalence((value ?? null) as Equivalence<never>);
        else checkFunction(value, `${category}.${name}`);
        this.add(category, name, value as object);
      }
    }
  }

  add(category: Category, name: string, value: object): void {
    this.#byName[category].set(name, value);
  }

  named(category: Category, name: string): object | undefined {
    return this.#byName[category].get(name);
  }

  /** The registered name of an instance's exact class. A superclass does not match. */
  ofClass(instance: object): string | undefined {
    if (this.#byName.classes.size === 0) return undefined;
    const prototype: unknown = Object.getPrototypeOf(instance);
    return this.find('classes', (Class) => (Class as StorableClass).prototype === prototype);
  }

  /** Whether the class of that name is stored through `toJSON` and `fromJSON`. */
  storesItself(name: string | undefined): boolean {
    return name !== undefined && Boolean((this.named('classes', name) as StorableClass).fromJSON);
  }

  /** The first name whose value satisfies `matches`. */
  find(category: Category, matches: (value: object) => boolean): string | undefined {
    for (const [name, value] of this.#byName[category]) if (matches(value)) return name;
    return undefined;
  }
}
