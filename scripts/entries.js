/** Each entry point of the package, and its source. */
export const ENTRIES = {
  index: 'src/index.ts',
  arrays: 'src/toolbox/arrays/index.ts',
  json: 'src/storage/json/index.ts',
  journal: 'src/storage/journal/index.ts',
  redux: 'src/adapters/redux/index.ts',
  devtools: 'src/adapters/devtools/index.ts',
};

/** The same, by the names that an application imports. */
export const SOURCES = Object.entries(ENTRIES).map(([name, source]) => ({
  specifier: name === 'index' ? 'perennial-collections' : `perennial-collections/${name}`,
  source,
}));
