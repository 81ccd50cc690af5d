// A Gaussian process whose kernel is a Taylor series about the centre. Without noise it interpolates, and its Hessian is
// the one nearest to a multiple of the identity, as in Powell's NEWUOA. With noise it is a weighted regression.
import { dot } from '../../constraints/vectors.js';
import { clamp } from '../../core/math.js';
import type { Workspace } from '../../core/workspace.js';
import type { Spreads } from './spreads.js';
import { t } from './tune.js';

/** The prior variance of the constant, the slopes and the mean curvature, in units of the trend: nearly flat. */
const VAGUE = 30;
/** Keeps the covariance positive definite when points coincide. */
const JITTER = 1e-13;

export interface Data {
  /** From the centre, in the region's axes. */
  steps: Float64Array[];
  /** Less the centre's. */
  values: Float64Array;
  /** The evaluations that each value is the mean of. */
  counts: number[];
}

export class Model {
  readonly hessian: Float64Array;
  private size = 0;
  private unit = 1;
  /** The variances of the terms of degree 2, 3 and 4. */
  private terms = [0, 0, 0];
  private steps: Float64Array[] = [];
  /** K and its inverse, K's Cholesky factor and its inverse, and the dot products of the steps. */
  private readonly K: Float64Array;
  private readonly U: Float64Array;
  private readonly V: Float64Array;
  private readonly G: Float64Array;
  /** The steps as rows and as columns; and K⁻¹·S, whose rows weigh the values in a gradient. */
  private readonly S: Float64Array;
  private readonly St: Float64Array;
  private readonly W: Float64Array;
  private readonly covariance: Float64Array;
  private readonly alpha: Float64Array;
  private readonly nugget: Float64Array;
  private readonly kernel: Float64Array;
  private readonly weights: Float64Array;

  constructor(
    private readonly workspace: Workspace,
    private readonly n: number,
    readonly capacity: number,
  ) {
    const room = (count: number, length: number): Float64Array[] =>
      Array.from({ length: count }, () => workspace.floats(length));
    [this.K, this.U, this.V, this.G] = room(4, capacity * capacity);
    [this.S, this.St, this.W] = room(3, capacity * n);
    [this.hessian, this.covariance] = room(2, n * n);
    [this.alpha, this.nugget, this.kernel, this.weights] = room(4, capacity);
  }

  /** False if the numbers are beyond floating point. */
  fit({ steps, values, counts }: Data, spreads: Spreads): boolean {
    const { n, K, G, S, St, W, alpha, nugget, hessian, covariance } = this;
    const M = steps.length;
    const unit = spreads.trend;
    const variance = (spread: number): number => (spread / unit) * (spread / unit);
    this.steps = steps;
    this.size = M;
    this.unit = unit;
    this.terms = spreads.terms.map(variance);
    const [v2, v3, v4] = this.terms;
    for (let i = 0; i < M; i++) for (let a = 0; a < n; a++) St[a * M + i] = S[i * n + a] = steps[i][a];
    this.multiply(G, S, St, M, n, M);
    for (let i = 0; i < M; i++) {
      const square = G[i * M + i];
      for (let j = i; j < M; j++) {
        const p = G[i * M + j];
        K[i * M + j] = VAGUE * (1 + p + square * G[j * M + j]) + p * p * (v2 + p * (v3 + p * v4));
      }
      nugget[i] = (variance(spreads.noise) + variance(spreads.relative * values[i])) / counts[i];
      nugget[i] += JITTER * K[i * M + i] + t('diag', 0) * v4 * square * square * square * square;
      K[i * M + i] += nugget[i];
    }
    if (!this.invert()) return false;
    for (let i = 0; i < M; i++) this.kernel[i] = values[i] / unit;
    this.multiply(alpha, this.kernel, K, 1, M, M);
    this.multiply(W, K, S, M, M, n);
    this.multiply(covariance, St, W, n, M, n);
    let round = 0;
    for (let i = 0; i < M; i++) {
      round += 2 * unit * VAGUE * alpha[i] * G[i * M + i];
      for (let a = 0; a < n; a++) St[a * M + i] *= 2 * unit * v2 * alpha[i];
    }
    this.multiply(hessian, St, S, n, M, n);
    for (let a = 0; a < n; a++) hessian[a * n + a] += round;
    return Number.isFinite(round);
  }

  /** The gradient at the centre, of any numbers that belong to the points. */
  gradient(values: Float64Array): Float64Array {
    const { n, W, size } = this;
    const gradient = new Float64Array(n);
    for (let i = 0; i < size; i++) for (let a = 0; a < n; a++) gradient[a] += VAGUE * values[i] * W[i * n + a];
    return gradient;
  }

  /** The weight of each point's number in the change that is expected from the centre to `step`. Valid until the next call. */
  weightsAt(step: Float64Array): Float64Array {
    const { steps, size, kernel, G } = this;
    const [v2, v3, v4] = this.terms;
    const square = dot(step, step);
    for (let i = 0; i < size; i++) {
      const p = dot(step, steps[i]);
      kernel[i] = VAGUE * (p + square * G[i * size + i]) + p * p * (v2 + p * (v3 + p * v4));
    }
    this.multiply(this.weights, kernel, this.K, 1, size, size);
    return this.weights;
  }

  /** By how much the model thinks that the value of point i is too high. */
  residual(i: number): number {
    return this.unit * this.nugget[i] * this.alpha[i];
  }

  /** By how much the gradient's variance would grow without point i. */
  worth(i: number): number {
    const { n, W } = this;
    let sum = 0;
    for (let a = i * n; a < (i + 1) * n; a++) sum += W[a] * W[a];
    return sum / this.K[i * this.size + i];
  }

  /** Turns `direction` towards that in which the slope is least certain. Returns the slope's standard deviation there. */
  leastKnown(direction: Float64Array): number {
    const { n, covariance, kernel, weights } = this;
    let variance = 0;
    for (let turn = 0; turn < 8; turn++) {
      kernel.set(direction);
      this.multiply(weights, kernel, covariance, 1, n, n);
      for (let a = 0; a < n; a++) direction[a] = VAGUE * (direction[a] - VAGUE * weights[a]);
      variance = Math.sqrt(dot(direction, direction));
      for (let a = 0; a < n; a++) direction[a] /= variance;
    }
    return this.unit * Math.sqrt(variance);
  }

  /** The factors that take each spread towards the most likely one: √(αᵀ·Kₖ·α / tr(K⁻¹·Kₖ)), after MacKay (1992). */
  evidence({ values, counts }: Data): { terms: number[]; noise: number; relative: number } {
    const { size: M, K, G, alpha, unit } = this;
    let [fit2, fit3, fit4, trace2, trace3, trace4] = [0, 0, 0, 0, 0, 0];
    let [fitNoise, traceNoise, fitRelative, traceRelative] = [0, 0, 0, 0];
    const diag = 1 + t('diag', 0);
    for (let i = 0; i < M; i++) {
      for (let j = i; j < M; j++) {
        const p = G[i * M + j];
        const square = (j > i ? 2 : 1) * p * p;
        const fit = alpha[i] * alpha[j] * square;
        const trace = K[i * M + j] * square;
        const d = j > i ? 1 : diag;
        fit2 += fit;
        fit3 += fit * p;
        fit4 += fit * p * p * d;
        trace2 += trace;
        trace3 += trace * p;
        trace4 += trace * p * p * d;
      }
      const [fit, trace] = [(alpha[i] * alpha[i]) / counts[i], K[i * M + i] / counts[i]];
      const height = (values[i] / unit) * (values[i] / unit);
      fitNoise += fit;
      traceNoise += trace;
      fitRelative += fit * height;
      traceRelative += trace * height;
    }
    const most = t('most', 2);
    const factor = (fit: number, trace: number): number =>
      fit > 0 && trace > 0 ? clamp(Math.sqrt(fit / trace), 1 / most, most) || 1 : 1;
    return {
      terms: [factor(fit2, trace2), factor(fit3, trace3), factor(fit4, trace4)],
      noise: factor(fitNoise, traceNoise),
      relative: factor(fitRelative, traceRelative),
    };
  }

  private multiply(out: Float64Array, A: Float64Array, B: Float64Array, rows: number, inner: number, columns: number): void {
    this.workspace.operators.multiply(out.byteOffset, A.byteOffset, inner, 1, B.byteOffset, rows, inner, columns);
  }

  /** K = UᵀU, V = U⁻ᵀ and K⁻¹ = VᵀV. */
  private invert(): boolean {
    const { size: M, K, U, V } = this;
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
