// A practical problem, as the comparison of `auto` with its peers runs it.

export const KINDS = [
  'small budget',
  'noise',
  'rounded',
  'inequalities',
  'integers',
  'rugged',
  'equalities',
] as const;

export interface PracticalProblem {
  name: string;
  kind: (typeof KINDS)[number];
  /** The publication of its definition and of `best`. */
  source: string;
  bounds: [number, number][];
  /** Without noise or rounding. */
  objective(x: number[]): number;
  /** Met at 0 and below. */
  constraints?(x: number[]): number[];
  /** Met within 1e-4 of 0. */
  equalities?(x: number[]): number[];
  integers?: number[];
  /** Given to every optimiser. Without it, each run starts from a uniform point. */
  start?: number[];
  /** What an optimiser sees of a value. `normal` draws a standard normal number. */
  disturb?(value: number, normal: () => number, x: number[]): number;
  /** The best known feasible value. */
  best: number;
  /** A point with that value, which a test checks. */
  solution?: number[];
  /** Least squares only: the value at the published start. */
  startValue?: number;
  /** Evaluations per coordinate, from 20 to 2,000. */
  budget: number;
}
