/* eslint-disable @typescript-eslint/no-require-imports -- This is the CommonJS consumer. */
const entries = ['', '/arrays', '/json', '/redux', '/journal'].map((path) =>
  require(`perennial-collections${path}`),
);

Promise.all([import('./use.js'), import('perennial-collections')]).then(
  async ([{ use, useJournal }, imported]) => {
    const state = use(...entries);
    await useJournal(entries[4], state);
    const twin = imported.HashMap.from(state).mapValues((value) =>
      imported[value[Symbol.toStringTag]].from(value),
    );
    const equal = state.equals(twin) && twin.equals(state) && state.hashCode() === twin.hashCode();
    console.log(JSON.stringify({ oneCopy: imported.Vector === entries[0].Vector, equal }));
  },
);
