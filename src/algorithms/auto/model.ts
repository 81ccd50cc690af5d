import { addScaled, dot } from '../../constraints/vectors.js';
import { clamp } from '../../core/math.js';
import { invert } from './linear-algebra.js';
import { t } from './tune.js';

export class Spreads {
  trend = 0;
  quadratic = 0;
  cubic = 0;
  remainder = 0;
  noise = 0;
  relative = 0;
  rescale(factor: number): void {
    this.trend *= factor;
    this.quadratic *= factor * factor;
    this.cubic *= factor * factor * factor;
    this.remainder *= factor * factor * factor * factor;
  }
}

export class Model {
  readonly gradient: Float64Array;
  readonly hessian: Float64Array;
  readonly covariance: Float64Array;
  readonly fitted: Float64Array;
  readonly worth: Float64Array;
  level = 0;
  private readonly K: Float64Array;
  private readonly G: Float64Array;
  private readonly alpha: Float64Array;
  private readonly nugget: Float64Array;
  private readonly W: Float64Array[];
  private steps: Float64Array[] = [];
  private unit = 1;
  private v = { trend: 0, q: 0, c: 0, r: 0 };

  constructor(
    private readonly n: number,
    capacity: number,
    readonly spreads: Spreads,
  ) {
    this.gradient = new Float64Array(n);
    this.hessian = new Float64Array(n * n);
    this.covariance = new Float64Array(n * n);
    this.K = new Float64Array(capacity * capacity);
    this.G = new Float64Array(capacity * capacity);
    [this.alpha, this.nugget, this.fitted, this.worth] = [0, 0, 0, 0].map(() => new Float64Array(capacity));
    this.W = Array.from({ length: capacity }, () => new Float64Array(n));
  }

  fit(steps: Float64Array[], y: number[]): boolean {
    const { n, K, G, alpha, nugget, spreads: sp, W } = this;
    const M = steps.length;
    this.steps = steps;
    const unit = sp.trend;
    this.unit = unit;
    const sq = (a: number): number => (a / unit) * (a / unit);
    const trend = t('vague', 30);
    const [q, c, r, e, rel] = [sq(sp.quadratic), sq(sp.cubic), sq(sp.remainder), sq(sp.noise), sp.relative * sp.relative];
    this.v = { trend, q, c, r };
    for (let i = 0; i < M; i++) for (let j = 0; j <= i; j++) G[i * M + j] = dot(steps[i], steps[j]);
    for (let i = 0; i < M; i++) {
      const a = G[i * M + i];
      for (let j = 0; j <= i; j++) {
        const p = G[i * M + j];
        K[i * M + j] = trend * (1 + p + a * G[j * M + j]) + p * p * (q + p * (c + p * r));
      }
      nugget[i] = e + rel * sq(y[i]) + t('jitter', 1e-13) * K[i * M + i] + t('diag', 0.1) * r * a * a * a * a;
      K[i * M + i] += nugget[i];
    }
    if (!invert(K, M)) return false;
    const { gradient, hessian, covariance, fitted, worth } = this;
    gradient.fill(0);
    hessian.fill(0);
    covariance.fill(0);
    let round = 0;
    let level = 0;
    for (let i = 0; i < M; i++) {
      let sum = 0;
      const w = W[i].fill(0);
      for (let j = 0; j < M; j++) {
        sum += (K[i * M + j] * y[j]) / unit;
        addScaled(w, trend * K[i * M + j], steps[j]);
      }
      alpha[i] = sum;
      fitted[i] = y[i] - unit * nugget[i] * sum;
      worth[i] = dot(w, w) / K[i * M + i];
      const s = steps[i];
      addScaled(gradient, unit * trend * sum, s);
      round += 2 * unit * trend * sum * G[i * M + i];
      level += unit * trend * sum;
      for (let a = 0; a < n; a++) {
        const h = 2 * unit * q * sum * s[a];
        const u = trend * w[a];
        for (let b = 0; b <= a; b++) {
          hessian[a * n + b] += h * s[b];
          covariance[a * n + b] -= u * s[b];
        }
      }
    }
    this.level = level;
    for (let a = 0; a < n; a++) {
      hessian[a * n + a] += round;
      covariance[a * n + a] += trend;
      for (let b = 0; b < a; b++) {
        hessian[b * n + a] = hessian[a * n + b];
        covariance[b * n + a] = covariance[a * n + b];
      }
    }
    // MacKay
    let [fq, fc, fr, fe, fl, tq, tc, tr, te, tl] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0];
    for (let i = 0; i < M; i++) {
      for (let j = 0; j <= i; j++) {
        const p = G[i * M + j];
        const p2 = (j < i ? 2 : 1) * p * p;
        const aa = alpha[i] * alpha[j] * p2;
        const kk = K[i * M + j] * p2;
        const d = j < i ? 1 : 1 + t('diag', 0.1);
        fq += aa; tq += kk; fc += aa * p; tc += kk * p; fr += d * aa * p * p; tr += d * kk * p * p;
      }
      fe += alpha[i] * alpha[i]; te += K[i * M + i];
      fl += alpha[i] * alpha[i] * sq(y[i]); tl += K[i * M + i] * sq(y[i]);
    }
    const most = t('most', 2);
    const change = (fit: number, trace: number): number => (fit > 0 && trace > 0 ? clamp(Math.sqrt(fit / trace), 1 / most, most) : 1);
    sp.quadratic *= change(fq, tq);
    sp.cubic *= change(fc, tc);
    sp.remainder *= change(fr, tr);
    sp.noise *= change(fe, te);
    sp.relative = clamp(sp.relative * change(fl, tl), t('relLow', 1e-5), t('relHigh', 0.5));
    let g2 = 0;
    for (const g of gradient) g2 += sq(g);
    sp.trend = unit * clamp(Math.sqrt(g2 + sq(round) / 4 + sq(level) + sq(sp.quadratic) + sq(sp.cubic) + sq(sp.noise)), 0.1, 10);
    sp.quadratic = Math.max(sp.quadratic, t('qLow', 0.03) * Math.abs(round) / 2, 1e-6 * sp.trend);
    sp.cubic = Math.max(sp.cubic, t('cLow', 1e-3) * sp.quadratic);
    sp.remainder = Math.max(sp.remainder, t('rLow', 1e-2) * sp.cubic);
    sp.noise = Math.max(sp.noise, t('eLow', 1e-6) * sp.trend);
    return true;
  }

  /** The posterior mean at a step. */
  predict(s: Float64Array): number {
    const { steps, alpha, v } = this;
    const a = dot(s, s);
    let sum = 0;
    for (let i = 0; i < steps.length; i++) {
      const p = dot(s, steps[i]);
      sum += alpha[i] * (v.trend * (1 + p + a * this.G[i * steps.length + i]) + p * p * (v.q + p * (v.c + p * v.r)));
    }
    return sum * this.unit;
  }

  /** The gradient of the terms above the second order. */
  higher(s: Float64Array): Float64Array {
    const { steps, alpha, v } = this;
    const g = new Float64Array(s.length);
    for (let i = 0; i < steps.length; i++) {
      const p = dot(s, steps[i]);
      addScaled(g, this.unit * alpha[i] * p * p * (3 * v.c + 4 * p * v.r), steps[i]);
    }
    return g;
  }

  /** The direction in which the slope is least certain, and the slope's standard deviation there. */
  leastKnown(from: Float64Array): [Float64Array, number] {
    const { n, covariance } = this;
    let v = from;
    let size = 0;
    for (let k = 0; k < 8; k++) {
      const next = new Float64Array(n);
      for (let a = 0; a < n; a++) for (let b = 0; b < n; b++) next[a] += covariance[a * n + b] * v[b];
      size = Math.sqrt(dot(next, next));
      if (!(size > 0)) break;
      v = next.map((x) => x / size);
    }
    return [v, this.unit * Math.sqrt(size)];
  }
}
