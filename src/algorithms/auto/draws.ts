import type { Point } from '../../constraints/point.js';

const ENOUGH_TIES = 30;

/** The values of one point, under noise. */
export class Draws {
  count = 0;
  mean = 0;
  private squares = 0;

  constructor(readonly point: Point) {}

  /** NaN with fewer than two. */
  get deviation(): number {
    return Math.sqrt(this.squares / (this.count - 1));
  }

  /** A few draws of a count, such as an accuracy, may all tie. That leaves it unknown. */
  get standardError(): number {
    return this.squares === 0 && this.count < ENOUGH_TIES
      ? Number.NaN
      : this.deviation / Math.sqrt(this.count);
  }

  /** Welford's update. A call that failed is left out. */
  add(points: Point[]): this {
    for (const { value } of points) {
      if (value === Infinity) continue;
      const step = value - this.mean;
      this.mean += step / ++this.count;
      this.squares += step * (value - this.mean);
    }
    return this;
  }
}
