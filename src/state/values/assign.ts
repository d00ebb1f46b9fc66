import { wrongType } from '../../core/checks.js';
import { undrafted } from '../../core/drafted.js';
import { isPlainObject } from '../../core/kinds.js';
import type { Fields } from '../containers/container.js';
import { copyOf, fieldNamesOf, OBJECT, setField } from '../containers/natives.js';
import type { FieldsOf } from './record-types.js';

/**
 * Returns a copy of a plain object with these fields set, or the object itself if nothing would
 * change. Unlike a spread, it does not compile with an unknown field or a wrong value.
 * O(fields of both).
 * @example assign({ id: 1, done: false }, { done: true }); // => { id: 1, done: true }
 */
export function assign<T extends object, F extends Partial<T>>(
  object: T,
  fields: FieldsOf<T, F>,
): T;
export function assign(object: unknown, fields: unknown): unknown {
  if (!isPlainObject(object)) throw wrongType('the record', 'a plain object', object);
  if (!isPlainObject(fields)) throw wrongType('the fields', 'a plain object', fields);
  let copy: Fields | undefined;
  for (const name of fieldNamesOf(fields)) {
    const [old, value] = [OBJECT.get(object, name), fields[name]];
    if (!Object.is(undrafted(old), undrafted(value)))
      setField((copy ??= copyOf(object)), name, value);
  }
  return copy ?? object;
}
