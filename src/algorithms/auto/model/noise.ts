// What a descent has observed of noise and rounding. A model alone would take its own misfit for noise.
import type { Point } from '../../../constraints/point.js';
import type { Draws } from '../draws.js';

/** The standard deviation of rounding to multiples of 1: √(1/12). */
const ROUNDING = 0.29;
/** A model may assume this many times the noise that was measured. */
const MOST_MISFIT = 1.5;
/** Values this close, relative to their size, are rounded only by floating point. */
const FINEST = 1e-9;

export class Noise {
  /** The step between rounded values, or 0. */
  quantum = 0;

  /** `measured` is the standard deviation of values at one point, or 0. */
  constructor(public measured: number) {}

  get present(): boolean {
    return this.measured > 0 || this.quantum > 0;
  }

  /** A model's estimate of the noise, within what was observed. */
  limited(estimate: number): number {
    return this.measured > 0 ? Math.min(estimate, MOST_MISFIT * this.measured) : ROUNDING * this.quantum;
  }

  /** Older measurements fade, since noise may change with the value. */
  seeRepeats({ deviation, count }: Draws): void {
    if (count < 2) return;
    const share = (count - 1) / (count + 2);
    const ratio = deviation / this.measured;
    this.measured *= Math.sqrt(1 - share + share * ratio * ratio) || 1;
  }

  /** Once two points have tied, the smallest step between values is taken for the rounding. */
  seeValues(latest: Point, centre: Point, points: Point[]): void {
    const tie = latest.value === centre.value && latest.x.some((x, j) => x !== centre.x[j]);
    if (this.measured > 0 || !(tie || this.quantum > 0)) return;
    const sorted = Float64Array.from(points, ({ value }) => value).sort();
    let least = this.quantum || Infinity;
    for (let i = 1; i < sorted.length; i++) least = Math.min(least, sorted[i] - sorted[i - 1] || Infinity);
    if (least < Infinity && least > FINEST * Math.abs(centre.value)) this.quantum = least;
  }
}
