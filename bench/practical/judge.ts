// When a run counts as solved, and an optimiser as level with its peers.
import type { PracticalProblem } from './problem.js';

export const EQUALITY_TOLERANCE = 1e-4;
/** How much larger than the best peer's an unsolved gap may be. */
const LEVEL_RATIO = 1.2;

export function toleranceOf({ best, startValue, constraints, equalities }: PracticalProblem): number {
  if (startValue !== undefined) return 1e-3 * (startValue - best);
  return (constraints || equalities ? 1e-3 : 1e-4) * Math.abs(best);
}

export function isFeasible(problem: PracticalProblem, x: number[]): boolean {
  return (
    problem.bounds.every(([lower, upper], j) => x[j] >= lower && x[j] <= upper) &&
    (problem.integers ?? []).every((j) => Number.isInteger(x[j])) &&
    (problem.constraints?.(x) ?? []).every((g) => g <= 0) &&
    (problem.equalities?.(x) ?? []).every((h) => Math.abs(h) <= EQUALITY_TOLERANCE)
  );
}

/**
 * How far `x` is above the best known value, in tolerances: 1 and less is solved, and infeasible is Infinity.
 * Noise is left out. Rounding is not, since no optimiser can see beneath it.
 */
export function gapOf(problem: PracticalProblem, x: number[]): number {
  if (!isFeasible(problem, x)) return Infinity;
  const judged = (value: number): number =>
    problem.kind === 'rounded' && problem.disturb ? problem.disturb(value, () => 0, x) : value;
  const gap = (judged(problem.objective(x)) - judged(problem.best)) / toleranceOf(problem);
  return Number.isFinite(gap) ? gap : Infinity;
}

export const isSolved = (gap: number): boolean => gap <= 1;

/** The middle run, or the worse of the two: a mean of them could be neither solved nor finite. */
export const medianRun = (gaps: number[]): number => Float64Array.from(gaps).sort()[gaps.length >> 1];

/** Of two median gaps. A peer's run ends once it is solved, so only a solved run is level with it. */
export function isLevel(gap: number, peerGap: number): boolean {
  return isSolved(gap) || (!isSolved(peerGap) && gap <= LEVEL_RATIO * peerGap);
}
