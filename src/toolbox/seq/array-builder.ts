import { checkAllocation } from '../../core/checks.js';

/** A longer block would go to V8's large-object space, and a shorter one means more to join. */
const BLOCK = 8192;

/** Collects values in blocks, and joins those once. Growing one large array measured slower. */
export class ArrayBuilder<T> {
  private readonly blocks: T[][] = [];
  private block: T[] = [];

  add(value: T): this {
    if (this.block.push(value) === BLOCK) {
      checkAllocation(this.blocks.push(this.block) * BLOCK);
      this.block = [];
    }
    return this;
  }

  build(): T[] {
    const { blocks, block } = this;
    checkAllocation(blocks.length * BLOCK + block.length);
    return blocks.length === 0 ? block : ([] as T[]).concat(...blocks, block);
  }
}
