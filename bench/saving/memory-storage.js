/** A key-value storage in a Map, which counts the bytes of the values that it is given. */
export class MemoryStorage {
  bytes = 0;
  /** Without those of a journal's head. */
  recordBytes = 0;
  /** @type {((key: string) => void) | undefined} Called before each write. */
  onWrite;

  constructor(items = []) {
    this.items = new Map(items);
  }

  async getItem(key) {
    return this.items.get(key);
  }

  async setItem(key, value) {
    this.onWrite?.(key);
    const bytes = Buffer.byteLength(value);
    this.bytes += bytes;
    if (!key.endsWith(':head')) this.recordBytes += bytes;
    this.items.set(key, value);
  }

  async removeItem(key) {
    this.items.delete(key);
  }
}
