// One iteration's view of the problem: the objective and the constraints near the centre, from one fit to the points.
import type { Point } from '../../../constraints/point.js';
import { addScaled, dot } from '../../../constraints/vectors.js';
import type { GaussianProcess } from './process.js';
import type { Spreads } from './spreads.js';

/** A point whose value is the mean of `count` evaluations. */
export interface Mean extends Point {
  count: number;
}

export class Surrogate {
  private constructor(
    private readonly process: GaussianProcess,
    public centre: Point,
    readonly steps: Float64Array[],
    /** The objective's values at the points, and then each constraint's. All less the centre's. */
    private readonly columns: Float64Array[],
    /** The same for the Lagrangian, whose Hessian the process holds. */
    readonly lagrangian: Float64Array,
  ) {}

  /** `steps` lead from the centre to the points. Undefined if the numbers are beyond floating point. */
  static fit(
    process: GaussianProcess,
    spreads: Spreads,
    centre: Mean,
    points: Mean[],
    steps: Float64Array[],
    multipliers: number[],
  ): Surrogate | undefined {
    function column(of: (point: Point) => number): Float64Array {
      const numbers = new Float64Array(points.length);
      for (let i = 0; i < numbers.length; i++) numbers[i] = of(points[i]) - of(centre);
      return numbers;
    }
    const objective = column(({ value }) => value);
    const constraints = multipliers.map((_, c) => column((point) => point.constraints[c]));
    const values = constraints.reduce(
      (sum, numbers, c) => addScaled(sum, multipliers[c], numbers),
      objective.slice(),
    );
    if (!process.fit({ steps, values, counts: points.map(({ count }) => count) }, spreads)) return undefined;
    return new Surrogate(process, centre, steps, [objective, ...constraints], values);
  }

  /** Takes the noise out of the centre's value. */
  lowered(noise: number): this {
    this.centre = { ...this.centre, value: this.centre.value - noise };
    return this;
  }

  /** The objective's, and then each constraint's. */
  gradients(): Float64Array[] {
    return this.columns.map((numbers) => this.process.gradient(numbers));
  }

  /** The value and the constraints that it expects a step away. */
  at(step: Float64Array): Point {
    const { centre, columns } = this;
    const weights = this.process.weightsAt(step);
    return {
      x: centre.x,
      value: centre.value + dot(columns[0], weights),
      constraints: centre.constraints.map((value, c) => value + dot(columns[c + 1], weights)),
    };
  }
}
