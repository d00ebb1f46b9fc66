import { enableMapSet, Immer } from 'immer';
import { expect, test } from 'vitest';
import {
  current,
  HashMap,
  isCollection,
  isDraft,
  OrderedMap,
  produce,
  SortedMap,
  Vector,
} from '../../../src';
import { randomInts, scaled } from '../../support/random';
import { draftsIn, frozen, outcomeOf } from './support';

enableMapSet();
const immer = new Immer({ autoFreeze: false });

const natives = { list: (items) => items, map: (entries) => new Map(entries) };
const over = (Class) => ({
  list: (items) => Vector.from(items),
  map: (pairs) => Class.from(pairs),
});
const FORMS = {
  natives,
  HashMap: over(HashMap),
  OrderedMap: over(OrderedMap),
  SortedMap: over(SortedMap),
};

const itemOf = (id) => ({ id, n: id % 5, meta: { m: 0 } });

function stateOf({ list, map }, size) {
  let id = 0;
  const items = (count) => Array.from({ length: count }, () => itemOf(id++));
  const keyed = (count) => map(items(count).map((item, i) => [`k${i}`, item]));
  const shared = itemOf(id++);
  return {
    lists: [list(items(size)), list([shared, ...items(2), shared])],
    maps: [keyed(size), keyed(2)],
    slots: { a: itemOf(id++), b: shared },
    set: new Set(items(2)),
    wrapped: null,
  };
}

const sizeOf = (list) => list.length ?? list.size;
const byRank = (a, b) => a.n - b.n || a.id - b.id;

/** The steps of a recipe. Each means the same on an array as on a Vector, and on any map. */
function stepsOn(d, form, random, run) {
  const held = [d.slots.a];
  const hold = (item) => item && held.push(item);
  const old = () => held[random(held.length)];
  const item = () => (random(2) ? old() : itemOf(1000 + random(1000)));
  const list = () => d.lists[random(2)];
  const map = () => d.maps[random(2)];
  const key = () => `k${random(6)}`;
  const at = (use) => {
    const chosen = list();
    if (sizeOf(chosen) > 0) use(chosen, random(sizeOf(chosen)), Array.isArray(chosen));
  };
  const derive = (make) => (d.lists[random(2)] = make(list()));
  return [
    () => at((l, i) => hold(l.at(i))),
    () => at((l, i) => hold(l.at(i))),
    () => hold(map().get(key())),
    () => hold(d.slots[random(2) ? 'a' : 'b']),
    () => hold([...d.set][random(2)]),
    (n = random(5)) => hold(list().find((t) => t.n === n)),
    () => old().n++,
    () => (old().meta.m += 1),
    (t = old()) => (t.n = t.n + 0),
    () => (old().meta = old().meta),
    () => (old().meta = { ...old().meta }),
    () => delete old().extra,
    () => (old().extra = undefined),
    () => (d.slots[random(2) ? 'a' : 'b'] = item()),
    () => list().push(item(), item()),
    () => list().unshift(item()),
    () => list().pop(),
    () => list().shift(),
    () => list().reverse(),
    () => list().sort(byRank),
    () => list().splice(random(9) - 3, random(3), ...[item(), item()].slice(random(3))),
    () => list().fill(old(), random(4), random(6)),
    () => at((l, i, isArray) => (isArray ? (l[i] = item()) : l.set(i, item()))),
    () => at((l, i, isArray) => (isArray ? l.splice(i, 0, item()) : l.insert(i, item()))),
    () => at((l, i, isArray) => (isArray ? l.splice(i, 1) : l.deleteAt(i))),
    () => derive((l) => l.slice(random(4), random(2) ? undefined : -random(4))),
    () => derive((l) => l.concat(random(2) ? [item()] : list().slice(0, 3))),
    (n = random(5)) => derive((l) => l.filter((t) => t.n !== n)),
    (n = random(5)) => derive((l) => l.map((t) => (t.n === n ? { ...t, n: 7 } : t))),
    () => derive(() => form.list([item(), item()])),
    (n = random(5)) =>
      list()
        .filter((t) => t.n === n)
        .forEach((t) => void t.meta.m++),
    () => map().set(key(), item()),
    () => map().delete(key()),
    () => random(4) === 0 && map().clear(),
    () => (d.maps[random(2)] = form.map([[key(), item()]])),
    (n = random(5)) => map().forEach((t) => void (t.n === n && t.meta.m++)),
    () => d.set.add(old()),
    () => (d.wrapped = { in: [old()], map: new Map([['k', old()]]), list: form.list([old()]) }),
    () => d.maps.reverse(),
    () => run.current([d, old(), list(), map(), d.slots][random(5)]),
    () => {
      d.wrapped = { own: { rows: form.list([item()]), byKey: form.map([['k', item()]]) } };
      d.wrapped.own.rows.push(item());
      d.wrapped.own.byKey.set(key(), old());
    },
  ];
}

/** The value as plain data. Each item says which of the base's it is, or which new one. */
function picture(root, base) {
  const names = new Map();
  const draw = (value, prefix) => {
    if (typeof value !== 'object' || value === null) return value;
    const tag = String(value[Symbol.toStringTag]);
    if (tag.endsWith('Map'))
      return [...value.keys()].sort().map((key) => [key, draw(value.get(key), prefix)]);
    if (Symbol.iterator in value) return [...value].map((child) => draw(child, prefix));
    if (!names.has(value)) names.set(value, prefix + names.size);
    const fields = Object.entries(value).map(([key, child]) => [key, draw(child, prefix)]);
    return [names.get(value), ...fields];
  };
  draw(base, 'old');
  return JSON.stringify(draw(root, 'new'));
}

/**
 * A recipe that nests others up to three deep, on any part of the state. It holds no draft across a nested
 * recipe, since one that is given a collection works on a snapshot of it.
 */
function nesting(run, form, random) {
  const item = () => itemOf(1000 + random(1000));
  const own = () => ({ ...item(), meta: { m: 0, tags: form.list([item()]) } });
  const edit = (row) => row && (random(2) ? row.n++ : row.meta.m++, row.meta.tags?.push(item()));
  const key = () => `k${random(4)}`;
  const isMap = (value) => String(value[Symbol.toStringTag]).endsWith('Map');

  /** Runs a nested recipe, and gives its result. */
  const nested = (draft, depth) =>
    run.produce(draft, (inner) => {
      if (random(4) > 0) return void steps(inner, depth + 1);
      const n = random(5);
      if (isMap(inner))
        return form.map([
          [key(), own()],
          ['k0', inner.get('k0') ?? item()],
        ]);
      if (inner.lists) return { ...inner, slots: { a: own(), b: inner.slots.b } };
      return random(2) ? inner.filter((row) => row.n !== n) : inner.slice(1);
    });

  function steps(d, depth) {
    run.willWrite?.(d);
    for (let left = random(5); left > 0; left--) {
      if (random(6) === 0) run.current(d, depth);
      if (d.lists) {
        const [holder, i] = [d[random(2) ? 'lists' : 'maps'], random(2)];
        const choice = random(depth < 3 ? 6 : 3);
        if (choice === 0) edit(d.slots[random(2) ? 'a' : 'b']);
        else if (choice < 3) steps(holder[i], depth);
        else if (choice === 3) holder[i] = nested(holder[i], depth);
        else if (choice === 4) nested(random(2) ? d : holder[i], depth);
        else Object.assign(d, nested(d, depth));
      } else if (depth < 3 && random(5) === 0) nested(d, depth);
      else if (isMap(d))
        [() => edit(d.get(key())), () => d.set(key(), own()), () => d.delete(key())][random(3)]();
      else
        [() => edit(d.at(random(3))), () => d.push(own()), () => d.shift(), () => d.reverse()][
          random(4)
        ]();
    }
  }
  return (d) => [0, 1, 2].forEach(() => steps(d, 0));
}

/** The contents alone. */
function plain(value) {
  if (typeof value !== 'object' || value === null) return value;
  if (String(value[Symbol.toStringTag]).endsWith('Map'))
    return [...value.keys()].sort().map((key) => [key, plain(value.get(key))]);
  return Symbol.iterator in value ? [...value].map(plain) : Object.entries(value).map(plain);
}

test.each(Object.keys(FORMS))('nested recipes on %s give what Immer gives on natives', (name) => {
  let compared = 0;
  for (let seed = 0; seed < scaled(300); seed++) {
    const outcome = (run, form) => {
      const random = randomInts(seed);
      const base = frozen(stateOf(form, seed % 10 === 0 ? 40 : random(5)));
      const [contents, currents] = [[], []];
      const noting = (value, depth) => {
        contents.push(plain(value));
        // The base of a nested recipe may be an object of the outer one's own, which that goes on to change.
        if (isDraft(value) && (depth === 0 || form !== natives))
          currents.push([current(value), plain(value)]);
      };
      const result = run.produce(base, nesting({ ...run, current: noting }, form, random));
      return { result, currents, text: JSON.stringify([plain(result), contents]) };
    };
    // A write to a collection in an array of the recipe's own is lost, as `checkDrafts` would warn.
    let losesWrites = false;
    const willWrite = (value) => (losesWrites ||= isCollection(value) && !isDraft(value));
    const ours = outcome({ produce, willWrite }, FORMS[name]);
    expect(draftsIn([ours.result, ours.currents]), `seed ${seed}`).toBe(0);
    for (const [value, asTaken] of ours.currents)
      expect(JSON.stringify(plain(value)), `seed ${seed}`).toBe(JSON.stringify(asTaken));
    const { value: theirs, error } = outcomeOf(() => outcome({ produce: immer.produce }, natives));
    if (error || losesWrites) continue;
    compared++;
    expect(ours.text, `seed ${seed}`).toBe(theirs.text);
  }
  expect(compared).toBeGreaterThan(scaled(200));
});

function play(run, form, seed) {
  const random = randomInts(seed);
  const base = stateOf(form, seed % 10 === 0 ? 70 : random(7));
  const before = picture(base, base);
  const result = run.produce(base, (d) => {
    const steps = stepsOn(d, form, random, run);
    for (let left = 1 + random(25); left > 0; left--) steps[random(steps.length)]();
  });
  expect(picture(base, base)).toBe(before);
  const kept = ['lists', 'maps'].flatMap((name) =>
    result[name].map((part, i) => part === base[name][i]),
  );
  kept.push(result.set === base.set, result === base);
  return { result, picture: picture({ ...result }, base), kept };
}

test.each(Object.keys(FORMS))('random recipes on %s give what Immer gives on natives', (name) => {
  const form = FORMS[name];
  let compared = 0;
  for (let seed = 0; seed < scaled(200); seed++) {
    const { value: theirs, error } = outcomeOf(() =>
      play({ produce: immer.produce, current() {} }, natives, seed),
    );
    const ours = play({ produce, current: (part) => isDraft(part) && current(part) }, form, seed);
    expect(draftsIn(ours.result), `seed ${seed}`).toBe(0);
    // Immer leaves a revoked draft in a few of its results.
    if (error?.includes('revoked')) continue;
    compared++;
    expect(ours.picture, `seed ${seed}`).toBe(theirs.picture);
    // A collection may also be kept where Immer copies, as after a filter that drops nothing.
    const kept = form === natives ? ours.kept : ours.kept.map((is, i) => is && theirs.kept[i]);
    expect(kept, `seed ${seed}`).toEqual(theirs.kept);
    expect(isCollection(ours.result.lists[0])).toBe(form !== natives);
  }
  expect(compared).toBeGreaterThan(scaled(180));
});
