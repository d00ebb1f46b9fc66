import {
  byName,
  FULL_SIZE,
  newestFirst,
  PLAIN,
  workspaceRows,
  workspaceState,
  workspaceViews,
} from '../../test/support/chat.js';
import {
  CHAT_EDITS,
  editWork,
  perennialStore,
  plainViews,
  readViews,
  TEAM,
  THREADS,
  TYPED,
} from '../libraries/chats.js';
import { times } from '../support/data.js';
import { BESIDE_A_SIMPLER_WAY, twoWays } from '../support/two-ways.js';

const scaled = (factor) =>
  Object.fromEntries(
    Object.entries(FULL_SIZE).map(([name, count]) => [name, Math.ceil(count * factor)]),
  );
const lookUp =
  (rows, byId = new Map(rows.map((row) => [row.id, row]))) =>
  (id) =>
    byId.get(id);

const tenTimes = Object.entries(CHAT_EDITS).map(([name, edit]) =>
  twoWays(`${name}, on ten times the data`, 3, (way, perennial, data) => {
    const rows =
      way === 'perennial' ? (data.large ??= workspaceRows(scaled(10 * data.factor))) : data.rows;
    // The two workspaces differ, so only the size of the window can be compared.
    return {
      ...editWork(perennialStore(perennial, rows), edit, rows),
      read: (views) => views.newest.size,
    };
  }),
);

const firstComputation = twoWays(
  'the first computation, beside arrays',
  3,
  (way, perennial, { rows }) => {
    if (way === 'perennial') {
      const state = workspaceState(perennial, rows);
      return { run: () => readViews(workspaceViews(perennial), state), read: plainViews };
    }
    const [users, memberships] = [lookUp(rows.users), lookUp(rows.memberships)];
    const run = () => ({
      channels: PLAIN.teamChannels(rows.channels, TEAM),
      unread: PLAIN.unread(rows.channels, memberships),
      threads: THREADS.map((id) => PLAIN.threadIds(rows.posts, id)),
      profiles: PLAIN.profiles(rows.users, TYPED),
      pending: PLAIN.pending(rows.payments),
      newest: PLAIN.newest(rows.posts, users),
    });
    return { run, read: plainViews };
  },
);

/** A family keeps its members until the next turn of the event loop, so each run has a new family. */
const newSearch = twoWays('a new search, beside an array', 3, (way, perennial, { rows }) => {
  const { filterSelector, selectorFamily, SortedList } = perennial;
  const sorted = PLAIN.profiles(rows.users, '');
  const directory = SortedList.from(sorted, byName);
  const starting = (typed) => (user) => user.name.startsWith(typed);
  const run =
    way === 'perennial'
      ? () => selectorFamily((typed) => filterSelector(starting(typed)))(TYPED)(directory)
      : () => sorted.filter(starting(TYPED));
  return { run, read: (users) => [...users] };
});

const SELECTORS = {
  mapSelector: (P) => P.mapSelector((post) => ({ id: post.id })),
  filterSelector: (P) => P.filterSelector((post) => post.time % 2),
  sortSelector: (P) => P.sortSelector(newestFirst),
  groupSelector: (P) => P.groupSelector((post) => post.channelId),
  flatMapSelector: (P) => P.flatMapSelector((post) => [[post.time, post]]),
  joinSelector(P, users) {
    const select = P.joinSelector(
      (post) => post.authorId,
      (post, user) => ({ post, user }),
    );
    return (posts) => select(posts, users);
  },
};

/** Goes back and forth between two versions that differ in every `stride`th post. */
function largeChange(name, kind, stride) {
  return twoWays(
    `${name}, ${kind}, ${100 / stride}% changed, beside a fresh one`,
    3,
    (way, P, { rows }) => {
      const posts = rows.posts.slice(0, 100_000);
      const keyOf = (i) => (kind === 'Vector' ? i : posts[i].id);
      const base = P[kind].from(kind === 'Vector' ? posts : posts.map((post) => [post.id, post]));
      const changed = base.edit((builder) =>
        times(posts.length / stride, (i) =>
          builder.set(keyOf(i * stride), { ...posts[i * stride] }),
        ),
      );
      const users = P.HashMap.from(rows.users.map((user) => [user.id, user]));
      const select = SELECTORS[name](P, users);
      let count = 0;
      select(base);
      // A selector remembers each input, so each run makes a new one.
      const next = () => (count++ % 2 ? base : changed).set(keyOf(1), { ...posts[1] });
      return {
        run: () => (way === 'perennial' ? select : SELECTORS[name](P, users))(next()),
        read: (result) => result.size,
      };
    },
  );
}

const dataOf = (factor) => ({ factor, rows: workspaceRows(scaled(factor)) });

/** @type {import('../support/types.js').Group} */
export default {
  title: 'What selectors cost, beside a simpler way',
  ...BESIDE_A_SIMPLER_WAY,
  rows: [
    ...tenTimes,
    firstComputation,
    newSearch,
    ...['OrderedMap', 'Vector'].flatMap((kind) =>
      [50, 1].map((stride) => largeChange('mapSelector', kind, stride)),
    ),
    ...Object.keys(SELECTORS).flatMap((name) =>
      [100, 10, 1].map((stride) => largeChange(name, 'HashMap', stride)),
    ),
  ],
  /** The bytes that all the views keep, for each post. */
  memory({ way, perennial }, heapHeldBy) {
    if (way !== 'perennial') return undefined;
    const state = workspaceState(perennial, workspaceRows(FULL_SIZE));
    const withViews = (_, views = workspaceViews(perennial)) => [views, readViews(views, state)];
    return heapHeldBy(withViews, []) / FULL_SIZE.posts;
  },
  warmUpData: () => [dataOf(0.005)],
  data: () => dataOf(1),
};
