/**
 * Loads groups, and cuts them down to what `--rows` and `--libs` ask for. Memory counts as a row.
 * @param {string[]} names
 * @param {{ rows?: string, libs?: string }} filters
 * @returns {Promise<[string, import('./types.js').Group][]>} The groups with anything left to measure.
 */
export async function selectGroups(names, { rows = '', libs }) {
  const pattern = new RegExp(rows);
  const wanted = libs?.split(',');
  const known = new Set();
  const selected = [];
  for (const name of names) {
    const { default: whole } = await import(`../groups/${name}.js`);
    for (const library of Object.keys(whole.libraries)) known.add(library);
    const libraries = Object.entries(whole.libraries).filter(
      ([library]) => wanted?.includes(library) ?? true,
    );
    const group = {
      ...whole,
      libraries: Object.fromEntries(libraries),
      rows: whole.rows.filter((row) => pattern.test(row.name)),
      memory: pattern.test('memory') ? whole.memory : undefined,
    };
    if (libraries.length > 0 && (group.rows.length > 0 || group.memory))
      selected.push([name, group]);
  }
  const unknown = wanted?.find((library) => !known.has(library));
  if (unknown !== undefined)
    throw new Error(`--libs: "${unknown}" is not one of: ${[...known].join(', ')}`);
  if (selected.length === 0) throw new Error(`--rows: no row matches "${rows}"`);
  return selected;
}
