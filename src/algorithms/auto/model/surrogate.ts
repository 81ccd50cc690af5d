// One iteration's view of the problem: the objective and the constraints near the centre, from one fit to the points.
import type { Point } from '../../../constraints/point.js';
import { dot } from '../../../constraints/vectors.js';
import type { GaussianProcess } from './process.js';
import type { Region } from './region.js';
import type { Spreads } from './spreads.js';

/** A point whose value is the mean of `count` evaluations. */
export interface Mean extends Point {
  count: number;
}

export class Surrogate {
  /** False if the numbers are beyond floating point. Nothing else holds then. */
  readonly valid: boolean;
  readonly steps: Float64Array[];
  /** Of the Lagrangian, whose Hessian the process holds. */
  readonly lagrangian: Float64Array;
  /** The objective's values at the points, and then each constraint's. All less the centre's. */
  private readonly columns: Float64Array[];

  constructor(
    private readonly process: GaussianProcess,
    region: Region,
    private readonly centre: Mean,
    points: Mean[],
    multipliers: number[],
    spreads: Spreads,
  ) {
    const column = (of: (point: Point) => number): Float64Array => {
      const numbers = new Float64Array(points.length);
      for (let i = 0; i < numbers.length; i++) numbers[i] = of(points[i]) - of(centre);
      return numbers;
    };
    this.columns = [column(({ value }) => value), ...multipliers.map((_, c) => column(({ constraints }) => constraints[c]))];
    this.lagrangian = this.columns[0].slice();
    for (const [c, multiplier] of multipliers.entries())
      for (let i = 0; i < points.length; i++) this.lagrangian[i] += multiplier * this.columns[c + 1][i];
    this.steps = region.stepsTo(centre.x, points);
    const counts = points.map(({ count }) => count);
    this.valid = process.fit({ steps: this.steps, values: this.lagrangian, counts }, spreads);
  }

  /** The objective's, and then each constraint's. */
  gradients(): Float64Array[] {
    return this.columns.map((numbers) => this.process.gradient(numbers));
  }

  /** What it expects `step` away from a centre with this `value`. */
  at(step: Float64Array, value: number): Point {
    const { centre, columns } = this;
    const weights = this.process.weightsAt(step);
    return {
      x: centre.x,
      value: value + dot(columns[0], weights),
      constraints: centre.constraints.map((at, c) => at + dot(columns[c + 1], weights)),
    };
  }
}
