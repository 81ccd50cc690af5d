// What kind of point a descent evaluates next, and how its region then grows. The numbers come from a stochastic search
// on the tuning problems of bench/practical.
import { clamp } from '../../../core/math.js';

/** In standard deviations of the noise. */
const NOISE = {
  /** A step that promises less is not worth taking. */
  promise: 0.5,
  /** A region in which the value changes less is too small. */
  signal: 8,
  /** An error of the model beyond this is not due to noise, after a step and after a check. */
  stepError: 4,
  checkError: 6,
};
/** Shares of the promised gain. */
const RATIO = { fair: 0.1, good: 0.5 };
const FACTOR = { good: 0.6, fair: 0.75, failed: 0.8, weak: 0.6, unusable: 0.6, check: 0.7, drowned: 1.5 };
/** Under noise, one weak turn in so many is a check. */
const CHECK_EVERY = 3;

/**
 * A step goes to the model's best point. Geometry goes where it knows least. A check takes the step although it promises
 * little: without points near the centre, a regression would smooth a curved valley away.
 */
export type Move = 'step' | 'geometry' | 'check';

export interface Outlook {
  promised: number;
  /** From the curvature, at the edge of the region. */
  rise: number;
  /** The standard deviation of the noise in a new value. */
  deviation: number;
}

const isWeak = ({ promised, deviation }: Outlook): boolean => !(promised > NOISE.promise * deviation);

const isDrowned = ({ promised, rise, deviation }: Outlook): boolean =>
  Math.max(promised, 0) + rise < NOISE.signal * deviation;

export class RadiusRule {
  private failed = false;
  private weakTurns = 0;

  /** Every other check is evaluated twice, which measures the noise. */
  get measures(): boolean {
    return this.weakTurns % (2 * CHECK_EVERY) === 0;
  }

  /** `random` is set for noise that differs from call to call. */
  next(outlook: Outlook, random: boolean): Move {
    if (!isWeak(outlook)) return this.failed ? 'geometry' : 'step';
    return random && ++this.weakTurns % CHECK_EVERY === 0 ? 'check' : 'geometry';
  }

  /** The factor on the region. `gain` is −∞ at an unusable point, and `length` is the step's. */
  growth(move: Move, outlook: Outlook, gain: number, length: number): number {
    const { promised, deviation } = outlook;
    const fair = gain > RATIO.fair * promised;
    if (move !== 'check') this.failed = move === 'step' && !fair;
    if (gain === -Infinity) return FACTOR.unusable;
    if (move === 'check') return promised - gain > NOISE.checkError * deviation ? FACTOR.check : 1;
    if (move === 'geometry') return isDrowned(outlook) ? FACTOR.drowned : isWeak(outlook) ? FACTOR.weak : 1;
    if (gain > RATIO.good * promised) return Math.max(2 * length, FACTOR.good);
    if (fair) return clamp(length, FACTOR.fair, 1);
    return isDrowned(outlook) && promised - gain < NOISE.stepError * deviation
      ? FACTOR.drowned
      : FACTOR.failed;
  }
}
