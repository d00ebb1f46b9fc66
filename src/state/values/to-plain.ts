/* Deep conversion to plain objects and arrays, which copies only the parts that need it. */
import { checkAllocation } from '../../core/checks.js';
import { guardStack } from '../../core/depth.js';
import { undrafted } from '../../core/drafted.js';
import { isObject, isPropertyKey } from '../../core/kinds.js';
import { hasOwn } from '../../core/portable.js';
import { describe } from '../../core/print.js';
import { isLiveView } from '../../toolbox/shared/view.js';
import { LIST_VIEW } from '../../toolbox/views/list-methods.js';
import { contentsOf, type Fields } from '../containers/container.js';
import { containerOf } from '../containers/container-of.js';
import { ARRAY, OBJECT, setField } from '../containers/natives.js';
import { type Via, Walk } from '../containers/walk.js';
import type { ToPlain } from './record-types.js';

/**
 * Converts a value to the containers that JSON has: each map to an object, and each list and set to
 * an array. A leaf, and any part that is plain already, is kept, but a view is copied. O(n).
 * @throws TypeError if a key is not a property key, or two keys such as `1` and `'1'` collide.
 * @example toPlain(HashMap.from([['ids', HashSet.of(1)]])); // => { ids: [ 1 ] }
 */
export function toPlain<T>(value: T): ToPlain<T> {
  return guardStack(() => convert(value, new Walk('convert')) as ToPlain<T>);
}

function convert(value: unknown, walk: Walk, step?: unknown, via?: Via): unknown {
  const parent = undrafted(value) as object;
  const container = containerOf(parent);
  if (!container) return value;
  const known = walk.recall(parent);
  if (known) return known;
  walk.enter(step, via);
  walk.descend(parent);
  if (container !== OBJECT) checkAllocation(container.size(parent));
  const { shape } = container;
  const [children, keys] = contentsOf(container, parent);
  let isPlain = container === OBJECT || (container === ARRAY && !isProxied(parent));
  for (let i = 0; i < children.length; i++) {
    const child = children[i];
    if (!isObject(child)) continue;
    const childStep = shape === 'set' ? i : keys[i];
    children[i] = convert(child, walk, childStep, shape === 'map' ? 'value' : 'field');
    isPlain &&= children[i] === child;
  }
  let result: unknown = children;
  if (isPlain) result = parent;
  else if (shape === 'map') result = objectOf(keys, children, walk);
  else if (shape === 'fields')
    result = OBJECT.rebuild(parent as Fields, children, keys as PropertyKey[]);
  walk.ascend();
  return walk.leave(walk.remember(parent, result, children.length + 1));
}

/** A view may change later, and neither it nor an adapter's lazy array can be sent to a worker. */
function isProxied(array: object): boolean {
  return isLiveView(array) || Reflect.get(array, LIST_VIEW) === true;
}

function objectOf(keys: unknown[], children: unknown[], walk: Walk): Fields {
  const object: Fields = {};
  keys.forEach((key, i) => {
    if (!isPropertyKey(key)) throw walk.error(`the key ${describe(key)} cannot name a field`);
    if (hasOwn(object, key))
      throw walk.error(`the key ${describe(key)} names the same field as another`);
    setField(object, key, children[i]);
  });
  return object;
}
