import { beforeEach, expect, test, vi } from 'vitest';
import {
  current,
  HashMap,
  mergeDeep,
  produce,
  SortedMap,
  SortedSet,
  UndoHistory,
  Vector,
} from '../../../src';
import { checkDrafts } from '../../../src/adapters/devtools';
import { createEntityAdapter } from '../../../src/adapters/redux';

checkDrafts();
checkDrafts();

const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
beforeEach(() => void warn.mockClear());

const E = Vector.empty();
const some = Vector.of(1, 2);
const adapter = createEntityAdapter();
const base = { list: Vector.of({ n: 0 }), map: HashMap.from([[1, { n: 0 }]]), user: { tags: E } };

test.each<(d) => unknown>([
  (d) => (d.tags ??= E).push('a'),
  (d) => ((d.user = {}), (d.user.tags = E), d.user.tags.push('a')),
  (d) => [1, 2, 3].forEach((n) => (d.tags ??= E).push(n)),
  (d) => (d.tags ??= some).push(3).push(4),
  (d) => (d.byId ??= HashMap.empty()).set(1, 2),
  (d) => (d.ids ??= SortedSet.empty()).add(1),
  (d) => (d.history ??= UndoHistory.of(0)).commit(1),
  (d) => d.list.forEach((row) => (row.tags ??= E).push('a')),
  (d) => d.map.update(1, (row) => ((row.tags ??= E).push('a'), row)),
  (d) => (d.user = produce(d.user, (user) => void (user.more ??= some).pop())),
  (d) => (d.list.push(some), some.push(3)),
])('%s gets one warning', (recipe) => {
  produce(base, (d) => void recipe(d));
  expect(warn).toHaveBeenCalledOnce();
});

test('a warning names the method, the cure and the line, and the recipe is not stopped', () => {
  const result = produce(base, () => {
    const tags = Vector.of('x');
    tags.push('a');
    return { tags };
  });
  expect([...result.tags]).toEqual(['x']);
  const [[{ message, stack }]] = warn.mock.calls;
  expect(message).toMatch(/called push on Vector \["x"\].*Assign the result/);
  expect(stack).toMatch('check-drafts.test.ts');
});

test.each<(d) => unknown>([
  (d) => ((d.tags = (d.tags ?? E).push('a').push('b')), (d.other = E)),
  (d) => ((d.tags = E.push('a')), d.tags.push('b'), (d.other = E)),
  (d) => ((d.a = d.b = some), d.a.push(3), d.a.clear()),
  (d) => ((d.a = d.b = SortedMap.from([[1, {}]])), (d.a.get(1).n = 1)),
  (d) => (d.list.push({}), d.map.get(1).n++, d.user.tags.push(1), (d.other = E)),
  (d) => (d.n = some.push(3).size),
  (d) => (d.list = current(d.list).push(5).slice(-1)),
  (d) => (d.top = current(d.list).push(5).reverse().first()),
  (d) => ((d.a = some), (d.b = [...some.push(3)])),
  (d) => ((d.list = current(d.list).push(1)), (d.user = mergeDeep(d.user, { tags: some }))),
  (d) => (
    (d.todos = adapter.getInitialState()),
    [1, 2].forEach((id) => adapter.addOne(d.todos, { id }))
  ),
])('%s gets none', (recipe) => {
  produce(base, (d) => void recipe(d));
  some.push(3);
  expect(warn).not.toHaveBeenCalled();
});
