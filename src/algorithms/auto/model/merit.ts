// The constraints' side of a descent on a model: the step that they allow, and what their violations cost.
import { type Point, penalty } from '../../../constraints/point.js';
import { dot, norm } from '../../../constraints/vectors.js';
import type { Hessian } from './hessian.js';
import type { Region } from './region.js';
import { Subproblem } from './subproblem.js';
import type { Surrogate } from './surrogate.js';

/** A step aims inside a constraint by this share of the model's last error there, and by a little for rounding. */
const MARGIN = 0.5;
const ROUNDING = 1e-12;
/** Second-order corrections, for the bend of the constraints. */
const CORRECTIONS = 2;
/** In units of |gradient| / |normal|. The multipliers of a step that only repairs hold the shift, and would feed on themselves. */
const LARGEST_MULTIPLIER = 1e3;

export interface Proposal {
  step: Float64Array;
  expected: Point;
  /** Levenberg's, on the curvatures. */
  shift: number;
}

export class Merit {
  multipliers: number[];
  private weights: number[];
  private margins: number[];

  /** `tolerance` is that of the equalities, or 0. */
  constructor(
    readonly constraints: number,
    private readonly tolerance: number,
  ) {
    [this.multipliers, this.weights, this.margins] = [0, 0, 0].map(() => new Array(constraints).fill(0));
  }

  of(point: Point): number {
    return point.value + penalty(point, this.weights);
  }

  /** The best step by the model. It sets the multipliers and the weights. */
  propose(surrogate: Surrogate, hessian: Hessian, region: Region): Proposal {
    const { centre } = surrogate;
    const [gradient, ...normals] = surrogate.gradients();
    const bounds = region.bounds(centre.x);
    const subproblem = new Subproblem(hessian, gradient, [...normals, ...bounds.normals]);
    const rounding = ROUNDING / region.longest;
    const room = this.tolerance / 2 || Infinity;
    const margins = normals.map((normal, c) => Math.min(this.margins[c] + rounding * norm(normal), room));
    const solve = (values: number[]) =>
      subproblem.solve([...values.map((value, c) => value + margins[c]), ...bounds.offsets]);

    const first = solve(centre.constraints);
    let { step } = first;
    let expected = surrogate.at(step);
    for (let k = 0; k < CORRECTIONS && expected.constraints.some((value) => value > 0); k++) {
      step = solve(expected.constraints.map((value, c) => value - dot(normals[c], step))).step;
      expected = surrogate.at(step);
    }
    const largest = LARGEST_MULTIPLIER * (norm(gradient) || 1);
    this.multipliers = normals.map((normal, c) =>
      Math.min(first.multipliers[c], largest / (norm(normal) || 1)),
    );
    // A weight above the multiplier makes the step go downhill.
    this.weights = this.multipliers.map((multiplier, c) =>
      Math.max(2 * multiplier, this.weights[c] / 2 + multiplier),
    );
    return { step, expected, shift: first.shift };
  }

  seeError(found: Point, expected: Point): void {
    this.margins = found.constraints.map((value, c) => MARGIN * Math.abs(value - expected.constraints[c]));
  }
}
