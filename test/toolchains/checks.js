/* What the models leave out, and all that an engine or a compiler is known to do in its own way. */
import * as P from 'perennial-collections';
import * as arrays from 'perennial-collections/arrays';
import * as devtools from 'perennial-collections/devtools';
import * as journal from 'perennial-collections/journal';
import * as json from 'perennial-collections/json';
import * as redux from 'perennial-collections/redux';
import { ok, same, throws } from '../package/assert.js';
import { use, useJournal } from '../package/use.js';

const { HashMap, OrderedMap, SortedList, SortedMap, SortedSet, UndoHistory, Vector, produce } = P;

const range = (count) => Array.from({ length: count }, (_, i) => i);
const copyOf = (value, codec = json) => codec.parse(codec.stringify(value));

/** A storage that keeps UTF-8, as AsyncStorage does, and so spoils half of a surrogate pair. */
function asyncStorage(items = new Map()) {
  const spoiled = (text) =>
    Array.from(text, (point) => (/^[\ud800-\udfff]$/.test(point) ? '?' : point)).join('');
  const store = {
    getItem: async (key) => items.get(key) ?? null,
    setItem: async (key, text) => void items.set(key, spoiled(text)),
    removeItem: async (key) => void items.delete(key),
  };
  return journal.keyValueStorage(store, 'app');
}

export const CHECKS = {
  'entry points': () => useJournal(journal, use(P, arrays, json, redux)),

  pipelines() {
    const steps = P.seq([0, 1, 2]).filter(Boolean).concat([3], [4]);
    same(
      steps
        .flatMap((n) => [n, -n])
        .drop(1)
        .take(4)
        .toArray(),
      [-1, 2, -2, 3],
    );
    same([...steps.map(String)], ['1', '2', '3', '4']);
  },

  toolbox() {
    const list = Vector.range(0, 100);
    same([...P.shuffle(list, P.seededRandom(42)).sort()], range(100));
    same(P.seededRandom(42).nextInt(100), 30);
    same([P.binarySearch(list, 7), P.rotate(list, 1).first(), P.max(list)], [7, 99, 99]);
    same(P.groupBy(list, (n) => n % 2).get(1).size, 50);
    same([...Vector.of('b', 'A').sort(P.caseInsensitiveOrder)], ['A', 'b']);
    same(
      [
        ...Vector.of(0.5, -1, 1e300)
          .concat(list)
          .sortBy((n) => -n)
          .slice(0, 2),
      ],
      [1e300, 99],
    );
    same(P.HashSet.of(Symbol('a'), 1n, {}).size, 3);
  },

  views() {
    const view = P.unmodifiable(Vector.of(1, 2));
    same([Object.keys(view), [...view], JSON.stringify(view)], [['0', '1'], [1, 2], '[1,2]']);
    throws(() => view.push(3), /^UnsupportedOperationError/);
    same([...P.unmodifiable(OrderedMap.from([[1, 2]]))], [[1, 2]]);
    const numbers = P.checked(Vector.builder(), P.instanceOf(Number));
    throws(() => numbers.push(1).push('2'), /^TypeError: Refused "2"/);
    same([...numbers.build()], [1]);
    throws(() => P.checked([], P.instanceOf(Number)).push('2'), /^TypeError: Refused "2"/);
  },

  'frozen collections'() {
    same(Object.freeze(SortedMap.from([[1, 2]])).rank(2), 1);
    same(Object.freeze(SortedSet.of(1, 2)).range({ gt: 1 }).size, 1);
    same(Object.freeze(Vector.of(1)).push(2).hashCode(), Vector.of(1, 2).hashCode());
  },

  async 'async generators'() {
    async function* numbers() {
      yield 1;
      yield 2;
    }
    same([...(await Vector.fromAsync(numbers()))], [1, 2]);
    const cell = P.synchronized(Vector.empty());
    same((await cell.update(async (list) => list.push(1))).size, 1);
  },

  'drafts and histories'() {
    const rows = HashMap.from(range(100).map((id) => [id, { id, n: 0 }]));
    const base = { history: UndoHistory.of({ rows, list: [1], set: new Set(), map: new Map() }) };
    const next = produce(base, ({ history }) => {
      const edited = produce(history.present, (d) => {
        d.rows.get(7).n++;
        same(P.diff(rows, d.rows).length, 1);
        same(HashMap.from(d.rows).get(7).n, 1);
        same(Object.keys(d.list), ['0']);
        d.list.unshift({ row: d.rows.get(7) });
        d.set.add(1);
        d.map.set(1, 2);
      });
      history.commit(edited);
    });
    const { present } = next.history;
    same(P.toPlain({ ...present, rows: present.rows.get(7) }), {
      rows: { id: 7, n: 1 },
      list: [{ row: { id: 7, n: 1 } }, 1],
      set: [1],
      map: { 1: 2 },
    });
    ok(next.history.undo().present.rows === rows && rows.get(7).n === 0, 'the base is as it was');
    const replica = P.patchDeep(copyOf(base), copyOf(P.diffDeep(base, next)));
    same(P.diffDeep(replica, next), []);
  },

  'nested values'() {
    const rows = range(100).map((id) => ({ tags: [id] }));
    const kept = P.reconcile(rows, JSON.parse(JSON.stringify(rows)).reverse());
    ok(kept[0] === rows[99], 'reconcile keeps a row that has moved');
    same(P.deleteIn({ a: [1, 2] }, ['a', 0]), { a: [2] });
    same(P.mergeDeep({ a: { b: 1 } }, { a: { c: 2 } }), { a: { b: 1, c: 2 } });
  },

  'the entity adapter'() {
    const adapter = redux.createEntityAdapter({ sortComparer: (a, b) => b.id - a.id });
    const { selectAll, selectIds } = adapter.getSelectors();
    const first = adapter.getInitialState({}, [{ id: 1 }]);
    const state = produce(first, (d) => void adapter.addOne(d, { id: 2 }));
    for (const ids of [() => selectIds(state), () => Object.freeze(selectIds(state))]) {
      same(Object.entries(ids()), [
        ['0', 2],
        ['1', 1],
      ]);
      same({ ...ids() }, { 0: 2, 1: 1 });
    }
    same(JSON.stringify(selectAll(state)), '[{"id":2},{"id":1}]');
  },

  'stored values'() {
    class Point {
      x = 1;
    }
    class Secret {
      id = 1;
      #count = 0;
      next() {
        return this.#count++;
      }
    }
    const codec = json.createCodec({ classes: { Point, Secret } });
    ok(copyOf(new Point(), codec) instanceof Point, 'an instance keeps its class');
    // Of the two ways to lower a #private field, only the one with properties leaves a trace.
    if (Object.getOwnPropertyNames(new Secret()).length > 1)
      throws(() => codec.stringify(new Secret()), /has #private members/);
    same(json.encode(Uint8Array.of(1, 2, 255, 4)).data, 'AQL/BA==');
    same([...copyOf(Float64Array.of(0.1, -2))], [0.1, -2]);
    same(
      [copyOf(new Date(5)).getTime(), copyOf(2n ** 70n), `${copyOf(/a/g)}`],
      [5, 2n ** 70n, '/a/g'],
    );
    same(`${copyOf(new RangeError('Mine'))}`, 'RangeError: Mine');
    same([...copyOf(SortedList.of(2, 1))], [1, 2]);
  },

  async 'the journal'() {
    const items = new Map();
    const open = (options) => journal.openJournal(asyncStorage(items), { initial: 0, ...options });
    const first = await open();
    let hasYielded = false;
    setTimeout(() => (hasYielded = true));
    await first.save({ half: '\ud800', rows: Vector.from(range(40_000)).map((id) => ({ id })) });
    ok(hasYielded, 'a long save lets a timer run');
    await first.save({ ...first.state, rows: first.state.rows.slice(-1) });
    const second = await open({ version: 1, migrate: (state) => P.toPlain(state) });
    same(second.state, { half: '\ud800', rows: [{ id: 39_999 }] });
    const conflict = await first.save(1).catch((error) => error);
    ok(conflict instanceof journal.JournalConflictError, 'an error keeps its class');
    await second.clear();
    same(items.size, 0);
  },

  'the check of drafts'() {
    const warnings = [];
    const { console } = globalThis;
    globalThis.console = { warn: (warning) => warnings.push(warning) };
    devtools.checkDrafts();
    produce({}, (d) => void (d.tags ??= Vector.empty()).push('a'));
    globalThis.console = console;
    same(warnings.length, 1);
  },
};
