/** Uses every entry point but the journal, on any runtime, and throws if one misbehaves. Returns what it made. */
export function use({ HashMap, SortedSet, Vector, seq, unmodifiable }, arrays, json, redux) {
  const state = HashMap.fromObject({
    list: Vector.range(0, 100).reverse().sort(),
    set: SortedSet.of('b', 'a'),
  });
  const back = json.parse(json.stringify(state));
  const facts = {
    'a round trip is equal': back.equals(state),
    'one class serves all entry points':
      back instanceof HashMap && back.get('list') instanceof Vector,
    'classes keep their names':
      [state, state.get('list'), state.get('set'), state.toBuilder()]
        .map((made) => made.constructor.name)
        .join() === 'HashMap,Vector,SortedSet,HashMapBuilder',
    'arrays hash as Vectors do':
      arrays.hashCode(arrays.sort([2, 1])) === Vector.of(1, 2).hashCode(),
    'the Redux options know collections':
      redux.middlewareOptions.serializableCheck.isSerializable(state),
    'pipelines and views work':
      seq(unmodifiable(state.get('list')))
        .drop(99)
        .first() === 99,
    'iterators have the helpers that the runtime has':
      ![].values().take || Vector.of(1, 2).values().take(1).toArray().join() === '1',
  };
  for (const fact in facts) if (!facts[fact]) throw new Error(`Not true: ${fact}`);
  return state;
}

/** Saves what `use` made and then a change to it, and throws unless that comes back. */
export async function useJournal({ keyValueStorage, openJournal }, initial) {
  const items = new Map();
  const storage = keyValueStorage(
    {
      getItem: (key) => items.get(key),
      setItem: (key, text) => items.set(key, text),
      removeItem: (key) => items.delete(key),
    },
    'app',
  );
  const changed = initial.set('list', initial.get('list').push(100));
  const journal = await openJournal(storage, { initial });
  await journal.save(initial);
  await journal.save(changed);
  const { state } = await openJournal(storage, { initial });
  if (!(state instanceof initial.constructor && state.equals(changed)))
    throw new Error('Not true: a journal opens as it was saved');
}
