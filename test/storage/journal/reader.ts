/*
 * A reader that follows docs/format-specification.md and uses nothing of the library. A container becomes
 * { type, using } with `items` (a list), `entries` (an object, map or set) or `versions` (a history).
 */

const LISTS = ['Vector', 'SortedList'];
const SETS = ['Set', 'HashSet', 'OrderedSet', 'SortedSet'];
const MAPS = ['Object', 'Map', 'HashMap', 'OrderedMap', 'SortedMap'];

export function readValue(json) {
  if (Array.isArray(json)) return { type: 'Array', items: json.map(readValue) };
  if (json === null || typeof json !== 'object') return json;
  const { type, using, data } =
    '$perennial' in json ? json : { type: 'Object', using: undefined, data: Object.entries(json) };
  if (LISTS.includes(type)) return { type, using, items: data.map(readValue) };
  if (SETS.includes(type)) return { type, using, entries: data.map((key) => [readValue(key)]) };
  if (MAPS.includes(type)) return { type, using, entries: data.map((pair) => pair.map(readValue)) };
  if (type !== 'UndoHistory') return { type, using, data };
  return historyOf(data, [data.first, ...data.steps].map(readValue));
}

/** Equal for equal values. The order of a hash or sorted map or set is not part of what is stored. */
export function canonical(value) {
  if (value?.entries) {
    const entries = value.entries.map((entry) => entry.map(canonical).join(':'));
    return `${value.type} ${value.using}{${/Hash|Sorted/.test(value.type) ? entries.sort() : entries}}`;
  }
  if (value?.items) return `${value.type} ${value.using}[${value.items.map(canonical)}]`;
  if (value?.versions) return `${value.position} ${value.limit}(${value.versions.map(canonical)})`;
  return JSON.stringify(value);
}

const fieldsOf = (object) => Object.fromEntries(object.entries);

function historyOf({ position, limit }, [first, ...steps]) {
  const versions = [first];
  for (const step of steps) versions.push(applyAll(structuredClone(versions.at(-1)), step.items));
  return { position, limit, versions };
}

function applyAll(value, changes) {
  const top = { items: [value] };
  for (const change of changes) apply(top, fieldsOf(change));
  return top.items[0];
}

function indexOf({ items, entries }, key) {
  return items ? key : entries.findIndex(([own]) => canonical(own) === canonical(key));
}

function childOf(holder, key) {
  return holder.items ? holder.items[key] : holder.entries[indexOf(holder, key)][1];
}

function apply(top, change) {
  const path = [0, ...change.path.items];
  const key = path.pop();
  const holder = path.reduce(childOf, top);
  const row = holder.items ?? holder.entries;
  const at = indexOf(holder, key);
  const place = () =>
    'beforeField' in change ? indexOf(holder, change.beforeField) : (change.index ?? row.length);
  const insert = (element) => row.splice(place(), 0, element);
  const actions = {
    set: () => (row[at] = holder.items ? change.value : [key, change.value]),
    add: () => insert(SETS.includes(holder.type) ? [key] : [key, change.value]),
    delete: () => row.splice(at, 1),
    move: () => insert(row.splice(at, 1)[0]),
    splice: () =>
      childOf(holder, key).items.splice(change.index, change.deleteCount, ...change.values.items),
    history() {
      const history = childOf(holder, key);
      const versions = [];
      for (const { start, end, from, changes } of change.versions.items.map(fieldsOf)) {
        const source = from === undefined ? versions.at(-1) : history.versions[from];
        if (changes) versions.push(applyAll(structuredClone(source), changes.items));
        else versions.push(...history.versions.slice(start, end));
      }
      Object.assign(history, { versions, position: change.position, limit: change.limit });
    },
  };
  actions[change.type]();
}

function bodyOf(text, previous) {
  const signed = previous + text.slice(9);
  let sum = 0x811c9dc5n;
  for (let i = 0; i < signed.length; i++)
    sum = ((sum ^ BigInt(signed.charCodeAt(i))) * 0x01000193n) % 2n ** 32n;
  if (sum.toString(16).padStart(8, '0') !== text.slice(0, 8)) throw new Error('Wrong checksum');
  return text.slice(9);
}

/** The items of the lines up to the next that closes a container. It uses them up. */
function itemsOf(lines) {
  const items = [];
  for (let line; (line = lines.shift()) !== undefined && line !== ')';) {
    const json = JSON.parse(line.slice(1));
    if (line[0] === '+') items.push(...json.map(readValue));
    else if (line[0] === 'H') items.push(historyOf(json, itemsOf(lines)));
    else items.push(filled(readValue(json), itemsOf(lines)));
  }
  return items;
}

function filled(empty, items) {
  if (empty.items) return { ...empty, items };
  const entries = [];
  while (items.length > 0) entries.push(items.splice(0, SETS.includes(empty.type) ? 1 : 2));
  return { ...empty, entries };
}

/** Reads the keys and values of a key-value storage. */
export function readJournal(dump, prefix) {
  const [format, generation, count, last] = bodyOf(dump[`${prefix}:head`], '').split(' ');
  if (format !== '1') throw new Error('Unknown format');
  let [previous, text, state, version] = ['', '', undefined, undefined];
  for (let index = 0; index < count; index++) {
    const record = dump[`${prefix}:${generation % 2 ? 'a' : 'b'}${index}`];
    const body = bodyOf(record, previous);
    previous = record.slice(0, 8);
    if (index === 0) version = Number(body.split(' ')[1]);
    else text += body.slice(1);
    if (body[0] === '.') [state, text] = [applyAll(state, itemsOf(text.split('\n'))), ''];
  }
  if (previous !== last) throw new Error('Wrong last record');
  return { state, version };
}
