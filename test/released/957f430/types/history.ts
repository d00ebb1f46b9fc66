// Compiled against the packed package, never run.
import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import {
  type Change,
  diffDeep,
  type Draft,
  getIn,
  patchDeep,
  produce,
  setIn,
  toJS,
  toPlain,
  UndoHistory,
  updateIn,
  Vector,
} from 'perennial-collections';
import { typeOf } from './type-of';

interface Doc {
  readonly title: string;
  readonly tags: readonly string[];
  readonly lines: Vector<{ readonly text: string }>;
}
declare const doc: Doc;
const state = { history: UndoHistory.of(doc, { limit: 10 }) };

typeOf(state.history.commit(doc).amend(doc).undo().redo().goTo(0).clear()).is<UndoHistory<Doc>>();
// @ts-expect-error -- not a Doc
state.history.commit(5);

typeOf(getIn(state, ['history', 'present', 'title'])).is<string>();
typeOf(getIn(state, ['history', 0, 'title'])).is<string | undefined>();
typeOf(setIn(state, ['history', 'present', 'lines', 0, 'text'], '')).is<typeof state>();
updateIn(state, ['history', 1, 'title'], (title) => title.trim());
// @ts-expect-error -- a path leads only to versions
getIn(state, ['history', 'canUndo']);
// @ts-expect-error -- nor to the position
setIn(state, ['history', 'position'], 0);
// @ts-expect-error -- a title is a string
setIn(state, ['history', 'present', 'title'], 0);

typeOf(toJS(UndoHistory.of(Vector.of(1)))).is<number[][]>();
typeOf(toPlain({ history: UndoHistory.of(Vector.of(1)) })).is<{ history: number[][] }>();
typeOf(diffDeep(state, state)).is<Change[]>();
typeOf(patchDeep(state, [])).is<typeof state>();

declare const draft: Draft<UndoHistory<{ readonly n: number }>>;
typeOf(draft.present).is<{ n: number }>();
produce(state, ({ history }) => {
  history.present.lines.get(0)!.text = '';
  history.commit({ ...history.present, title: '' }).undo();
});

createSlice({
  name: 'field',
  initialState: state,
  reducers: {
    saved(state, { payload }: PayloadAction<Doc>) {
      state.history = state.history.commit(payload);
      state.history = state.history.amend({ ...state.history.present, title: '' });
      state.history = state.history.undo().redo().goTo(0).clear();
      state.history = setIn(state.history, ['present', 'title'], '');
    },
    produced: (state) => produce(state, (draft) => void draft.history.undo()),
  },
});

createSlice({
  name: 'whole',
  initialState: state.history,
  reducers: {
    saved: (history, { payload }: PayloadAction<Doc>) => history.commit(payload),
    undone: (history) => history.undo(),
    reset: () => UndoHistory.of(doc),
  },
});
