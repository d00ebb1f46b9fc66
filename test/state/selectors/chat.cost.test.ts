import { beforeAll, expect, test } from 'vitest';
import * as P from '../../../src';
import {
  EDITS,
  FULL_SIZE,
  workspaceRows,
  workspaceState,
  workspaceViews,
} from '../../support/chat.js';
import { range } from '../../support/helpers';
import { nodesRead } from '../../support/reads';

let calls = 0;
let state;
const views = workspaceViews(
  P,
  (callback) =>
    (...args) => (calls++, callback(...args)),
);
const readAll = (threads) => [
  views.teamChannels('t0')(state),
  views.unread(state),
  views.profiles('be')(state),
  views.pending(state),
  views.newest(state),
  ...range(threads).map((n) => views.threadIds(`h${n}`)(state)),
];

beforeAll(() => void (state = workspaceState(P, workspaceRows(FULL_SIZE))), 60_000);

let serial = 0;
const newestAuthor = () => state.posts.get(views.newest(state).first().id).authorId;
const CHANGES = {
  'a new post': () =>
    EDITS.post(state, {
      id: `new${++serial}`,
      threadId: 'h0',
      channelId: 'c0',
      authorId: 'u1',
      time: 1e6 + serial,
    }),
  'a renamed author': () => EDITS.rename(state, newestAuthor(), `be-${++serial}`),
  'a changed membership': () => EDITS.markRead(state, 'c20', -++serial),
};

test.each(Object.entries(CHANGES))(
  '%s costs what it touches, with 1,000 threads as with one',
  (_, change) => {
    const [one, thousand] = [1, 1000].map((threads) => {
      const before = readAll(threads);
      state = change();
      calls = 0;
      let after;
      const nodes = nodesRead(() => (after = readAll(threads)));
      const changed = after.filter((result, i) => result !== before[i]).length;
      return { calls, nodes, changed };
    });
    expect(one.changed).toBeGreaterThan(0);
    expect(thousand.changed).toBe(one.changed);
    expect(Math.max(one.calls, thousand.calls)).toBeLessThan(200);
    expect(one.nodes).toBeLessThan(8000);
    // Each further thread costs the lookup of its member and of its group.
    expect(thousand.nodes - one.nodes).toBeLessThan(1000 * 15);
  },
);

test('an unrelated action calls nothing', () => {
  const before = readAll(1000);
  state = { ...state };
  calls = 0;
  expect([readAll(1000).every((result, i) => result === before[i]), calls]).toEqual([true, 0]);
});
