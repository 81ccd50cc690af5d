// Static economic dispatch with losses, ramp limits and prohibited zones, penalised as in the program of CEC 2011.
import { sum } from './lists.js';

export interface Generator {
  /** MW. */
  limits: [number, number];
  /** The coefficients of P², P and 1. */
  cost: [number, number, number];
  /** The output of the hour before, and how far it may rise and fall. */
  ramp: [number, number, number];
  prohibited?: [number, number][];
}

/** Kron's loss formula, with all coefficients in units of 1e-5. */
export interface Losses {
  quadratic: number[][];
  linear: number[];
  constant: number;
}

export function dispatch(demand: number, generators: Generator[], { quadratic, linear, constant }: Losses) {
  const { abs, max, min, round } = Math;
  return {
    bounds: generators.map(({ limits }) => limits),
    objective(x: number[]): number {
      const loss =
        1e-5 * (constant + sum(x, (P, i) => P * (linear[i] + sum(x, (Q, j) => quadratic[i][j] * Q))));
      const imbalance = abs(demand + round(1e4 * loss) / 1e4 - sum(x, (P) => P));
      const costs = sum(generators, ({ cost: [a, b, c], ramp: [before, up, down], prohibited = [] }, i) => {
        const P = x[i];
        const ramping = max(0, P - before - up, before - down - P);
        const depth = sum(prohibited, ([low, high]) => max(0, min(P - low, high - P)));
        return a * P * P + b * P + c + 2e5 * ramping + 1e5 * depth;
      });
      return costs + 1e3 * imbalance;
    },
  };
}
