import { checkNumber } from '../../core/checks.js';

/** Neumaier's compensated summation, which keeps what rounding drops from each addition. */
export class Sum {
  private rounded: number = 0;
  private lost: number = 0;

  add(value: unknown): this {
    const term = checkNumber(value, 'each value of a sum');
    const { rounded } = this;
    const next = rounded + term;
    this.lost +=
      Math.abs(rounded) >= Math.abs(term) ? rounded - next + term : term - next + rounded;
    this.rounded = next;
    return this;
  }

  get total(): number {
    // Past an infinity, `lost` is NaN.
    return Number.isFinite(this.rounded) ? this.rounded + this.lost : this.rounded;
  }
}
