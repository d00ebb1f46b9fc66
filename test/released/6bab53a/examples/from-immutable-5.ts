import { HashMap, updateIn, Vector } from 'perennial-collections';

const state = HashMap.fromObject({ todos: Vector.of('Sweep') });
updateIn(state, ['todos'], (todos = Vector.empty()) => todos.push('Dust')); // => HashMap {'todos' => Vector ['Sweep', 'Dust']}
