import { tagOf } from '../../core/kinds';

/**
 * 'Array', 'Map' or 'Set' for one of any realm, and for a view of one, which inherits its
 * constructor. An instance of a subclass has none.
 */
export function nativeKindOf(object: object): string | undefined {
  const name = Object.getPrototypeOf(object)?.constructor?.name;
  return ['Array', 'Map', 'Set'].includes(name) && tagOf(object) === name ? name : undefined;
}
