/* A console formatter for Chromium and Firefox. It returns JsonML, or null to skip a value. */
import { draftedOf } from '../../core/drafted.js';
import { isError, isObject, tagOf } from '../../core/kinds.js';
import { describe } from '../../core/print.js';
import { type Listing, listingOf, listingOfContainer } from './listing.js';
import { Page, type Row } from './page.js';

/** JsonML: a string, or an array of a tag, its attributes and its children. */
type Markup = string | (Markup | object)[];

/** How many items a collapsed value shows. More would make its line longer and slower to build. */
const PREVIEWED = 5;

const FAINT = { style: 'opacity: 0.65' };
const LIST = { style: 'list-style: none; margin: 0; padding-left: 14px' };

export const FORMATTER = {
  name: 'perennial',

  header(value: unknown): Markup | null {
    if (Page.is(value)) return ['span', FAINT, `[${value.start} … ${value.end - 1}]`];
    const listing = listingToShow(value);
    if (typeof listing === 'string') return ['span', FAINT, listing];
    return listing
      ? ['span', {}, titleOf(listing), ['span', FAINT, ` ${previewOf(listing)}`]]
      : null;
  },

  hasBody(value: unknown): boolean {
    if (Page.is(value)) return true;
    const listing = listingToShow(value);
    return typeof listing === 'object' && listing.size > 0;
  },

  body(value: unknown): Markup {
    const listing = Page.is(value) ? value.listing : listingToShow(value)!;
    if (typeof listing === 'string') return ['span', FAINT, listing];
    try {
      const rows = (Page.is(value) ? value : new Page(listing)).rows();
      return ['ol', LIST, ...rows.map((row): Markup => ['li', {}, ...markupOf(row, listing)])];
    } catch (error) {
      // For example, a builder has changed since the previous page was opened.
      return ['span', FAINT, isError(error) ? error.message : describe(error)];
    }
  },
};

/**
 * The value's listing, a message to show instead, or undefined to leave it to the console. The
 * console calls the formatter for every object, so this must never throw.
 */
function listingToShow(value: unknown): Listing | string | undefined {
  let isDraft = false;
  try {
    const draft = draftedOf(value);
    if (!(isDraft = typeof draft?.snapshot === 'function')) return listingOf(value);
    const snapshot = draft.snapshot() as object;
    return listingOfContainer(snapshot, `Draft of ${tagOf(snapshot)}`);
  } catch {
    return isDraft
      ? 'Draft whose recipe has ended. Log current(draft) to open it later'
      : undefined;
  }
}

function titleOf({ name, size, position }: Listing): string {
  return `${name}(${size})${position === undefined ? '' : ` at ${position}`}`;
}

function previewOf(listing: Listing): string {
  const { size, hasKeys, name } = listing;
  const items = listing.items();
  const parts = Array.from({ length: Math.min(size, PREVIEWED) }, () => {
    const item = items.next().value;
    return hasKeys ? (item as unknown[]).map(briefOf).join(' => ') : briefOf(item);
  });
  if (size > PREVIEWED) parts.push('…');
  return hasKeys || name.includes('Set') ? `{${parts.join(', ')}}` : `[${parts.join(', ')}]`;
}

/** A short description of an item, which reads none of an object's contents. */
function briefOf(value: unknown): string {
  if (!isObject(value)) return describe(value);
  const listing = listingToShow(value);
  if (typeof listing === 'object') return titleOf(listing);
  return tagOf(value) === 'Object' ? '{…}' : tagOf(value);
}

function markupOf(row: Row, { hasKeys, position }: Listing): Markup[] {
  if (row instanceof Page) return [referenceTo(row)];
  const { index, item } = row;
  const suffix = index === position ? ' (present)' : '';
  if (!hasKeys) return [['span', FAINT, `${index}${suffix}: `], referenceTo(item)];
  const [key, value] = item as unknown[];
  return [referenceTo(key), ['span', FAINT, ' => '], referenceTo(value)];
}

/** Lets the console render the value. It rejects a reference to undefined, so that is text. */
function referenceTo(object: unknown): Markup {
  return object === undefined || object === null
    ? ['span', FAINT, `${object}`]
    : ['object', { object }];
}
