// Takes from Node the built-ins that Safari 14 lacks, as far as Node itself can do without them.
const typedArray = Object.getPrototypeOf(Uint8Array.prototype);
for (const name of 'at findLast findLastIndex toReversed toSorted toSpliced with'.split(' '))
  for (const prototype of [Array.prototype, typedArray, String.prototype]) delete prototype[name];
delete Object.hasOwn;
for (const name of ['structuredClone', 'WeakRef', 'FinalizationRegistry', 'BigInt64Array'])
  delete globalThis[name];
