// One run of `minimize` on a practical problem, judged by the point that it returns.
import type { Params } from '../../src/core/parameters.js';
import { minimize } from '../../src/library/minimize.js';
import { gapOf } from './judge.js';
import { observed } from './observed.js';
import type { PracticalProblem } from './problem.js';

export interface Run {
  gap: number;
  /** The value that `minimize` reported, and the undisturbed one at its point. */
  reported: number;
  actual: number;
}

/** Reads `name` or `name:key=value,key=value`. */
export function parseAlgorithm(text: string): { algorithm: string; params: Params } {
  const [algorithm, ...pairs] = text.split(/[:,]/);
  const entries = pairs.map((pair) => {
    const [key, value] = pair.split('=');
    if (!value) throw new Error(`Write "${pair}" in "${text}" as key=value.`);
    return [key, Number.isNaN(Number(value)) ? value : Number(value)];
  });
  return { algorithm, params: Object.fromEntries(entries) };
}

export async function runOnce(problem: PracticalProblem, algorithm: string, seed: number): Promise<Run> {
  const { bounds, constraints, equalities, integers, start, budget } = problem;
  const { x, value } = await minimize(observed(problem, seed), {
    ...parseAlgorithm(algorithm),
    bounds,
    constraints,
    equalities,
    integers,
    start,
    evaluations: budget * bounds.length,
    seed,
  });
  return { gap: gapOf(problem, x), reported: value, actual: problem.objective(x) };
}
