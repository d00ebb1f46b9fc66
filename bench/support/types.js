/**
 * @typedef {Record<string, Function>} Library One library's fastest public route to each operation.
 *
 * @typedef {object} Work
 * @property {() => unknown} run What is timed.
 * @property {number} [count] How many operations one run makes.
 * @property {(result: any) => unknown} [read] Turns the result into JSON, on which all have to agree.
 *
 * @typedef {object} Row
 * @property {string} name
 * @property {string[]} [needs] The operations without which a library sits this row out.
 * @property {number} [target] The least speed-up.
 * @property {number} [timesFloor] The most that it may take, in times the floor's time.
 * @property {(library: Library, data: any) => Work} prepare
 *
 * @typedef {(library: Library, keys: any[], makeMap: () => any) => Work} MapWork
 *
 * @typedef {object} Group
 * @property {string} title
 * @property {Record<string, () => Promise<Library>>} libraries
 * @property {string} [floor] A native type, shown for scale and not counted as a peer.
 * @property {boolean} [everyPeer] Keeps the peers that are far behind under other runtimes too.
 * @property {boolean} [hasPeer] Set by `selectGroups`. A group with none runs under another runtime only when it is named.
 * @property {Row[]} rows
 * @property {(job: { trace?: string }) => unknown} [data]
 * @property {() => unknown[] | Promise<unknown[]>} [warmUpData] Small data of several kinds, run before any timing.
 * @property {(library: Library, heapHeldBy: typeof import('./heap.js').heapHeldBy) => number | Promise<number>} [memory]
 * @property {{ mean?: number, worst?: number, small?: number, bytes?: number, memoryShare?: number }} [targets]
 *
 * @typedef {object} Results
 * @property {Record<string, Record<string, number>>} times Nanoseconds, by row and then by library.
 * @property {Record<string, number>} memory Bytes an element, by library.
 *
 * @typedef {object} Saved What one runtime gave.
 * @property {string} version
 * @property {Record<string, any>} groups The Results of each group, those of `saving`, and the Markdown of `scaling`.
 */
export {};
