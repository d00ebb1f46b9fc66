/** Uses every entry point, on any runtime, and throws if one misbehaves. Returns what it made. */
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
