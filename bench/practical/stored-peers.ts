// Reads peers.csv, which peers.py writes.
import { readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { hash } from '../../src/core/splitmix.js';
import { isSolved, toleranceOf } from './judge.js';
import { observed } from './observed.js';
import type { PracticalProblem } from './problem.js';

const PEERS = 12;

export interface BestPeer {
  peer: string;
  gap: number;
  /** False while a peer that has not been run could still change the verdict. */
  final: boolean;
}

/** Changes with the problem, so that results for an earlier definition are not used. */
export function fingerprintOf(problem: PracticalProblem): string {
  const { bounds, integers = [], start = [], budget, best } = problem;
  const x = bounds.map(([lower, upper], j) => {
    const inside = lower + (upper - lower) * ((0.618 * (j + 1)) % 1);
    return integers.includes(j) ? Math.round(inside) : inside;
  });
  const values = [
    observed(problem, 1)(x),
    ...(problem.constraints?.(x) ?? []),
    ...(problem.equalities?.(x) ?? []),
  ];
  const numbers = [...bounds.flat(), ...integers, ...start, budget, best, toleranceOf(problem), ...values];
  // Few digits, since elementary functions differ between engines.
  return hash(...numbers.map((number) => number.toPrecision(7)))
    .toString(36)
    .slice(-6);
}

export function bestPeer(problem: PracticalProblem): BestPeer | undefined {
  const fingerprint = fingerprintOf(problem);
  const rows = parse<Record<string, string>>(readFileSync('bench/practical/peers.csv'), {
    columns: true,
    comment: '#',
  })
    .filter((row) => row.problem === problem.name && row.fingerprint === fingerprint)
    .map(({ peer, gap }) => ({ peer, gap: gap === 'inf' ? Infinity : Number(gap) }));
  if (rows.length === 0) return undefined;
  const best = rows.reduce((a, b) => (b.gap < a.gap ? b : a));
  return { ...best, final: isSolved(best.gap) || rows.length === PEERS };
}
