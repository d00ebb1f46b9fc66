/*
 * The chat workspace of test/support/chat.js in each library. A store has three edits, and `read`
 * gives all the views in the library's own form. `plain` turns those into data that can be compared.
 */
import {
  byName,
  EDITS,
  newestFirst,
  PLAIN,
  WINDOW,
  workspaceState,
  workspaceViews,
} from '../../test/support/chat.js';
import { loadPerennial } from './perennial.js';
import { groupsOf } from './reports.js';

export const TEAM = 't0';
export const TYPED = 'beda';
export const THREADS = Array.from({ length: 50 }, (_, n) => `h${n}`);

const idOf = (row) => row.id;
const ids = (rows) => Array.from(rows, idOf);
const comparable = (channels, unread, threads, profiles, pending, newest) => ({
  channels,
  unread: [...unread].sort(),
  threads,
  profiles,
  pending: pending.toSorted(),
  newest: Array.from(newest, ({ id, author }) => [id, author]),
});

export const plainViews = (views) =>
  comparable(
    ids(views.channels),
    views.unread,
    views.threads.map((thread) => [...thread]),
    ids(views.profiles),
    ids(views.pending.values()),
    views.newest,
  );

export function readViews(views, state) {
  return {
    channels: views.teamChannels(TEAM)(state),
    unread: views.unread(state),
    threads: THREADS.map((id) => views.threadIds(id)(state)),
    profiles: views.profiles(TYPED)(state),
    pending: views.pending(state),
    newest: views.newest(state),
  };
}

export function perennialStore(perennial, rows) {
  const views = workspaceViews(perennial);
  let state = workspaceState(perennial, rows);
  return {
    post: (post) => (state = EDITS.post(state, post)),
    rename: (id, name) => (state = EDITS.rename(state, id, name)),
    markRead: (id, read) => (state = EDITS.markRead(state, id, read)),
    read: () => readViews(views, state),
    plain: plainViews,
  };
}

/** One pass, which is several times faster than a sort. */
function newestOf(posts) {
  const top = [];
  for (let i = posts.length - 1; i >= 0; i--) {
    if (top.length === WINDOW && posts[i].time <= top[WINDOW - 1].time) continue;
    top.push(posts[i]);
    top.sort(newestFirst).splice(WINDOW);
  }
  return top;
}

export const chats = {
  async perennial() {
    const perennial = await loadPerennial();
    return { store: (rows) => perennialStore(perennial, rows) };
  },

  // Entity adapters and `createSelector`. All threads share one index, and a search sorts only once.
  async 'redux-toolkit'() {
    (await import('../../node_modules/immer/dist/immer.mjs')).setAutoFreeze(false);
    const { configureStore, createEntityAdapter, createSelector, createSlice } =
      await import('@reduxjs/toolkit');
    const adapter = createEntityAdapter();
    const store = (rows) => {
      const initialState = Object.fromEntries(
        Object.entries(rows).map(([name, all]) => [name, adapter.getInitialState({}, all)]),
      );
      const { actions, reducer } = createSlice({
        name: 'chat',
        initialState,
        reducers: {
          post(state, { payload }) {
            adapter.addOne(state.posts, payload);
            state.channels.entities[payload.channelId].total++;
          },
          rename: (state, { payload }) => void adapter.setOne(state.users, payload),
          markRead: (state, { payload }) => void adapter.setOne(state.memberships, payload),
        },
      });
      const { dispatch, getState } = configureStore({ reducer });
      const all = (name) => adapter.getSelectors((state) => state[name]).selectAll;
      const [channels, posts] = [all('channels'), all('posts')];
      const argument = (_, given) => given;
      const teamChannels = createSelector([channels, argument], PLAIN.teamChannels);
      const unread = createSelector(
        [channels, (state) => state.memberships.entities],
        (rows, mine) => PLAIN.unread(rows, (id) => mine[id]),
      );
      const byThread = createSelector([posts], (rows) => groupsOf(rows, (post) => post.threadId));
      const threadIds = createSelector([(state, id) => byThread(state).get(id)], (rows = []) =>
        ids(rows.toSorted(newestFirst)),
      );
      const directory = createSelector([all('users')], (rows) => rows.toSorted(byName));
      const profiles = createSelector([directory, argument], (rows, typed) =>
        rows.filter((user) => user.name.startsWith(typed)),
      );
      const pending = createSelector([all('payments')], PLAIN.pending);
      const newest = createSelector(
        [createSelector([posts], newestOf), (state) => state.users.entities],
        (rows, users) => rows.map((post) => ({ id: post.id, author: users[post.authorId].name })),
      );
      return {
        post: (post) => dispatch(actions.post(post)),
        rename: (id, name) => dispatch(actions.rename({ id, name })),
        markRead: (id, read) => dispatch(actions.markRead({ id, read, muted: false })),
        read: (state = getState()) => ({
          channels: teamChannels(state, TEAM),
          unread: unread(state),
          threads: THREADS.map((id) => threadIds(state, id)),
          profiles: profiles(state, TYPED),
          pending: pending(state),
          newest: newest(state),
        }),
        plain: plainViews,
      };
    };
    return { store };
  },

  // Live queries over indexed collections. Edits come through the sync engine, which is synchronous.
  async 'tanstack-db'() {
    const db = await import('@tanstack/db');
    const { eq } = db;
    const collectionOf = (rows, ...indexed) => {
      let engine;
      const write = (type, values) => {
        engine.begin();
        for (const value of values) engine.write({ type, value });
        engine.commit();
      };
      const sync = (given) => void ((engine = given), write('insert', rows), engine.markReady());
      const collection = db.createCollection({ getKey: idOf, startSync: true, sync: { sync } });
      for (const field of indexed)
        collection.createIndex((row) => row[field], { indexType: db.BTreeIndex });
      const put = (row) => write(collection.has(row.id) ? 'update' : 'insert', [row]);
      return { collection, put };
    };
    /** As a component would, it reads a query again only after a change. */
    const live = (query) => {
      const result = db.createLiveQueryCollection({ query, startSync: true });
      let rows;
      result.subscribeChanges(() => (rows = undefined));
      return () => (rows ??= result.toArray);
    };
    const lexical = { direction: 'asc', stringSort: 'lexical' };
    const store = (rows) => {
      const channels = collectionOf(rows.channels, 'id', 'teamId');
      const memberships = collectionOf(rows.memberships, 'id');
      const users = collectionOf(rows.users, 'id');
      const posts = collectionOf(rows.posts, 'threadId', 'time');
      const payments = collectionOf(rows.payments, 'isPending');
      const teamChannels = live((q) =>
        q
          .from({ c: channels.collection })
          .where(({ c }) => eq(c.teamId, TEAM))
          .orderBy(({ c }) => c.name, lexical),
      );
      const unread = live((q) =>
        q
          .from({ c: channels.collection })
          .innerJoin({ m: memberships.collection }, ({ c, m }) => eq(c.id, m.id))
          .where(({ m }) => eq(m.muted, false))
          .groupBy(({ c }) => c.teamId)
          .select(({ c, m }) => ({
            teamId: c.teamId,
            total: db.sum(c.total),
            read: db.sum(m.read),
          })),
      );
      const threads = THREADS.map((id) =>
        live((q) =>
          q
            .from({ p: posts.collection })
            .where(({ p }) => eq(p.threadId, id))
            .orderBy(({ p }) => p.time, 'desc')
            .select(({ p }) => ({ id: p.id })),
        ),
      );
      const profiles = live((q) =>
        q
          .from({ u: users.collection })
          .where(({ u }) => db.like(u.name, `${TYPED}%`))
          .orderBy(({ u }) => u.name, lexical),
      );
      const pending = live((q) =>
        q.from({ x: payments.collection }).where(({ x }) => eq(x.isPending, true)),
      );
      const newest = live((q) =>
        q
          .from({ p: posts.collection })
          .leftJoin({ u: users.collection }, ({ p, u }) => eq(p.authorId, u.id))
          .orderBy(({ p }) => p.time, 'desc')
          .limit(WINDOW)
          .select(({ p, u }) => ({ id: p.id, author: u.name })),
      );
      return {
        post(post) {
          posts.put(post);
          const { id, teamId, name, total } = channels.collection.get(post.channelId);
          channels.put({ id, teamId, name, total: total + 1 });
        },
        rename: (id, name) => users.put({ id, name }),
        markRead: (id, read) => memberships.put({ id, read, muted: false }),
        read: () => [
          teamChannels(),
          unread(),
          threads.map((read) => read()),
          profiles(),
          pending(),
          newest(),
        ],
        plain: ([team, sums, lists, people, open, top]) =>
          comparable(
            ids(team),
            sums.map((row) => [row.teamId, row.total - row.read]),
            lists.map(ids),
            ids(people),
            ids(open),
            top,
          ),
      };
    };
    return { store };
  },

  // Indexes, which it keeps sorted, and a query for the join and its sums.
  async tinybase() {
    const { createIndexes, createQueries, createStore } = await import('tinybase');
    const BAND = 200;
    const falling = (a, b) => b - a;
    const store = (rows) => {
      const table = (all) => Object.fromEntries(all.map((row) => [row.id, row]));
      const data = createStore().setTables(
        Object.fromEntries(Object.entries(rows).map(([name, all]) => [name, table(all)])),
      );
      const indexes = createIndexes(data)
        .setIndexDefinition('team', 'channels', 'teamId', 'name')
        .setIndexDefinition('thread', 'posts', 'threadId', 'time', undefined, falling)
        .setIndexDefinition(
          'search',
          'users',
          (cell) => (cell('name').startsWith(TYPED) ? 'hit' : []),
          'name',
        )
        .setIndexDefinition('pending', 'payments', (cell) => (cell('isPending') ? 'yes' : []))
        // It sorts a whole slice again after a change, so small slices are many times faster than one.
        .setIndexDefinition(
          'time',
          'posts',
          (cell) => `${Math.floor(cell('time') / BAND)}`,
          'time',
          falling,
          falling,
        );
      const queries = createQueries(data).setQueryDefinition(
        'unread',
        'channels',
        ({ select, join, where, group }) => {
          select('teamId');
          select((cell) => cell('total') - cell('memberships', 'read')).as('unread');
          join('memberships', 'id');
          where((cell) => cell('memberships', 'muted') === false);
          group('unread', 'sum');
        },
      );
      const newest = () => {
        const found = [];
        for (const band of indexes.getSliceIds('time'))
          if (found.push(...indexes.getSliceRowIds('time', band)) >= WINDOW) break;
        return found.slice(0, WINDOW).map((id) => ({
          id,
          author: data.getCell('users', data.getCell('posts', id, 'authorId'), 'name'),
        }));
      };
      return {
        post: (post) =>
          data.transaction(() =>
            data
              .setRow('posts', post.id, post)
              .setCell('channels', post.channelId, 'total', (total) => total + 1),
          ),
        rename: (id, name) => data.setCell('users', id, 'name', name),
        markRead: (id, read) => data.setRow('memberships', id, { id, read, muted: false }),
        read: () => [
          indexes.getSliceRowIds('team', TEAM),
          queries.getResultTable('unread'),
          THREADS.map((id) => indexes.getSliceRowIds('thread', id)),
          indexes.getSliceRowIds('search', 'hit'),
          indexes.getSliceRowIds('pending', 'yes'),
          newest(),
        ],
        plain: ([team, sums, ...rest]) =>
          comparable(
            team,
            Object.values(sums).map((row) => [row.teamId, row.unread]),
            ...rest,
          ),
      };
    };
    return { store };
  },
};

/** The three edits. Each touches a view, and none repeats an earlier one. */
export const CHAT_EDITS = {
  'a new post': (store, n, rows) =>
    store.post({
      id: `new${n}`,
      threadId: n % 40 === 0 ? THREADS[(n / 40) % 50] : `h${50 + (n % 9000)}`,
      channelId: `c${(n * 20) % rows.channels.length}`,
      authorId: `u${n % rows.users.length}`,
      time: rows.posts.length + n,
    }),
  'a renamed author': (store, n, rows) =>
    store.rename(rows.posts.at(-1 - (n % WINDOW)).authorId, `${n % 2 ? 'ka' : TYPED}-${n}`),
  'a changed membership': (store, n, rows) =>
    store.markRead(rows.memberships[(n * 7) % rows.memberships.length].id, -n),
};

/**
 * A run makes one edit to a store of its own, and reads all the views.
 * @returns {import('../support/types.js').Work}
 */
export function editWork(store, edit, rows) {
  let count = 0;
  const run = () => (edit(store, count++, rows), store.read());
  store.read();
  // An edit runs through much code, which the small workspace of the warm-up has to compile.
  if (rows.posts.length <= 1000) for (let i = 0; i < 300; i++) run();
  return { run, read: store.plain };
}
