/** A key-value storage in a Map, which counts the bytes of the values that it is given. */
export class MemoryStorage {
  bytes = 0;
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
    this.bytes += Buffer.byteLength(value);
    this.items.set(key, value);
  }

  async removeItem(key) {
    this.items.delete(key);
  }
}
