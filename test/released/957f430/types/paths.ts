// Paths and conversions, as applications call them.
import {
  deleteIn,
  fromJS,
  getIn,
  type HashMap,
  type HashSet,
  type OrderedMap,
  setIn,
  toJS,
  type ToJS,
  updateIn,
  Vector,
} from 'perennial-collections';
import { typeOf } from './type-of';

type UserId = string & { readonly brand: 'UserId' };
type Cents = number & { readonly brand: 'Cents' };
declare const id: UserId, cents: Cents;

// Generic helpers
interface Page<E> {
  items: Vector<E>;
  rows: readonly E[];
  named: Record<string, E>;
  pair: [E, number];
  current: E;
  draft?: E;
}
export function overElements<E>(page: Page<E>, value: E, index: number, change: (old: E) => E) {
  typeOf(setIn(page, ['items', 0], value)).is<Page<E>>();
  setIn({ items: [value] }, ['items', index], value);
  setIn(page, ['rows', index], value);
  setIn(page, ['named', 'a'], value);
  setIn(page, ['pair', 0], value);
  setIn(page, ['current'], value);
  setIn(page, ['draft'], value);
  setIn(page.items, [0], value);
  updateIn(page, ['items', index], change);
  updateIn(page, ['rows', index], (old) => change(old));
  updateIn(page, ['items'], (items) => items.push(value));
  deleteIn(page, ['items', index]);
  deleteIn(page, ['rows', index]);
  deleteIn(page, ['named', 'a']);
  deleteIn(page, ['draft']);
  const found: E | undefined = getIn(page, ['items', 0]);
  const current: E = getIn(page, ['current']);
  // @ts-expect-error It may be absent.
  const sure: E = getIn(page, ['items', 0]);
  // @ts-expect-error Not an E.
  setIn(page, ['items', 0], 5);
  // @ts-expect-error The field is required.
  deleteIn(page, ['current']);
  return [found, current, sure];
}
export function overKeys<K, V>(state: { byId: HashMap<K, V> }, key: K, value: V): V | undefined {
  setIn(state, ['byId', key], value);
  updateIn(state, ['byId', key], (old) => old ?? value);
  deleteIn(state, ['byId', key]);
  // @ts-expect-error Not a K.
  getIn(state, ['byId', 'a']);
  return getIn(state, ['byId', key]);
}
export const finish = <E extends { done: boolean }>(page: Page<E>) =>
  updateIn(page, ['items', 0], (item) => ({ ...item, done: true }));

// Branded keys, indexes as strings, and paths in variables
declare const state: {
  readonly users: HashMap<UserId, { readonly owes: Cents }>;
  readonly rows: readonly number[];
  readonly log: Vector<string>;
  readonly point: readonly [number, string];
  readonly error: Error;
};
typeOf(getIn(state, ['users', id, 'owes'])).is<Cents | undefined>();
setIn(state, ['users', id, 'owes'], cents);
// @ts-expect-error Any string is no UserId.
getIn(state, ['users', 'kim']);
// @ts-expect-error Any number is no Cents.
setIn(state, ['users', id, 'owes'], 5);
declare const cells: HashMap<{ x: number }, string>;
getIn(cells, [{ x: 1, label: 'a' }]);
typeOf(getIn(state, ['error', 'message'])).is<string>();

typeOf(getIn(state, ['rows', '0'])).is<number | undefined>();
typeOf(getIn(state, ['log', '0'])).is<string | undefined>();
typeOf(getIn(state, ['point', '1'])).is<string>();
updateIn(state, ['rows', '0'], (n) => n + 1);
deleteIn(state, ['log', '0']);
// @ts-expect-error A wrong value.
setIn(state, ['rows', '0'], 'a');
// @ts-expect-error Past the end of the tuple.
getIn(state, ['point', '2']);

declare const path: readonly PropertyKey[], dotted: string;
typeOf(getIn(state, path)).is<unknown>();
typeOf(getIn(state, dotted.split('.'))).is<unknown>();
typeOf(getIn(state, ['users', ...path])).is<unknown>();
typeOf(setIn(state, path, 1)).is<typeof state>();
updateIn(state, path, (value) => typeOf(value).is<unknown>());
deleteIn(state, path);
deleteIn(state, ['users', ...path]);
// @ts-expect-error The steps that are known are checked.
getIn(state, ['usres', ...path]);
export const anywhere = <S>(root: S, value: unknown): S => deleteIn(setIn(root, path, value), path);
const fixed = ['rows', 0] as const;
typeOf(getIn(state, fixed)).is<number | undefined>();
typeOf(getIn(state, [])).is<typeof state>();
getIn(JSON.parse(dotted), path).anything();
updateIn(JSON.parse(dotted), path, (n) => n + 1);

// What the manual lists as checked less
declare const loose: {
  counts: Record<string, number>;
  shape: { kind: 'circle'; radius: number } | { kind: 'dot' };
  user: { name: string; age: number };
};
updateIn(loose, ['counts', 'a'], (n) => n + 1);
updateIn(loose, ['shape', 'radius'], (radius) => radius * 2);
typeOf(getIn(loose, ['shape', 'radius'])).is<number | undefined>();
setIn(loose, ['user', dotted as 'name' | 'age'], 5);

// What a conversion leaves as it is
class Account {
  #balance = 0;
  history = Vector.of(this.#balance);
}
declare class Money {
  parts: number[];
  equals(other: unknown): boolean;
  hashCode(): number;
}
declare class HttpError extends Error {
  tried: Vector<string>;
}
declare class Registry extends Map<string, Vector<number>> {
  register(name: string): void;
}
type Kept =
  | UserId
  | Cents
  | Account
  | Money
  | Error
  | HttpError
  | Registry
  | Uint8Array
  | ArrayBuffer
  | Promise<Vector<number>>
  | WeakMap<object, number>
  | URL
  | Date
  | RegExp
  | (() => void)
  | null
  | undefined;
declare const kept: Vector<Kept>;
typeOf(toJS(kept)).is<Kept[]>();
typeOf(fromJS(kept.toArray())).is<Vector<Kept>>();
typeOf(toJS({ id }).id).is<UserId>();
typeOf(toJS(dotted as unknown)).is<unknown>();
typeOf(fromJS(dotted as unknown)).is<unknown>();

// What it enters
interface Props {
  name: string;
  message: string;
  items: Vector<number>;
  onClick: () => void;
}
declare const props: Props;
typeOf(toJS(props).items).is<number[]>();
fromJS(props).get('name');
typeOf(fromJS({ name: 'a', message: 'b' })).is<OrderedMap<string, string>>();
typeOf(toJS(state).users).is<Map<UserId, { readonly owes: Cents }>>();
typeOf(toJS(state).rows).is<number[]>();
declare const readonlyMap: ReadonlyMap<UserId, ReadonlySet<Vector<Cents>>>;
typeOf(toJS(readonlyMap)).is<Map<UserId, Set<Cents[]>>>();
typeOf(toJS(new Map([[id, Vector.of(1)]]))).is<Map<UserId, number[]>>();
declare const either: Vector<number> | HashSet<string> | null;
typeOf(toJS(either)).is<number[] | Set<string> | null>();
export const listed = <E>(items: Vector<E>): number => toJS({ items }).items.length;

export const copied = <E>(items: E[]): ToJS<E>[] => toJS(items);
declare const handlers: readonly (Vector<number> | (() => void))[];
typeOf(toJS(handlers)).is<(number[] | (() => void))[]>();

// Tuples
typeOf(toJS(state).point).is<[number, string]>();
typeOf(toJS(Vector.of<[UserId, Vector<number>]>())).is<[UserId, number[]][]>();
typeOf(toJS([1, 2, 3, 4, 5] as const)).is<[1, 2, 3, 4, 5]>();
declare const open: readonly [string, number?, ...boolean[]];
typeOf(toJS(open)).is<[string, number?, ...boolean[]]>();
typeOf(fromJS(state.point)).is<Vector<number | string>>();

// Recursive types
type Json = null | boolean | number | string | Json[] | { [key: string]: Json };
type Sum = number | readonly ['+', Sum, Sum];
interface Tree {
  id: UserId;
  children: Vector<Tree>;
}
declare const json: Json, sum: Sum, tree: Tree;
export const sameJson: Json = toJS(json);
export const sameSum: Sum = toJS(sum);
fromJS(json);
fromJS(sum);
typeOf(toJS(tree).children[0]!.children[0]!.id).is<UserId>();
