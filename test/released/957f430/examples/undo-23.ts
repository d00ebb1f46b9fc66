import { createSlice, type PayloadAction } from '@reduxjs/toolkit';
import { produce, UndoHistory, Vector } from 'perennial-collections';

const { reducer, actions } = createSlice({
  name: 'editor',
  initialState: { history: UndoHistory.of({ lines: Vector.empty<string>() }) },
  reducers: {
    added: (state, { payload }: PayloadAction<string>) =>
      produce(state, ({ history }) => {
        history.commit(produce(history.present, (doc) => void doc.lines.push(payload)));
      }),
    undone: (state) => produce(state, (draft) => void draft.history.undo()),
  },
});

let state = reducer(undefined, actions.added('a'));
state = reducer(state, actions.added('b'));
state = reducer(state, actions.undone());
state.history.present; // => { lines: Vector ['a'] }
