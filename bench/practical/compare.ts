// Compares algorithms with the stored peers and with random search. README.md has the method and the options.
import { parseArgs } from 'node:util';
import { rankSum } from '../../src/stats/rank-sum.js';
import { DEFAULT_ALPHA } from '../../src/stats/significance.js';
import './ablation.js';
import { isLevel, isSolved, medianRun } from './judge.js';
import { KINDS, type PracticalProblem } from './problem.js';
import { type Run, runOnce } from './run.js';
import { select } from './sets.js';
import { type BestPeer, bestPeer } from './stored-peers.js';

interface Verdict {
  problem: PracticalProblem;
  algorithm: string;
  runs: Run[];
  gap: number;
  solved: number;
  /** Undefined while no peer has been run. */
  level?: boolean;
  worseThanRandom: boolean;
  /** Runs that end infeasible, where random search with the same seed does not. */
  infeasible: number;
}

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    set: { type: 'string', default: 'tuning' },
    only: { type: 'string', default: '' },
    runs: { type: 'string', default: '15' },
    scale: { type: 'string', default: '1' },
    seed: { type: 'string', default: '1' },
  },
});
const algorithms = positionals.length > 0 ? positionals : ['auto'];
const scale = Number(options.scale);
if (!(scale > 0)) throw new Error(`--scale must be above 0, not "${options.scale}".`);
const problems = select(options.set, options.only).map((problem) => ({
  ...problem,
  budget: Math.ceil(scale * problem.budget),
}));
if (!/^[1-9]\d*$/.test(options.runs)) throw new Error(`--runs must be 1 or more, not "${options.runs}".`);
const seeds = Array.from({ length: Number(options.runs) }, (_, run) => Number(options.seed) + run);

async function runAll(problem: PracticalProblem, algorithm: string): Promise<Run[]> {
  const runs: Run[] = [];
  for (const seed of seeds) runs.push(await runOnce(problem, algorithm, seed));
  return runs;
}

async function verdictOf(
  problem: PracticalProblem,
  algorithm: string,
  random: number[],
  peer?: BestPeer,
): Promise<Verdict> {
  const runs = await runAll(problem, algorithm);
  const gaps = runs.map((run) => run.gap);
  const gap = medianRun(gaps);
  const { p, a12 } = rankSum(gaps, random);
  return {
    problem,
    algorithm,
    runs,
    gap,
    solved: gaps.filter(isSolved).length,
    level: isSolved(gap) || (peer && isLevel(gap, peer.gap)),
    worseThanRandom: p < DEFAULT_ALPHA && a12 < 0.5,
    infeasible: gaps.filter((own, run) => own === Infinity && random[run] < Infinity).length,
  };
}

function short(number: number): string {
  if (number === 0 || !Number.isFinite(number)) return String(number).replace('Infinity', 'inf');
  const size = Math.abs(number);
  return size >= 0.01 && size < 1e5 ? String(Number(number.toPrecision(3))) : number.toExponential(1);
}

function cellOf({ problem, runs, gap, solved, level, worseThanRandom, infeasible }: Verdict): string {
  const ratios = runs.map(({ reported, actual }) => reported / actual);
  return [
    short(gap).padStart(8),
    `${solved}/${runs.length}`.padStart(5),
    level === undefined ? '?    ' : level ? 'level' : 'LOSES',
    problem.kind === 'noise' && `×${medianRun(ratios).toFixed(2)}`,
    worseThanRandom && '<RANDOM',
    infeasible > 0 && `INFEASIBLE ${infeasible}`,
  ]
    .filter(Boolean)
    .join(' ');
}

function totalOf(verdicts: Verdict[]): string {
  const count = (test: (verdict: Verdict) => unknown): number => verdicts.filter(test).length;
  const solved = verdicts.reduce((total, verdict) => total + verdict.solved, 0);
  const worse = count((verdict) => verdict.worseThanRandom);
  const infeasible = count((verdict) => verdict.infeasible);
  return [
    `level ${count((verdict) => verdict.level)}/${verdicts.length}`,
    `solved ${solved}/${verdicts.length * seeds.length}`,
    worse > 0 && `<RANDOM ${worse}`,
    infeasible > 0 && `INFEASIBLE ${infeasible}`,
  ]
    .filter(Boolean)
    .join(' ');
}

const nameWidth = Math.max(12, ...problems.map(({ name }) => name.length));
function print([name, dimension = '', budget = '', peer = '']: string[], cells: string[]): void {
  const head = `${name.padEnd(nameWidth)} ${dimension.padStart(3)} ${budget.padStart(5)} ${peer.padEnd(24)}`;
  console.log([head, ...cells.map((cell) => cell.padEnd(35))].join('| ').trimEnd());
}

const verdicts: Verdict[] = [];
print(['problem', 'D', '·D', 'best peer'], algorithms);
for (const problem of problems) {
  const peer = bestPeer(problem);
  const random = (await runAll(problem, 'random')).map((run) => run.gap);
  const row: Verdict[] = [];
  for (const algorithm of algorithms) row.push(await verdictOf(problem, algorithm, random, peer));
  const best = peer
    ? `${peer.peer} ${isSolved(peer.gap) ? 'solved' : short(peer.gap)}${peer.final ? '' : ' so far'}`
    : 'not run';
  print([problem.name, String(problem.bounds.length), String(problem.budget), best], row.map(cellOf));
  verdicts.push(...row);
}
console.log();
for (const kind of [...KINDS, 'all']) {
  const ofKind = verdicts.filter(({ problem }) => kind === 'all' || problem.kind === kind);
  const totals = algorithms.map((name) => totalOf(ofKind.filter(({ algorithm }) => algorithm === name)));
  if (ofKind.length > 0) print([kind], totals);
}
