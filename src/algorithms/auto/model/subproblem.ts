// The lowest point of a quadratic within the region and linear constraints. Levenberg's shift on the curvatures makes the
// step as long as the region allows; the constraints go to the quadratic programme that SQP uses.
import { solveQuadratic } from '../../../constraints/quadratic.js';
import { addScaled, dot, norm } from '../../../constraints/vectors.js';
import type { Hessian } from './hessian.js';

/** A step may remove violations with this share of the region's radius. */
const REPAIR = 0.8;
const SHARES = [1, 0.3, 0.03];
/** Of the step's length, and of the search for it. */
const TOLERANCE = 0.1;
const MOST_TURNS = 16;

export interface Step {
  step: Float64Array;
  multipliers: Float64Array;
  shift: number;
}

export class Subproblem {
  private readonly gradient: Float64Array;
  private readonly normals: Float64Array[];
  private readonly scaled: Float64Array[];
  /** The smallest shift that makes all curvatures positive. */
  private readonly least: number;
  /** The shift beyond that. The next solution starts from it. */
  private extra = 0;

  constructor(
    private readonly hessian: Hessian,
    gradient: Float64Array,
    normals: Float64Array[],
  ) {
    const { directions, curvatures } = hessian;
    const rotated = (vector: Float64Array): Float64Array => vector.map((_, k) => dot(directions[k], vector));
    this.gradient = rotated(gradient);
    this.normals = normals.map(rotated);
    this.scaled = normals.map((normal) => normal.slice());
    this.least =
      1.001 * Math.max(0, -Math.min(...curvatures)) + 1e-10 * (norm(curvatures) + norm(gradient)) || 1;
  }

  /** Where offsets[i] + normals[i]·step ≤ 0. If the region holds no such step, it removes a share of each violation. */
  solve(offsets: number[]): Step {
    const reachable = this.reachable(offsets);
    const size = norm(this.gradient);
    let [low, high] = [1e-9 * size, 10 * (size + norm(this.hessian.curvatures))];
    let found = this.shifted(this.extra, reachable);
    for (let turn = 0; turn < MOST_TURNS; turn++) {
      const length = norm(found.step);
      if (Math.abs(length - 1) < TOLERANCE || (length < 1 && this.extra === 0) || high < 1.01 * low) break;
      if (length > 1) low = Math.max(low, this.extra);
      else high = this.extra;
      this.extra = this.nextShift(length, low, high, turn);
      found = this.shifted(this.extra, reachable);
    }
    const step = new Float64Array(found.step.length);
    for (const [k, direction] of this.hessian.directions.entries()) addScaled(step, found.step[k], direction);
    return { ...found, step };
  }

  /** Without constraints a shift of |gradient| is enough, and the right one is seldom far below. */
  private nextShift(length: number, low: number, high: number, turn: number): number {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    const guess = this.extra === 0 ? 0.3 * norm(this.gradient) : this.extra * length * length;
    return turn < 4 && guess > low && guess < high ? guess : middle;
  }

  private reachable(offsets: number[]): number[] {
    if (offsets.every((offset) => offset <= 0)) return offsets;
    const part = (share: number): number[] => offsets.map((offset) => Math.min(offset, share * offset));
    for (const share of SHARES) {
      const repair = solveQuadratic(new Float64Array(this.gradient.length), this.normals, part(share));
      if (repair) return part(share * Math.min(1, REPAIR / norm(repair.step)));
    }
    return part(0);
  }

  private shifted(extra: number, offsets: number[]): Step {
    const { normals, scaled } = this;
    const shift = this.least + extra;
    const lengths = this.hessian.curvatures.map((curvature) => 1 / Math.sqrt(curvature + shift));
    for (let i = 0; i < normals.length; i++)
      for (let k = 0; k < lengths.length; k++) scaled[i][k] = normals[i][k] * lengths[k];
    const solution = solveQuadratic(
      this.gradient.map((slope, k) => slope * lengths[k]),
      scaled,
      offsets,
    );
    // Rounding may lose the solution of a nearly flat programme. A larger shift finds it.
    const step = lengths.map((length, k) => (solution ? length * solution.step[k] : 2));
    return { step, multipliers: solution?.multipliers ?? new Float64Array(normals.length), shift };
  }
}
