/**
 * Development aids: a console formatter for collections, and warnings of lost writes in a recipe.
 * @module devtools
 */
import { FORMATTER } from './formatter.js';

export { checkDrafts } from './check-drafts.js';

/**
 * Makes the console show the class, size and elements of collections, builders, views, drafts and
 * histories, once "Custom formatters" is on in the DevTools' settings. A second call does nothing.
 * O(1).
 * @example
 * installFormatters();
 * 'devtoolsFormatters' in globalThis; // => true
 */
export function installFormatters(): void {
  const page = globalThis as { devtoolsFormatters?: { name?: string }[] };
  const formatters = (page.devtoolsFormatters ??= []);
  if (!formatters.some((formatter) => formatter?.name === FORMATTER.name))
    formatters.push(FORMATTER);
}
