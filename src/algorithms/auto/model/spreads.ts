// The sizes of a model's parts, as standard deviations at the edge of the region. They follow the data.
import { clamp } from '../../../core/math.js';
import type { Noise } from './noise.js';

/** Above 1, a part should be larger. */
export type Evidence = Record<'quadratic' | 'cubic' | 'noise' | 'relative', number>;

const FIRST = { quadratic: 0.2, cubic: 0.1, relative: 0.01 };
/** Each is a share of the next larger part. They let a part that was not needed come back soon, and keep the covariance well conditioned. */
const LEAST = { quadratic: 0.7, cubic: 0.002, noise: 1e-7, relative: 3e-5 };

const factorOf = (evidence: number): number => clamp(Math.sqrt(evidence), 0.5, 2) || 1;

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
    this.quadratic = FIRST.quadratic * typical;
    this.cubic = FIRST.cubic * typical;
    this.noise = Math.max(measured, LEAST.noise * typical);
    this.relative = measured > 0 ? FIRST.relative : 0;
  }

  /** `slope` and `curvature` are the model's. */
  learn(evidence: Evidence, slope: number, curvature: number, known: Noise): void {
    const quadratic = this.quadratic * factorOf(evidence.quadratic);
    const cubic = this.cubic * factorOf(evidence.cubic);
    const noise = known.limited(this.noise * factorOf(evidence.noise));
    this.trend = clamp(slope + curvature + quadratic + cubic + noise, 0.1 * this.trend, 10 * this.trend);
    this.quadratic = Math.max(quadratic, LEAST.quadratic * curvature, 1e-6 * this.trend);
    this.cubic = Math.max(cubic, LEAST.cubic * this.quadratic);
    this.noise = Math.max(noise, LEAST.noise * this.trend);
    if (this.relative > 0)
      this.relative = clamp(this.relative * factorOf(evidence.relative), LEAST.relative, 0.5);
  }

  /** For a region that has grown by `factor`. */
  resize(factor: number): void {
    this.trend *= factor;
    this.quadratic *= factor * factor;
    this.cubic *= factor * factor * factor;
  }
}
