import { uniformStream } from '../../src/core/splitmix.js';
import type { PracticalProblem } from './problem.js';

/** Keeps the noise apart from the optimiser's own numbers, which come from the same seed. */
const NOISE_STREAM = 1n << 60n;

/** The objective as an optimiser sees it in the run with this seed. */
export function observed({ objective, disturb }: PracticalProblem, seed: number): (x: number[]) => number {
  if (!disturb) return objective;
  const uniform = uniformStream(BigInt(seed) + NOISE_STREAM);
  const normal = (): number => Math.sqrt(-2 * Math.log(1 - uniform())) * Math.cos(2 * Math.PI * uniform());
  return (x) => disturb(objective(x), normal, x);
}
