// The trust region: an ellipsoid in the unit cube of the free coordinates. A step of length 1 reaches its edge.
import type { Space } from '../../../constraints/descent.js';
import { addScaled, norm, scaled } from '../../../constraints/vectors.js';
import { clamp } from '../../../core/math.js';
import type { KernelRandom } from '../../../core/random.js';

/** The first radius and the longest axis, as shares of the box. */
const LARGEST = 0.2;
const SMALLEST = 1e-12;
/** A variable that must be positive often divides, so a step leaves at least this share of it. */
const KEPT = 0.4;

export class Region {
  private axes: Float64Array[];
  /** Their products with a move give its step. */
  private duals: Float64Array[];
  private spare: Float64Array[];
  private readonly move: Float64Array;
  private readonly steps: Float64Array[] = [];

  constructor(private readonly space: Space) {
    const n = space.free.length;
    const diagonal = (entry: number): Float64Array[] =>
      space.free.map((_, k) => new Float64Array(n).fill(entry, k, k + 1));
    [this.axes, this.duals, this.spare] = [LARGEST, 1 / LARGEST, 0].map(diagonal);
    this.move = new Float64Array(n);
  }

  get longest(): number {
    return Math.max(...this.axes.map(norm));
  }

  get collapsed(): boolean {
    return !(this.longest > SMALLEST);
  }

  /** As much of a growth as it has room for. */
  allowed(growth: number): number {
    return growth > 1 && this.axes.every((axis) => growth * norm(axis) > LARGEST) ? 1 : growth;
  }

  /** Two points on each axis: one to each side, unless a bound is in the way. */
  firstPoints(centre: Float64Array, random: KernelRandom): Float64Array[] {
    const { free, lower, upper } = this.space;
    return free.flatMap((j) => {
      const h = LARGEST * (upper[j] - lower[j]) * (random.uniform() < 0.5 ? 1 : -1);
      const places = [1, -1, 2, -2].map((k) => centre[j] + k * h);
      const inside = places.filter((x) => x >= this.lowest(centre, j) && x <= upper[j]);
      return inside.slice(0, 2).map((x) => centre.slice().fill(x, j, j + 1));
    });
  }

  /** Bound repair: clipping. */
  pointAt(centre: Float64Array, step: Float64Array): Float64Array {
    const { free, lower, upper } = this.space;
    const move = this.move.fill(0);
    for (let k = 0; k < step.length; k++) addScaled(move, step[k], this.axes[k]);
    const x = centre.slice();
    for (const [k, j] of free.entries())
      x[j] = clamp(x[j] + (move[k] || 0) * (upper[j] - lower[j]), this.lowest(centre, j), upper[j]);
    return x;
  }

  stepTo(centre: Float64Array, x: Float64Array, step: Float64Array = this.move.slice()): Float64Array {
    const { free, lower, upper } = this.space;
    const { move, duals } = this;
    for (let k = 0; k < move.length; k++) {
      const j = free[k];
      move[k] = (x[j] - centre[j]) / (upper[j] - lower[j]);
    }
    // Two rows at a time, so that the processor overlaps their sums.
    for (let k = 0, n = move.length; k < n; k += 2) {
      const next = Math.min(k + 1, n - 1);
      const first = duals[k];
      const second = duals[next];
      let a = 0;
      let b = 0;
      for (let j = 0; j < n; j++) {
        a += first[j] * move[j];
        b += second[j] * move[j];
      }
      step[k] = a;
      step[next] = b;
    }
    return step;
  }

  /** They hold until the next call. */
  stepsTo(centre: Float64Array, points: { x: Float64Array }[]): Float64Array[] {
    const { steps } = this;
    for (const [i, { x }] of points.entries()) steps[i] = this.stepTo(centre, x, steps[i]);
    return steps.slice(0, points.length);
  }

  /** The bounds that a step can reach, as offsets[i] + normals[i]·step ≤ 0. */
  bounds(centre: Float64Array): { normals: Float64Array[]; offsets: number[] } {
    const { free, lower, upper } = this.space;
    const [normals, offsets]: [Float64Array[], number[]] = [[], []];
    for (const [k, j] of free.entries()) {
      const normal = this.move;
      for (let a = 0; a < normal.length; a++) normal[a] = this.axes[a][k];
      for (const [side, bound] of [
        [1, upper[j]],
        [-1, this.lowest(centre, j)],
      ]) {
        const offset = (side * (centre[j] - bound)) / (upper[j] - lower[j]);
        if (offset + 1.1 * norm(normal) < 0) continue;
        normals.push(scaled(side, normal));
        offsets.push(offset);
      }
    }
    return { normals, offsets };
  }

  /** Takes these orthonormal steps, each stretched by its factor, as the new axes. */
  reshape(directions: Float64Array[], factors: ArrayLike<number>): void {
    for (const key of ['axes', 'duals'] as const) {
      const [old, rows] = [this[key], this.spare];
      for (const [k, row] of rows.entries()) {
        const factor = key === 'axes' ? factors[k] : 1 / factors[k];
        row.fill(0);
        for (let a = 0; a < row.length; a++) addScaled(row, factor * directions[k][a], old[a]);
      }
      [this[key], this.spare] = [rows, old];
    }
    // Along a flat direction an axis would grow without end.
    for (const [k, axis] of this.axes.entries()) {
      const excess = norm(axis) / LARGEST;
      if (!(excess > 1)) continue;
      for (let a = 0; a < axis.length; a++) {
        axis[a] /= excess;
        this.duals[k][a] *= excess;
      }
    }
  }

  private lowest(centre: Float64Array, j: number): number {
    const low = this.space.lower[j];
    return low > 0 ? Math.max(low, KEPT * centre[j]) : low;
  }
}
