/* Immer revokes its drafts when its own recipe ends, so one that reaches ours is copied out. */
import { isObject } from '../../core/kinds';
import { contentsOf, type Fields } from '../containers/container';
import { containerOf } from '../containers/container-of';
import { MAP, SET } from '../containers/natives';

const IMMER_STATE = /*@__PURE__*/ Symbol.for('immer-state');

/** A snapshot of an Immer draft, and any other value as it is. */
export function withoutImmer<T>(value: T): T {
  const state = isObject(value) && (value[IMMER_STATE] as Fields | undefined);
  if (!state) return value;
  // Some builds of Immer rename these fields. The draft is then copied whole.
  if (state.modified_ === false) return withoutImmer(state.base_ as T);
  const container = value instanceof Map ? MAP : value instanceof Set ? SET : containerOf(value);
  if (!container) return (state.copy_ ?? value) as T;
  const source = (container !== SET && state.copy_) || value;
  const [children, keys] = contentsOf(container, source);
  return container.rebuild(value as never, children.map(withoutImmer), keys as never) as T;
}
