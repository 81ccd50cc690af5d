import { exp, log } from '../../../core/math.js';
import { Eigen } from '../../shared/eigen.js';

/** A model's Hessian, by its eigenvectors and eigenvalues. */
export class Hessian {
  readonly directions: Float64Array[];
  readonly curvatures: Float64Array;
  private readonly eigen: Eigen;

  constructor(n: number) {
    this.eigen = new Eigen(n, new Float64Array(n * n));
    this.curvatures = this.eigen.values;
    this.directions = Array.from({ length: n }, (_, k) => this.eigen.vectors.subarray(k * n, (k + 1) * n));
  }

  /** How much the curvature changes the value at the edge of the region, on average. */
  get rise(): number {
    return this.curvatures.reduce((sum, value) => sum + Math.abs(value), 0) / (2 * this.curvatures.length);
  }

  /** Destroys `matrix`. */
  set(matrix: Float64Array): void {
    this.eigen.decompose(matrix);
  }

  /**
   * Factors on the directions that go the share `rate` of the way to equal curvatures, and keep the volume.
   * Curvatures far below `floor` count as equal.
   */
  stretches(rate: number, floor: number): Float64Array {
    const logs = this.curvatures.map((value) => log(Math.abs(value) + floor));
    const mean = logs.reduce((sum, value) => sum + value, 0) / logs.length;
    return logs.map((value) => exp(0.5 * rate * (mean - value)) || 1);
  }
}
