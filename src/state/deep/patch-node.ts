import { checkIndex, wrongType } from '../../core/checks.js';
import { forked, redrafted } from '../../core/drafted.js';
import { isCollection, isObject, isPropertyKey } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { naturalOrder } from '../../sorting/natural.js';
import { tableOfMap } from '../../collections/keyed/base-map.js';
import type { OrderedMap } from '../../collections/ordered/ordered-map.js';
import type { OrderedSet } from '../../collections/ordered/ordered-set.js';
import type { SortedList } from '../../collections/sorted/sorted-list.js';
import { Vector } from '../../collections/vector/vector.js';
import { checkSplice, patch } from '../diff/patch.js';
import type { Splice } from '../diff/diff-lists.js';
import { VECTOR } from '../containers/collections.js';
import { ABSENT, type Container, type Fields, haveSameContents } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { ARRAY, copyOf, MAP, OBJECT, SET, setField } from '../containers/natives.js';
import { isHistory } from '../containers/timeline.js';
import { NativeEntries } from './native-entries.js';

/** Replaces `patch` for a SortedList. Storage passes one that follows the stored order. */
export type SpliceSorted = (list: SortedList<unknown>, splice: Splice<unknown>) => unknown;

/**
 * A container that is being patched. A native one is copied at its first change, and then edited
 * in place. Each method throws if its change does not fit.
 */
export class PatchNode {
  /** The value's Container. An array that takes many splices is held as a Vector until the end. */
  container: Container;
  readonly #base: unknown;
  readonly #spliceSorted: SpliceSorted | undefined;
  #value: unknown;
  /** The editable copy of a native Map or Set, or of an object whose fields are being reordered. */
  #entries: NativeEntries | undefined;
  /** The children that are being patched. The value still holds their old versions. */
  #open: Map<unknown, PatchNode> | undefined;
  /** How many elements the splices have moved so far, in an array. */
  #shifted: number = 0;
  /** Whether a later change may have undone an earlier one, so that the base can be returned. */
  #mayBeRestored: boolean = false;

  constructor(base: unknown, spliceSorted?: SpliceSorted) {
    const container = containerOf(base);
    if (!container) throw new RangeError(`${describe(base)} is not a container`);
    this.container = container;
    this.#base = this.#value = base;
    this.#spliceSorted = spliceSorted;
  }

  open(key: unknown): PatchNode {
    const known = this.#open?.get(key);
    if (known) return known;
    this.#checkEditable();
    const child = new PatchNode(this.get(key), this.#spliceSorted);
    (this.#open ??= new Map()).set(key, child);
    return child;
  }

  get(key: unknown): unknown {
    this.#close(key);
    const child = this.#lookUp(key);
    if (child === ABSENT) throw new RangeError(`${describe(key)} is not present`);
    return child;
  }

  set(key: unknown, child: unknown): void {
    this.#checkEditable();
    if (!Object.is(this.get(key), child)) this.#store(key, child);
  }

  add(key: unknown, child: unknown, { index, beforeField }: Fields): void {
    const { container } = this;
    if (container.shape === 'list') throw new RangeError('A list takes a splice, not an add');
    if (container === OBJECT && !isPropertyKey(key))
      throw wrongType('a key of an object', 'a string, number or symbol', key);
    if (this.#lookUp(key) !== ABSENT) throw new RangeError(`${describe(key)} is already present`);
    if (index !== undefined) this.#insert(index as number, key, child);
    else if (beforeField !== undefined) {
      if (container !== OBJECT) throw new RangeError('Only a field can go before another field');
      this.get(beforeField);
      this.#nativeEntries().insert(this.#nativeEntries().indexOf(beforeField), key, child);
    } else if (container.shape === 'set' && container !== SET)
      this.#value = forked(this.#value as OrderedSet<unknown>).add(key);
    else this.#store(key, child);
  }

  delete(key: unknown): void {
    const { container } = this;
    this.get(key);
    this.#mayBeRestored = true;
    if (container.shape === 'list') this.splice({ index: key, deleteCount: 1, values: [] });
    else if (this.#usesEntries) this.#nativeEntries().delete(key);
    else if (container === OBJECT) delete (this.#writable() as Fields)[key as string];
    else this.#value = container.delete(this.#value, key);
  }

  move(key: unknown, change: Fields): void {
    let { index } = change;
    const { container } = this;
    if (!/^(Object|Array|Vector|(Ordered)?(Map|Set))$/.test(container.name))
      throw new RangeError(`Nothing can be moved in a ${container.name}`);
    const child = this.get(key);
    if (container.shape === 'list') {
      const size = container.size(this.#value);
      checkIndex((index ??= size - 1) as number, size);
      if (index === key) return;
      this.delete(key);
      this.splice({ index, deleteCount: 0, values: [child] });
    } else if (isCollection(this.#value))
      this.#insert((index ?? this.#value.size - 1) as number, key, child);
    else {
      this.delete(key);
      this.add(key, child, change);
    }
  }

  splice(change: Fields): void {
    if (this.container.shape !== 'list' || isHistory(this.container))
      throw new RangeError(`Cannot splice ${describe(this.#value)}`);
    const size = this.container.size(this.#value);
    const splice = checkSplice(change, size);
    this.#closeAll();
    this.#mayBeRestored ||= splice.deleteCount === splice.values.length;
    const isCostly =
      size > LONG_ARRAY && (this.#shifted += size - splice.index) > MAX_SHIFTS * size;
    if (this.container === ARRAY && isCostly)
      [this.container, this.#value] = [VECTOR, Vector.from(this.#value as unknown[])];
    if (this.container === ARRAY) spliceInPlace(this.#writable() as unknown[], splice);
    else if (this.container.placesByValue && this.#spliceSorted)
      this.#value = this.#spliceSorted(this.#value as SortedList<unknown>, splice);
    else this.#value = redrafted(patch(this.#value as Vector<unknown>, [splice]), this.#value);
  }

  /** The container with all its changes, or the base if there were none. */
  finish(): unknown {
    this.#closeAll();
    const base = this.#base;
    if (isCollection(base)) return this.#value;
    const value =
      this.#entries?.finish() ??
      (this.container === VECTOR ? (this.#value as Vector<unknown>).toArray() : this.#value);
    return this.#mayBeRestored && haveSameContents(containerOf(base)!, base, value) ? base : value;
  }

  #checkEditable(): void {
    if (this.container.placesByValue)
      throw new RangeError(`What a ${this.container.name} holds cannot be edited in place`);
  }

  #lookUp(key: unknown): unknown {
    return this.#entries ? this.#entries.get(key) : this.container.get(this.#value, key);
  }

  #store(key: unknown, child: unknown): void {
    const { container } = this;
    if (this.#usesEntries) this.#nativeEntries().set(key, child);
    else if (container === OBJECT || container === ARRAY)
      setField(this.#writable() as Fields, key as string, child);
    else this.#value = container.set(this.#value, key, child);
  }

  #insert(index: number, key: unknown, child: unknown): void {
    const { container } = this;
    if (container === MAP || container === SET)
      return this.#nativeEntries().insert(index, key, child);
    if (!container.name.startsWith('Ordered'))
      throw new RangeError(`A key of ${describe(this.#value)} has no index`);
    this.#value = forked(this.#value as OrderedMap<unknown, unknown>).insert(index, key, child);
  }

  #writable(): unknown {
    const base = this.#base;
    if (this.#value === base)
      this.#value = Array.isArray(base) ? [...base] : copyOf(base as Fields);
    return this.#value;
  }

  get #usesEntries(): boolean {
    return !!this.#entries || this.container === MAP || this.container === SET;
  }

  #nativeEntries(): NativeEntries {
    return (this.#entries ??= new NativeEntries(this.container, this.#value));
  }

  /** Finishes the child that is being patched under this key, if there is one, and stores it. */
  #close(key: unknown): void {
    const open = this.#open;
    if (!open) return;
    // Different keys may be equivalent, such as 1 and '1'. If so, any open child may be the one
    // meant.
    if (!this.#hasNoEquivalent(key) || !this.#hasNoEquivalent(open.keys().next().value))
      return this.#closeAll();
    const child = open.get(key);
    if (!child) return;
    open.delete(key);
    this.#storeFinished(key, child);
    if (open.size === 0) this.#open = undefined;
  }

  #hasNoEquivalent(key: unknown): boolean {
    const { container } = this;
    if (container === OBJECT) return typeof key !== 'number';
    if (container.shape === 'list') return typeof key === 'number';
    return !isCollection(this.#value) || (!isObject(key) && hasDefaultKeys(this.#value));
  }

  #closeAll(): void {
    const open = this.#open;
    this.#open = undefined;
    if (!open) return;
    if (open.size < MANY_OPEN || this.container.shape !== 'map' || !isCollection(this.#value))
      return open.forEach((child, key) => this.#storeFinished(key, child));
    // One builder copies each tree node only once, which makes a long journal open faster.
    this.#value = (this.#value as OrderedMap<unknown, unknown>).edit((builder) =>
      open.forEach((child, key) => {
        const value = child.finish();
        if (value !== child.#base) builder.set(key, value);
      }),
    );
  }

  #storeFinished(key: unknown, child: PatchNode): void {
    const value = child.finish();
    if (value !== child.#base) this.#store(key, value);
  }
}

function hasDefaultKeys(map: object): boolean {
  const { comparator } = map as { comparator?: unknown };
  const table = tableOfMap(map);
  return comparator ? comparator === naturalOrder : !!table && table.equivalence === undefined;
}

/** This many edited children are stored through a builder. For fewer, it costs more than it saves. */
const MANY_OPEN = 32;

/**
 * An array longer than LONG_ARRAY becomes a Vector once its splices have moved it MAX_SHIFTS times
 * over. Lower limits would convert arrays needlessly, and with none many splices would take O(n²).
 */
const MAX_SHIFTS = 64;
const LONG_ARRAY = 10_000;

/** A call with more arguments than this could overflow the stack. */
const MAX_ARGUMENTS = 10_000;

function spliceInPlace(array: unknown[], { index, deleteCount, values }: Splice<unknown>): void {
  if (values.length <= MAX_ARGUMENTS) return void array.splice(index, deleteCount, ...values);
  const rest = array.splice(index).slice(deleteCount);
  for (const part of [values, rest]) for (const value of part) array.push(value);
}
