// The sizes of a model's parts, as standard deviations at the edge of the region. They follow the data.
import { clamp } from '../../core/math.js';
import type { Model } from './model.js';
import { t } from './tune.js';

export class Spreads {
  /** Of all that varies within the region. */
  trend: number;
  /** Of the terms of degree 2, 3 and 4. */
  terms: number[];
  noise: number;
  /** More noise, as a share of a value's distance from the centre's. It also keeps very high values from bending the model. */
  relative = t('rel0', 0.01);

  /** `typical` is a difference of values along one axis. */
  constructor(
    typical: number,
    dimension: number,
    noise: number,
  ) {
    this.trend = typical * Math.sqrt(dimension);
    this.terms = [t('q0', 0.3) * typical, t('c0', 0.1) * typical, t('r0', 0.03) * typical];
    this.noise = Math.max(noise, 1e-7 * typical);
  }

  /** `slope` and `curvature` are the model's. The floors let a part that was not needed come back soon. */
  learn(factors: ReturnType<Model['evidence']>, slope: number, curvature: number, low: number, high: number): void {
    const [second, third, fourth] = this.terms.map((spread, k) => spread * factors.terms[k]);
    const noise = clamp(this.noise * factors.noise, low, high);
    this.trend = clamp(slope + curvature + second + third + noise, 0.1 * this.trend, 10 * this.trend);
    this.terms[0] = Math.max(second, t('qLow', 0.03) * curvature, 1e-6 * this.trend);
    this.terms[1] = Math.max(third, t('cLow', 1e-3) * this.terms[0]);
    this.terms[2] = Math.max(fourth, t('rLow', 1e-2) * this.terms[1]);
    this.noise = Math.max(noise, 1e-7 * this.trend);
    this.relative = clamp(this.relative * factors.relative, t('relLow', 1e-5), t('relHigh', 0.5));
  }

  /** For a region that has grown by `factor`. */
  resize(factor: number): void {
    let power = factor;
    this.trend *= factor;
    for (let k = 0; k < this.terms.length; k++) {
      power *= factor;
      this.terms[k] *= power;
    }
  }
}
