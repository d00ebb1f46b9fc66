/* Native arrays as text, as in Java's `Arrays`. */
import { checkAllocation } from '../../core/checks.js';
import { ascend, descend, guardStack } from '../../core/depth.js';
import { isNative, isObject, isPlainObject } from '../../core/kinds.js';
import { Memo } from '../../core/memo.js';
import { hasOwn } from '../../core/portable.js';
import { print } from '../../core/print.js';
import { type AnyArray, checkArray, isAnyArray } from './check.js';

/** Longer text is refused before it fills the memory. */
const MAX_TEXT = 250_000_000;

/** How many short texts are joined at once. More would make fewer strings, but a larger array. */
const BATCH = 1024;

type TextOf = (value: unknown) => string;

/**
 * Returns all the elements as text in Java's form, with strings unquoted. O(n).
 * @throws RangeError if the text would pass 250 million characters.
 * @example toString([1, 'two']); // => '[1, two]'
 */
export function toString(array: AnyArray): string {
  return guardStack(() => `[${join(checkArray(array), ', ', elementText())}]`);
}

/**
 * Returns all the elements as text in Java's form, with nested arrays in that form too.
 * O(the length of the text).
 * @throws RangeError if the text would pass 250 million characters.
 * @example deepToString([1, [2, [3]]]); // => '[1, [2, [3]]]'
 */
export function deepToString(array: AnyArray): string {
  const text = elementText();
  const deepText: TextOf = remembering((value) =>
    isAnyArray(value) ? `[${join(value, ', ', deepText)}]` : text(value),
  );
  return guardStack(() => deepText(checkArray(array)));
}

function elementText(): TextOf {
  // `stringOf` gives what `String` does, which would take exponential time on arrays that share
  // parts.
  const open = new Set<unknown>();
  const stringOf: TextOf = remembering((value) => {
    if (!Array.isArray(value) || !isNative(value, 'Array') || hasOwn(value, 'toString'))
      return String(value);
    open.add(value);
    const text = join(value, ',', (item) =>
      item === null || item === undefined || open.has(item) ? '' : stringOf(item),
    );
    open.delete(value);
    return text;
  });
  return remembering((value) =>
    isPlainObject(value) && !hasOwn(value, 'toString') ? print(value) : stringOf(value),
  );
}

function remembering(textOf: TextOf): TextOf {
  const memo = new Memo<string>();
  return (value) => {
    if (!isObject(value)) return String(value);
    const known = memo.recall(value);
    if (known !== undefined) return known;
    const text = textOf(value);
    return memo.remember(value, text, text.length + 1);
  };
}

/** Short texts are copied a batch at a time. Long ones are linked by `+`, which copies nothing. */
function join(array: AnyArray, separator: string, textOf: TextOf): string {
  checkAllocation(array.length);
  descend();
  try {
    let text = '';
    let batch: string[] = [];
    let length = 0;
    for (let i = 0; i < array.length; i++) {
      const part = textOf(array[i]);
      length += part.length + separator.length;
      if (length > MAX_TEXT) {
        throw new RangeError(`The text would be over the limit of ${MAX_TEXT} characters`);
      }
      if (part.length < BATCH && batch.length < BATCH) batch.push(part);
      else {
        text += [...batch, ''].join(separator) + part;
        batch = [''];
      }
    }
    return text + batch.join(separator);
  } finally {
    ascend();
  }
}
