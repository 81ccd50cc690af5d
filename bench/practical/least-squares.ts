// A sum of squares, and the problems that are made from it.
import { sum } from './lists.js';
import type { PracticalProblem } from './problem.js';

export interface LeastSquares {
  name: string;
  source: string;
  residuals(x: number[]): number[];
  /** Ours: the publications give no bounds. */
  bounds: [number, number][];
  start: number[];
  /** As published, where it is. */
  startValue?: number;
  best: number;
  solution: number[];
}

export interface Disturbance {
  label: string;
  kind: 'noise' | 'rounded';
  disturb: NonNullable<PracticalProblem['disturb']>;
}

export const relativeNoise = (percent: number): Disturbance => ({
  label: `noise${percent}%`,
  kind: 'noise',
  disturb: (value, normal) => value * (1 + (percent / 100) * normal()),
});

export const additiveNoise = (deviation: number): Disturbance => ({
  label: `noise+${deviation}`,
  kind: 'noise',
  disturb: (value, normal) => value + deviation * normal(),
});

/** Moré and Wild's "wild3": 0.1 % of a fast oscillation, the same at every call. */
export const deterministicNoise: Disturbance = {
  label: 'wild3',
  kind: 'noise',
  disturb(value, _, x) {
    const sizes = x.map(Math.abs);
    const phi =
      0.9 * Math.sin(100 * sum(sizes)) * Math.cos(100 * Math.max(...sizes)) +
      0.1 * Math.cos(Math.hypot(...x));
    return value * (1 + 1e-3 * phi * (4 * phi * phi - 3));
  },
};

export const decimals = (count: number): Disturbance => ({
  label: `decimals${count}`,
  kind: 'rounded',
  disturb: (value) => Number(value.toFixed(count)),
});

export const significantDigits = (count: number): Disturbance => ({
  label: `digits${count}`,
  kind: 'rounded',
  disturb: (value) => Number(value.toPrecision(count)),
});

export function problemOf(
  { name, source, residuals, bounds, start, startValue, best, solution }: LeastSquares,
  budget: number,
  from: 'published start' | 'no start',
  disturbance?: Disturbance,
): PracticalProblem {
  const objective = (x: number[]): number => sum(residuals(x).map((residual) => residual * residual));
  return {
    name: disturbance ? `${name}/${disturbance.label}` : name,
    kind: disturbance?.kind ?? 'small budget',
    source,
    bounds,
    objective,
    ...(from === 'published start' && { start }),
    ...(disturbance && { disturb: disturbance.disturb }),
    best,
    solution,
    startValue: startValue ?? objective(start),
    budget,
  };
}
