import { UndoHistory } from 'perennial-collections';

const history = UndoHistory.of('', { limit: 100 }).commit('H').amend('Hi').commit('Hi!');
history.undo(); // => UndoHistory ['', 'Hi', 'Hi!'] at 1
history.undo().commit('Hi?').canRedo; // => false
