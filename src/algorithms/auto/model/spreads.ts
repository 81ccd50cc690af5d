// The sizes of a model's parts, as standard deviations at the edge of the region. They follow the data.
import { clamp } from '../../../core/math.js';
import { t } from '../tune.js';
import type { Noise } from './noise.js';

/** Above 1, a part should be larger. */
export type Evidence = Record<'quadratic' | 'cubic' | 'noise' | 'relative', number>;

/** The least noise, as a share of the trend: it keeps the covariance well conditioned. */
const LEAST_NOISE = 1e-7;

const factorOf = (evidence: number): number => clamp(Math.sqrt(evidence), 1 / t('most', 2), t('most', 2)) || 1;

export class Spreads {
  /** Of all that varies within the region. */
  trend: number;
  quadratic: number;
  cubic: number;
  noise: number;
  /** Noise that grows with the values, as a share of a value's distance from the centre's. */
  relative: number;

  /** `typical` is a difference of values along one axis. */
  constructor(typical: number, dimension: number, { measured }: Noise) {
    this.trend = typical * Math.sqrt(dimension);
    this.quadratic = t('q0', 0.2) * typical;
    this.cubic = t('c0', 0.1) * typical;
    this.noise = Math.max(measured, LEAST_NOISE * typical);
    this.relative = measured > 0 ? t('rel0', 0.01) : 0;
  }

  /** `slope` and `curvature` are the model's. The floors let a part that was not needed come back soon. */
  learn(evidence: Evidence, slope: number, curvature: number, known: Noise): void {
    const quadratic = this.quadratic * factorOf(evidence.quadratic);
    const cubic = this.cubic * factorOf(evidence.cubic);
    const noise = known.limited(this.noise * factorOf(evidence.noise));
    this.trend = clamp(slope + curvature + quadratic + cubic + noise, 0.1 * this.trend, 10 * this.trend);
    this.quadratic = Math.max(quadratic, t('qLow', 0.7) * curvature, 1e-6 * this.trend);
    this.cubic = Math.max(cubic, t('cLow', 0.002) * this.quadratic);
    this.noise = Math.max(noise, LEAST_NOISE * this.trend);
    if (this.relative > 0) this.relative = clamp(this.relative * factorOf(evidence.relative), t('relLow', 3e-5), 0.5);
  }

  /** For a region that has grown by `factor`. */
  resize(factor: number): void {
    this.trend *= factor;
    this.quadratic *= factor * factor;
    this.cubic *= factor * factor * factor;
  }
}
