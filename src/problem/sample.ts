import { totalViolation } from '../constraints/point.js';
import type { Awaitable } from '../core/awaitable.js';
import type { Observation } from '../core/problem.js';
import type { AnyDomain, Point } from './types.js';

const DEFAULT_EQUALITY_TOLERANCE = 1e-4;

/** What the user's functions gave at one point. */
export interface Sample {
  value: number;
  /** The sum of the `constraints` above 0. */
  violation?: number;
  constraints?: number[];
  equalities?: number[];
  /** Why the call was skipped. Its value is then NaN. */
  error?: string;
}

export type Evaluator = (points: Point[]) => Awaitable<Sample[]>;

/** The tolerance of the equalities; undefined if there are none. */
export const toleranceOf = ({ equalities, equalityTolerance }: AnyDomain): number | undefined =>
  [equalities].flat().some(Boolean) ? (equalityTolerance ?? DEFAULT_EQUALITY_TOLERANCE) : undefined;

/** A NaN constraint makes the sum NaN. */
export const violationOf = (constraints: number[]): number =>
  constraints.reduce((sum, g) => sum + Math.max(0, g), 0);

export const observationOf = (
  { value, constraints = [], equalities = [] }: Sample,
  sign: number,
): Observation => ({
  value: sign * value,
  inequalities: constraints,
  equalities,
});

const NONE: readonly number[] = [];

/** The inequalities, and then by how much each equality exceeds its tolerance. All are met at 0 and below. */
export const constraintsOf = ({ constraints, equalities }: Sample, tolerance = 0): readonly number[] =>
  equalities
    ? [...(constraints ?? NONE), ...equalities.map((h) => Math.abs(h) - tolerance)]
    : (constraints ?? NONE);

/** The total violation, equalities included if there is a `tolerance`. Undefined without any constraint. */
export const violationAt = (sample: Sample, tolerance: number | undefined): number | undefined =>
  tolerance === undefined || sample.error !== undefined
    ? sample.violation
    : totalViolation(observationOf(sample, 1), tolerance);

/** Splits a program's answer into the value, the constraints, and at the end this many equalities. */
export function sampleOf([value, ...rest]: number[], equalities: number): Sample {
  const constraints = rest.slice(0, rest.length - equalities);
  return {
    value,
    ...(constraints.length > 0 && { constraints, violation: violationOf(constraints) }),
    ...(equalities > 0 && { equalities: rest.slice(-equalities) }),
  };
}
