import { hash } from '../../src';

const PRIME = 0x01000193;

/**
 * 2^blocks strings of one length with one hash. For each block it finds two pairs of characters that
 * lead from the same state of the string hash to the same state.
 */
export function collidingStrings(blocks) {
  let strings = [''];
  let state = 3 * blocks;
  for (let block = 0; block < blocks; block++) {
    // Two prefixes whose states agree in the high half; the third character evens out the low one.
    const seen = new Map();
    for (let code = 0; ; code++) {
      const prefix = String.fromCharCode(code % 251, Math.floor(code / 251));
      const after = Math.imul(
        Math.imul(state ^ prefix.charCodeAt(0), PRIME) ^ prefix.charCodeAt(1),
        PRIME,
      );
      const ending = prefix + String.fromCharCode(after & 0xffff);
      const rival = seen.get(after >>> 16);
      seen.set(after >>> 16, ending);
      if (rival === undefined) continue;
      strings = strings.flatMap((text) => [text + rival, text + ending]);
      state = Math.imul(after & ~0xffff, PRIME);
      break;
    }
  }
  if (new Set(strings.map(hash)).size !== 1) throw new Error('These strings do not collide');
  return strings;
}
