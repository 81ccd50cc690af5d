// A Gaussian process whose kernel is a Taylor series about the centre, up to degree 3. Without noise it interpolates, and
// its Hessian is the one nearest to a multiple of the identity, as in Powell's NEWUOA. With noise it is a regression.
import { dot } from '../../../constraints/vectors.js';
import type { Workspace } from '../../../core/workspace.js';
import type { Evidence, Spreads } from './spreads.js';

/** The prior variance of the constant, the slopes and the mean curvature, in units of the trend: nearly flat. */
const VAGUE = 30;
/** Keeps the covariance positive definite when points coincide. */
const JITTER = 1e-13;
const POWER_ITERATIONS = 8;

export interface Data {
  /** From the centre, in the region's axes. */
  steps: Float64Array[];
  /** Less the centre's. */
  values: Float64Array;
  /** The evaluations that each value is the mean of. */
  counts: number[];
}

/** All of it holds until the next `fit`, so the descents of a run can share one. */
export class GaussianProcess {
  private data: Data = { steps: [], values: new Float64Array(0), counts: [] };
  /** The numbers of points and of variables. */
  private M = 0;
  private n = 0;
  private unit = 1;
  /** The variances of the terms of degree 2 and 3. */
  private v2 = 0;
  private v3 = 0;
  /** The covariance and then its inverse; its Cholesky factor and the inverse of that; the dot products of the steps. */
  private readonly K: Float64Array;
  private readonly U: Float64Array;
  private readonly V: Float64Array;
  private readonly G: Float64Array;
  /** The steps as rows and as columns; and K⁻¹·S, whose rows weigh the values in a gradient. */
  private readonly S: Float64Array;
  private readonly St: Float64Array;
  private readonly W: Float64Array;
  private readonly H: Float64Array;
  /** Sᵀ·K⁻¹·S: what the data take from the gradient's prior covariance. */
  private readonly explained: Float64Array;
  /** K⁻¹·values, and the variance of each value's noise. */
  private readonly alpha: Float64Array;
  private readonly nugget: Float64Array;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    variables: number,
    points: number,
  ) {
    const room = (count: number, length: number): Float64Array[] =>
      Array.from({ length: count }, () => workspace.floats(length));
    [this.K, this.U, this.V, this.G] = room(4, points * points);
    [this.S, this.St, this.W] = room(3, points * variables);
    [this.H, this.explained] = room(2, variables * variables);
    [this.alpha, this.nugget, this.input, this.output] = room(4, points);
  }

  get hessian(): Float64Array {
    return this.H;
  }

  /** False if the numbers are beyond floating point. */
  fit(data: Data, spreads: Spreads): boolean {
    const { K, G, S, St, W, H, alpha, nugget } = this;
    const { steps, values, counts } = data;
    const [M, n, unit] = [steps.length, steps[0].length, spreads.trend];
    const variance = (spread: number): number => (spread / unit) * (spread / unit);
    const [v2, v3] = [variance(spreads.quadratic), variance(spreads.cubic)];
    Object.assign(this, { data, M, n, unit, v2, v3 });
    for (let i = 0; i < M; i++) for (let a = 0; a < n; a++) St[a * M + i] = S[i * n + a] = steps[i][a];
    this.multiply(G, S, St, M, n, M);
    for (let i = 0; i < M; i++) {
      const square = G[i * M + i];
      for (let j = i; j < M; j++) {
        const p = G[i * M + j];
        K[i * M + j] = VAGUE * (1 + p + square * G[j * M + j]) + p * p * (v2 + p * v3);
      }
      const noise = variance(spreads.noise) + variance(spreads.relative * values[i]);
      nugget[i] = noise / counts[i] + JITTER * K[i * M + i];
      K[i * M + i] += nugget[i];
      this.input[i] = values[i] / unit;
    }
    if (!this.invert()) return false;
    this.multiply(alpha, this.input, K, 1, M, M);
    this.multiply(W, K, S, M, M, n);
    this.multiply(this.explained, St, W, n, M, n);
    let meanCurvature = 0;
    for (let i = 0; i < M; i++) {
      meanCurvature += 2 * unit * VAGUE * alpha[i] * G[i * M + i];
      for (let a = 0; a < n; a++) St[a * M + i] *= 2 * unit * v2 * alpha[i];
    }
    this.multiply(H, St, S, n, M, n);
    for (let a = 0; a < n; a++) H[a * n + a] += meanCurvature;
    return Number.isFinite(meanCurvature);
  }

  /** At the centre, of any function with these values at the points. */
  gradient(values: Float64Array): Float64Array {
    const { M, n, W, input, output } = this;
    for (let i = 0; i < M; i++) input[i] = VAGUE * values[i];
    this.multiply(output, input, W, 1, M, n);
    return output.slice(0, n);
  }

  /** The weight of each point's value in the change from the centre to `step`. They hold until the next call. */
  weightsAt(step: Float64Array): Float64Array {
    const { data, M, G, v2, v3, input, output } = this;
    const square = dot(step, step);
    for (let i = 0; i < M; i++) {
      const p = dot(step, data.steps[i]);
      input[i] = VAGUE * (p + square * G[i * M + i]) + p * p * (v2 + p * v3);
    }
    this.multiply(output, input, this.K, 1, M, M);
    return output;
  }

  /** The part of the value of point i that is taken for noise. */
  residual(i: number): number {
    return this.unit * this.nugget[i] * this.alpha[i];
  }

  /** Turns `direction` towards the unit step along which the slope is least certain. */
  leastKnown(direction: Float64Array): Float64Array {
    const { n, input, output } = this;
    for (let turn = 0; turn < POWER_ITERATIONS; turn++) {
      input.set(direction);
      this.multiply(output, input, this.explained, 1, n, n);
      for (let a = 0; a < n; a++) direction[a] -= VAGUE * output[a];
      const length = Math.sqrt(dot(direction, direction));
      for (let a = 0; a < n; a++) direction[a] /= length;
    }
    return direction;
  }

  /** For each part Kₖ of the covariance, αᵀ·Kₖ·α / tr(K⁻¹·Kₖ). It is 1 where that part's size is the most likely (MacKay 1992). */
  evidence(): Evidence {
    const { data, M, K, G, alpha, unit } = this;
    let [fit2, trace2, fit3, trace3] = [0, 0, 0, 0];
    let [fitNoise, traceNoise, fitRelative, traceRelative] = [0, 0, 0, 0];
    for (let i = 0; i < M; i++) {
      for (let j = i; j < M; j++) {
        const p = G[i * M + j];
        const square = (j > i ? 2 : 1) * p * p;
        const fit = alpha[i] * alpha[j] * square;
        const trace = K[i * M + j] * square;
        fit2 += fit;
        trace2 += trace;
        fit3 += fit * p;
        trace3 += trace * p;
      }
      const fit = (alpha[i] * alpha[i]) / data.counts[i];
      const trace = K[i * M + i] / data.counts[i];
      const height = (data.values[i] / unit) * (data.values[i] / unit);
      fitNoise += fit;
      traceNoise += trace;
      fitRelative += fit * height;
      traceRelative += trace * height;
    }
    return {
      quadratic: fit2 / trace2,
      cubic: fit3 / trace3,
      noise: fitNoise / traceNoise,
      relative: fitRelative / traceRelative,
    };
  }

  // biome-ignore format: one signature
  private multiply(out: Float64Array, A: Float64Array, B: Float64Array, rows: number, inner: number, columns: number): void {
    this.workspace.operators.multiply(out.byteOffset, A.byteOffset, inner, 1, B.byteOffset, rows, inner, columns);
  }

  /** K = UᵀU, V = U⁻ᵀ and K⁻¹ = VᵀV. */
  private invert(): boolean {
    const { M, K, U, V } = this;
    const { operators } = this.workspace;
    const [k, u, v] = [K.byteOffset, U.byteOffset, V.byteOffset];
    if (!operators.cholesky(u, k, M)) return false;
    for (let i = 0; i < M; i++) {
      operators.multiply(v + 8 * i * M, u + 8 * i, 0, M, v, 1, i, M);
      const pivot = 1 / U[i * M + i];
      for (let j = i * M; j < i * M + i; j++) V[j] *= -pivot;
      V[i * M + i] = pivot;
    }
    operators.upperOfProduct(k, v, v, M, M);
    for (let i = 0; i < M; i++) for (let j = 0; j < i; j++) K[i * M + j] = K[j * M + i];
    return true;
  }
}
