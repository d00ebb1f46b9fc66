import { Builder } from './builder.js';
import { wrongType } from './checks.js';
import { Collection } from './collection.js';
import { isCollection, isObject } from './kinds.js';

/** Like `wrongType`, but says so if the value comes from another loaded copy of the library. */
export function wrongKind(name: string, expected: string, value: unknown): TypeError {
  const isKnown =
    isCollection(value) || (isObject(value) && `${value[Symbol.toStringTag]}`.endsWith('Builder'));
  const isForeign = isKnown && !(value instanceof Collection || value instanceof Builder);
  if (isForeign) expected += ' made by this copy of the library';
  return wrongType(name, expected, value);
}
