/* Revives state imported into Redux DevTools. One bad value must not fail the whole import. */
import { isPlainObject } from '../../core/kinds.js';
import { collectionNamed } from '../../state/containers/collections.js';
import { decode } from '../../storage/json/decode.js';
import { Names } from '../../storage/json/names.js';
import { OrderedMap } from '../../collections/ordered/ordered-map.js';
import { OrderedSet } from '../../collections/ordered/ordered-set.js';
import { Vector } from '../../collections/vector/vector.js';

export function reviveImport(key: string, value: unknown): unknown {
  const restored = restoreMarker(value);
  return key === '' ? decode(restored, new Names({}), { lenient: true, standIn }) : restored;
}

/** Replaces a collection whose comparator or equivalence is unknown. Items and order are kept. */
function standIn(type: string, items: unknown[]): unknown {
  const shape = collectionNamed(type)?.shape;
  if (shape === 'map') return OrderedMap.from(items as [unknown, unknown][]);
  return shape === 'set' ? OrderedSet.from(items) : Vector.from(items);
}

/**
 * The DevTools' serialiser, jsan, writes errors, regular expressions, symbols and functions as
 * `{ $jsan: letter + text }`. It restores them only after the reviver has run, when it can no longer
 * reach those inside a collection. So they are restored here.
 */
function restoreMarker(value: unknown): unknown {
  if (!isPlainObject(value) || typeof value.$jsan !== 'string') return value;
  const text = value.$jsan.slice(1);
  switch (value.$jsan[0]) {
    case 'e':
      return new Error(text);
    case 'r':
      return restoreRegExp(text);
    case 's':
      return Symbol(text);
    case 'g':
      return Symbol.for(text);
    case 'f':
      return Object.assign(refuseCall.bind(null), { toString: () => text });
    default:
      return value;
  }
}

function restoreRegExp(text: string): RegExp {
  const comma = text.indexOf(',');
  const [flags, source] = [text.slice(0, comma), text.slice(comma + 1)];
  try {
    return new RegExp(source, flags);
  } catch {
    // jsan drops the u flag, without which some patterns are not valid.
    return new RegExp(source, `${flags}u`);
  }
}

function refuseCall(): never {
  throw new TypeError('A function that was imported into the DevTools cannot be called');
}
