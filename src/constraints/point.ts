import type { Observation } from '../core/problem.js';

/** An evaluated point. All of its `constraints` are met at 0 and below. */
export interface Point {
  x: Float64Array;
  /** Infinite if any of its numbers is unusable. */
  value: number;
  constraints: number[];
}

/** Yields points to evaluate, and is resumed with what they gave. */
export type Steps<Result = void> = Generator<Float64Array[], Result, Point[]>;

/** The sum of what exceeds the limits: 0 at a feasible point, and NaN if any constraint is. */
export function totalViolation({ inequalities, equalities }: Observation, tolerance: number): number {
  let sum = 0;
  for (const g of inequalities) sum += Math.max(0, g);
  for (const h of equalities) sum += Math.max(0, Math.abs(h) - tolerance);
  return sum;
}

/** An equality becomes two inequalities, the edges of its band. */
export function pointOf(x: Float64Array, observation: Observation, tolerance: number): Point {
  const constraints = [...observation.inequalities];
  for (const h of observation.equalities) constraints.push(h - tolerance, -h - tolerance);
  const usable = Number.isFinite(observation.value) && constraints.every((c) => c < Infinity);
  return { x, value: usable ? observation.value : Infinity, constraints };
}

export const isFeasible = ({ value, constraints }: Point): boolean =>
  value < Infinity && constraints.every((c) => c <= 0);

/** Σ wᵢ·max(0, cᵢ). */
export function penalty({ constraints }: Point, weights: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < constraints.length; i++)
    if (constraints[i] > 0) sum += (weights[i] ?? 1) * constraints[i];
  return sum;
}
