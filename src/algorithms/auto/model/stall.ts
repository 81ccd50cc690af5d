// Runs a descent on a model until it stalls.
import { isFeasible, type Point, type Steps } from '../../../constraints/point.js';
import type { TrustRegion } from './trust-region.js';

/** A gain of less than this, relative to the value, the noise or the cost of the violations, is none. */
const LEAST_GAIN = { value: 1e-7, noise: 0.2, violation: 0.05 };
/** A rise of so many standard deviations is not due to noise. */
const CLEAR_RISE = 100;

/**
 * It ends when its last iterations gained nothing, and then returns 0. If it still gains after `most` iterations, it
 * returns how much. `record` is the best value that the run knows.
 */
export function* untilStall(
  descent: TrustRegion,
  record: number,
  most: number,
  onStep?: () => void,
): Steps<number> {
  const { merit, region, hessian, noise } = descent;
  const history: [Point, size: number][] = [];
  for (let k = 0; yield* descent.iterate(); k++) {
    onStep?.();
    if (descent.blocked) break;
    const { best, deviation } = descent;
    const window = (3 * hessian.curvatures.length + 10) * (noise.present ? 2 : 1);
    if (history.push([best, region.longest]) <= window) continue;
    const [[earlier, size]] = history.splice(0, 1);
    const gain = merit.of(earlier) - merit.of(best);
    const least = Math.max(
      LEAST_GAIN.value * Math.abs(best.value),
      LEAST_GAIN.noise * deviation,
      LEAST_GAIN.violation * (merit.of(best) - best.value),
    );
    // From a good start it gains nothing until the region has become small enough.
    const shrinking = region.longest < size / 2 && hessian.rise > Math.max(least, CLEAR_RISE * deviation);
    if (!(gain > least || (shrinking && isFeasible(best) && best.value <= record))) break;
    // No differences could take over from here.
    if (k >= most && gain > least && noise.quantum === 0) return gain;
  }
  return 0;
}
