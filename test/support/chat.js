/*
 * A chat workspace, as a fixture for the tests and the benchmark of the selectors: its data, its
 * edits, and six views of it, both as selectors and as plain computations. `P` is the library.
 */
import { seededInts } from './seeded.js';

export const FULL_SIZE = { teams: 20, channels: 2000, users: 20_000, posts: 200_000, accounts: 20 };
export const WINDOW = 50;
const POSTS_PER_THREAD = 10;
const SYLLABLES = ['al', 'be', 'cor', 'da', 'el', 'fi', 'gus', 'ha', 'in', 'jo', 'ka', 'lu'];

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** The workspace as arrays of rows. Names and times are distinct, so every library sorts them alike. */
export function workspaceRows(size, seed = 1) {
  const random = seededInts(seed);
  const name = (i) => `${times(3, () => SYLLABLES[random(SYLLABLES.length)]).join('')}${i}`;
  const threads = Math.ceil(size.posts / POSTS_PER_THREAD);
  return {
    channels: times(size.channels, (i) => ({
      id: `c${i}`,
      teamId: `t${i % size.teams}`,
      name: name(i),
      total: 20 + random(80),
    })),
    memberships: times(size.channels, (i) => ({
      id: `c${i}`,
      read: random(20),
      muted: random(5) === 0,
    })).filter(() => random(10) > 0),
    users: times(size.users, (i) => ({ id: `u${i}`, name: name(i) })),
    posts: times(size.posts, (i) => {
      const thread = random(threads);
      return {
        id: `p${i}`,
        threadId: `h${thread}`,
        channelId: `c${thread % size.channels}`,
        authorId: `u${random(size.users)}`,
        time: i,
      };
    }),
    payments: times(size.accounts * 50, (i) => ({
      id: `x${i}`,
      account: `a${i % size.accounts}`,
      chain: random(4),
      isPending: random(10) === 0,
    })),
  };
}

/** The rows as a store would hold them. */
export function workspaceState(P, rows) {
  const byId = (all) =>
    P.seq(all)
      .keyBy((row) => row.id)
      .to(P.HashMap);
  const nested = (all, field, inner) =>
    P.HashMap.from(P.groupBy(all, (row) => row[field]).mapValues(inner));
  return {
    channelIdsByTeam: nested(rows.channels, 'teamId', (all) =>
      P.HashSet.from(all.map((row) => row.id)),
    ),
    channels: byId(rows.channels),
    memberships: byId(rows.memberships),
    users: byId(rows.users),
    posts: byId(rows.posts),
    payments: nested(rows.payments, 'account', (all) => nested(all, 'chain', byId)),
  };
}

export const EDITS = {
  post: (state, post) => ({
    ...state,
    posts: state.posts.set(post.id, post),
    channels: state.channels.update(post.channelId, (channel) => ({
      ...channel,
      total: channel.total + 1,
    })),
  }),
  rename: (state, id, name) => ({ ...state, users: state.users.set(id, { id, name }) }),
  markRead: (state, id, read) => ({
    ...state,
    memberships: state.memberships.set(id, { id, read, muted: false }),
  }),
};

export const byName = (a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0);
export const newestFirst = (a, b) => b.time - a.time;

/** The views as selectors. Each callback passes through `wrap`, so that a test can count or fail it. */
export function workspaceViews(P, wrap = (callback) => callback) {
  const { filterSelector, flatMapSelector, groupSelector, joinSelector, mapSelector } = P;
  const { reduceSelector, selectorFamily, sliceSelector, sortSelector } = P;
  const none = P.HashMap.empty();

  const teamChannels = selectorFamily((teamId) => {
    const asMap = flatMapSelector(wrap((id) => [[id, id]]));
    const lookUp = joinSelector(
      wrap((id) => id),
      wrap((_, channel) => channel),
    );
    const sorted = sortSelector(wrap(byName));
    return (state) => sorted(lookUp(asMap(state.channelIdsByTeam.get(teamId)), state.channels));
  });

  const withUnread = joinSelector(
    wrap((channel) => channel.id),
    wrap((channel, mine) => ({
      teamId: channel.teamId,
      unread: mine && !mine.muted ? channel.total - mine.read : undefined,
    })),
  );
  const followed = filterSelector(wrap((row) => row.unread !== undefined));
  const byTeam = groupSelector(wrap((row) => row.teamId));
  const sum = reduceSelector(
    wrap((row) => row.unread),
    wrap((a, b) => a + b),
    0,
  );
  const sums = mapSelector(sum);

  const byThread = groupSelector(wrap((post) => post.threadId));
  const threadIds = selectorFamily((threadId) => {
    const [sorted, ids] = [sortSelector(wrap(newestFirst)), mapSelector(wrap((post) => post.id))];
    return (state) => ids(sorted(byThread(state.posts).get(threadId, none)));
  });

  const directory = sortSelector(wrap(byName));
  const profiles = selectorFamily((typed) => {
    const matching = filterSelector(wrap((user) => user.name.startsWith(typed)));
    return (state) => matching(directory(state.users));
  });

  const allChains = flatMapSelector(
    wrap((chains, account) => [...chains].map(([chain, all]) => [`${account}/${chain}`, all])),
  );
  const allPayments = flatMapSelector(wrap((all) => all));
  const onlyPending = filterSelector(wrap((payment) => payment.isPending));

  const [timeline, top] = [sortSelector(wrap(newestFirst)), sliceSelector(0, WINDOW)];
  const withAuthors = joinSelector(
    wrap((post) => post.authorId),
    wrap((post, author) => ({ id: post.id, author: author?.name })),
  );

  return {
    teamChannels,
    unread: (state) => sums(byTeam(followed(withUnread(state.channels, state.memberships)))),
    threadIds,
    profiles,
    pending: (state) => onlyPending(allPayments(allChains(state.payments))),
    newest: (state) => withAuthors(top(timeline(state.posts)), state.users),
  };
}

/** The same views, computed from arrays of rows. `users` and `memberships` are functions from an id. */
export const PLAIN = {
  teamChannels: (channels, teamId) =>
    channels.filter((channel) => channel.teamId === teamId).sort(byName),
  unread(channels, memberships) {
    const sums = new Map();
    for (const { id, teamId, total } of channels) {
      const mine = memberships(id);
      if (mine && !mine.muted) sums.set(teamId, (sums.get(teamId) ?? 0) + total - mine.read);
    }
    return sums;
  },
  threadIds: (posts, threadId) =>
    posts
      .filter((post) => post.threadId === threadId)
      .sort(newestFirst)
      .map((post) => post.id),
  profiles: (users, typed) => users.filter((user) => user.name.startsWith(typed)).sort(byName),
  pending: (payments) => payments.filter((payment) => payment.isPending),
  newest: (posts, users) =>
    posts
      .toSorted(newestFirst)
      .slice(0, WINDOW)
      .map((post) => ({ id: post.id, author: users(post.authorId)?.name })),
};
