import { expect, test } from 'vitest';
import * as P from '../../../src';
import { EDITS, PLAIN, workspaceRows, workspaceState, workspaceViews } from '../../support/chat.js';
import { boom, ensure, range } from '../../support/helpers';
import { randomInts, scaled } from '../../support/random';

const SIZE = { teams: 3, channels: 40, users: 60, posts: 300, accounts: 3 };
const sortedPairs = (map) => [...map].sort(([a], [b]) => (a < b ? -1 : 1));
const ids = (rows) => [...rows].map((row) => row.id).sort();

/** Each view with its parameter: how to read it, how to compute it plainly, and how to compare the two. */
function cases(views) {
  const all = (map) => [...map.values()];
  const payments = (state) => all(state.payments).flatMap(all).flatMap(all);
  return [
    ...['t0', 't1'].map((id) => [
      (s) => views.teamChannels(id)(s),
      (s) => PLAIN.teamChannels(all(s.channels), id),
    ]),
    [
      views.unread,
      (s) => PLAIN.unread(all(s.channels), (id) => s.memberships.get(id)),
      sortedPairs,
    ],
    ...range(20).map((n) => [
      (s) => views.threadIds(`h${n}`)(s),
      (s) => PLAIN.threadIds(all(s.posts), `h${n}`),
    ]),
    ...['a', 'be', 'z'].map((text) => [
      (s) => views.profiles(text)(s),
      (s) => PLAIN.profiles(all(s.users), text),
    ]),
    [views.pending, (s) => PLAIN.pending(payments(s)), (found) => ids(found.values())],
    [views.newest, (s) => PLAIN.newest(all(s.posts), (id) => s.users.get(id))],
  ];
}

function randomEdit(random, state, serial) {
  const [channel, user] = [`c${random(SIZE.channels)}`, `u${random(SIZE.users)}`];
  const oldPost = `p${random(SIZE.posts)}`;
  const post = {
    threadId: `h${random(25)}`,
    channelId: channel,
    authorId: user,
    time: random(2) ? 1000 + serial : random(300) + serial / 1e6,
  };
  const account = `a${random(SIZE.accounts + 1)}`;
  const edits = [
    () => EDITS.post(state, { ...post, id: `new${serial}` }),
    () => EDITS.post(state, { ...post, id: oldPost }),
    () => ({ ...state, posts: state.posts.delete(oldPost) }),
    () => EDITS.rename(state, user, `${['al', 'be', 'ka'][random(3)]}-${serial}`),
    () => ({ ...state, users: state.users.delete(user) }),
    () => EDITS.markRead(state, channel, random(20)),
    () => ({ ...state, memberships: state.memberships.delete(channel) }),
    () => {
      const [from, to] = [state.channels.get(channel).teamId, `t${random(SIZE.teams)}`];
      return {
        ...state,
        channels: state.channels.update(channel, (old) => ({ ...old, teamId: to })),
        channelIdsByTeam: state.channelIdsByTeam
          .update(from, (set) => set.delete(channel))
          .update(to, (set) => set.add(channel)),
      };
    },
    () => {
      const payment = { id: `x${serial}-new`, isPending: random(2) === 0 };
      const add = (all = P.HashMap.empty()) => all.set(payment.id, payment);
      return {
        ...state,
        payments: state.payments.update(account, (chains = P.HashMap.empty()) =>
          chains.update(random(5), add),
        ),
      };
    },
    () => ({ ...state, payments: random(4) ? state.payments : state.payments.delete(account) }),
  ];
  return edits[random(edits.length)]();
}

test.each(range(scaled(4)))(
  'the views follow edits, batches, undo and throwing callbacks (%i)',
  (seed) => {
    const random = randomInts(seed);
    let countdown = Infinity;
    const views = workspaceViews(
      P,
      (callback) =>
        (...args) => (--countdown === 0 && boom(), callback(...args)),
    );
    const checks = cases(views);
    const history = [workspaceState(P, workspaceRows(SIZE, seed + 1))];
    const seen = new Map();
    let [state, serial, last] = [history[0], 0, undefined];
    for (let step = 0; step < 80; step++) {
      if (random(6) === 0) state = history[random(history.length)];
      else {
        for (let n = random(5) ? 1 : random(100); n > 0; n--)
          state = randomEdit(random, state, ++serial);
        history.push(state);
      }
      countdown = random(3) ? Infinity : 1 + random(30);
      const results = checks.map(([read]) => {
        try {
          return read(state);
        } catch (error) {
          ensure(error.message === 'boom', error.stack);
          return read(state);
        }
      });
      const texts = checks.map(([, compute, normal = (found) => [...found]], i) => {
        const text = JSON.stringify(normal(results[i]));
        ensure(
          text === JSON.stringify(normal(compute(state))),
          `view ${i} is wrong at step ${step}`,
        );
        return text;
      });
      const earlier = seen.get(state);
      results.forEach((result, i) => {
        if (earlier) return ensure(result === earlier[i], `view ${i} is new for a known state`);
        // A view of rows shows the change if a row is a new object, even one with the same fields.
        const hasSameRows = last && texts[i] === last.texts[i] && result.equals(last.results[i]);
        // After an undo, a part of the state may be one that a selector knows, with its own result.
        const isKnown = [...seen.values()].some((each) => each[i] === result);
        ensure(!hasSameRows || isKnown, `view ${i} is new at step ${step}`);
      });
      seen.set(state, results);
      last = { results, texts };
    }
    expect(seen.size).toBeGreaterThan(40);
  },
);
