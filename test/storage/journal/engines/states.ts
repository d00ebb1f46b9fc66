/* A run of states that any process or page can make, so that one can check what another saved. */
import { OrderedMap } from '../../../../src';

/** What an engine that stores UTF-8, or C strings, might spoil. */
const AWKWARD = 'é\0\n😀\ud800';

/** Each step rewrites `changed` of the rows, each of about `width` characters, in rotation. */
export function statesOf({ rows, width, changed }) {
  const rowOf = (id, step) => ({ id, text: `${step}${AWKWARD}`.padEnd(width, `${id}-${step} `) });
  const first = {
    step: 0,
    rows: OrderedMap.from(Array.from({ length: rows }, (_, id) => [id, rowOf(id, 0)])),
  };
  const next = (state) => {
    const step = state.step + 1;
    const ids = Array.from({ length: changed }, (_, i) => (step * changed + i) % rows);
    return { step, rows: ids.reduce((map, id) => map.set(id, rowOf(id, step)), state.rows) };
  };
  const at = (step) => {
    let state = first;
    while (state.step < step) state = next(state);
    return state;
  };
  const isWhole = (state) =>
    state.rows instanceof OrderedMap && JSON.stringify(state) === JSON.stringify(at(state.step));
  return { first, next, at, isWhole };
}

export const SMALL = { rows: 50, width: 100, changed: 2 };

/** A change takes two records and the whole state four, and every save or two compacts. */
export const LARGE = { rows: 900, width: 1000, changed: 300 };
