// The regression check: did any cell get worse? It never passes for lack of evidence.
import { InputError } from '../core/errors.js';
import { grouped } from '../core/numbers.js';
import { describeCell, describeRun, revisionsOf, some, unique } from '../results/identity.js';
import { joinResults } from '../results/join.js';
import type { CellId, ResultSet, Run } from '../results/types.js';
import { holm } from '../stats/holm.js';
import { rankSum, runsNeeded, separatedP } from '../stats/rank-sum.js';
import { median } from '../stats/summary.js';
import { knownSuite } from '../suites/registry.js';
import { asNote, found } from './caveats/caveat.js';
import { fairness } from './caveats/fairness.js';
import { findMistakes } from './caveats/mistakes.js';
import { irregularRuns } from './caveats/runs.js';
import { type Cell, cellsOf, feasibleRuns, hasErrors, isMean, measureOf, sizeOfCell } from './cells.js';
import { comparable } from './ties.js';

/** Vargha and Delaney's large effect. */
const LARGE_A12 = 0.71;
/** So is a median error that has doubled or halved. */
const LARGE_RATIO = 2;

export interface CheckOptions {
  alpha: number;
  /** The least probability that a run of one side beats a run of the other, for a change to matter. */
  minEffect: number;
  tolerance: number;
  exact: boolean;
}

export interface CellCheck extends CellId {
  status: 'regression' | 'improvement' | 'unchanged' | 'different' | 'missing' | 'new';
  /** An unchanged cell is either identical, run by run, or has no significant change. */
  identical?: boolean;
  /** Set for an unchanged cell with a large effect that the test cannot confirm. */
  unconfirmed?: boolean;
  baselineMedian?: number;
  candidateMedian?: number;
  /** The probability that the baseline's run is the better one. */
  a12?: number;
  p?: number;
  pHolm?: number;
}

export interface Check {
  verdict: 'pass' | 'fail' | 'inconclusive';
  options: CheckOptions;
  cells: CellCheck[];
  /** With `exact`: one line per run that differs. */
  differences: string[];
  /** Other reasons why the check does not pass. */
  problems: string[];
  notes: string[];
  /** Set if there are too few runs ever to reach significance. */
  runsNeeded?: number;
}

type Pair = [baseline: Cell, candidate: Cell];

const spansInstances = ({ runs }: Cell): boolean =>
  knownSuite(runs[0].suite)?.series !== undefined && runs.some((run) => run.instance !== runs[0].instance);

function refuseOtherConditions(baseline: ResultSet, candidate: ResultSet, pairs: Pair[]): string[] {
  const refusal = (what: string, before: unknown, after: unknown): InputError =>
    new InputError(
      `Cannot compare: the ${what} is ${before} in the baseline and ${after} in the candidate. Run both with the same.`,
    );
  if ([baseline, candidate].some(({ manifests }) => manifests[0]?.shard)) {
    throw new InputError(
      'Cannot compare: a shard is only a part of an experiment. Join the parts with "hyperde merge" first.',
    );
  }
  const published = pairs.flat().find(isMean);
  if (published)
    throw new InputError(
      `Cannot compare: of ${describeCell(published)} only a mean is known, and the check needs runs. "hyperde report" ranks means.`,
    );
  const [before, after] = [baseline, candidate].map(({ manifests }) => manifests[0]?.config);
  for (const key of ['iterations', 'target'] as const) {
    const what = key === 'target' ? key : 'budget in iterations';
    if (before && after && before[key] !== after[key])
      throw refusal(what, before[key] ?? 'not set', after[key] ?? 'not set');
  }
  const unstated = new Set<string>();
  for (const pair of pairs.filter((cells) => cells.every((cell) => cell.runs.length > 0))) {
    for (const field of ['suite', 'instance', 'budget'] as const) {
      const [old, current] = pair.map((cell) =>
        unique(cell.runs.map((run) => run[field]))
          .sort()
          .join(' and '),
      );
      // COCO's instances are one problem, and results on different years' sets are compared freely.
      if (old === current || (field === 'instance' && pair.every(spansInstances))) continue;
      // Our own rows leave the budget empty only when it is counted in iterations.
      const ours = pair.every((cell) => cell.runs[0].suite !== undefined && cell.runs[0].seed !== undefined);
      if ((old && current) || ours)
        throw refusal(`${field} of ${describeCell(pair[0])}`, old || 'not set', current || 'not set');
      unstated.add(field);
    }
  }
  return [...unstated].map((field) => `Only one side states its ${field}, so that could not be checked.`);
}

function describe(cell: Cell, status: CellCheck['status'], baseline?: Cell, candidate?: Cell): CellCheck {
  const [baselineMedian, candidateMedian] = [baseline, candidate].map((side) => {
    const runs = side ? feasibleRuns(side) : [];
    return runs.length > 0 ? median(runs.map(measureOf)) : undefined;
  });
  return {
    algorithm: cell.algorithm,
    problem: cell.problem,
    dimension: cell.dimension,
    status,
    baselineMedian,
    candidateMedian,
  };
}

function isLarge(pair: Pair, a12: number, tolerance: number): boolean {
  const [low, high] = comparable(...pair, tolerance)
    .map(median)
    .sort((a, b) => a - b);
  const doubled = pair.every(hasErrors) && high > low && low >= 0 && high >= LARGE_RATIO * low;
  return doubled || Math.max(a12, 1 - a12) >= LARGE_A12;
}

function testPairs(pairs: Pair[], { alpha, minEffect, tolerance }: CheckOptions): CellCheck[] {
  const tests = pairs.map((pair) => rankSum(...comparable(...pair, tolerance)));
  return holm(tests.map(({ p }) => p)).map((pHolm, i) => {
    const { p, a12 } = tests[i];
    const pair = pairs[i];
    const changed = pHolm < alpha && Math.max(a12, 1 - a12) >= minEffect;
    const status = !changed ? 'unchanged' : a12 > 0.5 ? 'regression' : 'improvement';
    return {
      ...describe(pair[0], status, ...pair),
      identical: sizeOfCell(pair[0]) === sizeOfCell(pair[1]) && exactDifferences(pair).length === 0,
      unconfirmed: pHolm >= alpha && isLarge(pair, a12, tolerance),
      a12,
      p,
      pHolm,
    };
  });
}

function exactDifferences([before, after]: Pair): string[] {
  const runs = new Map(after.runs.map((run) => [run.run, run]));
  return before.runs.flatMap((old: Run) => {
    const current = runs.get(old.run);
    if (!current) return `${describeRun(old)}: missing from the candidate`;
    const fields = ['best', 'error', 'evaluations', 'violation', 'seed'] as const;
    const field = fields.find(
      (name) => old[name] !== undefined && current[name] !== undefined && old[name] !== current[name],
    );
    return field ? `${describeRun(old)}: ${field} was ${old[field]} and is ${current[field]}` : [];
  });
}

/** The runs a side that let a complete separation pass Holm's first step, if some cell has too few. */
function shortage(pairs: Pair[], alpha: number): number | undefined {
  const level = alpha / pairs.length;
  const enough = ([before, after]: Pair): boolean =>
    separatedP(sizeOfCell(before), sizeOfCell(after)) < level;
  return pairs.every(enough) ? undefined : runsNeeded(level);
}

/** The caveats that a report would have, of each side's runs and of the contest between the two. */
function caveatsOf(pairs: Pair[], tolerance: number): string[] {
  const sides = ['the baseline', 'the candidate'];
  const rows = pairs.map((pair) => pair.map((cell, k) => ({ ...cell, algorithm: sides[k] })));
  return [
    ...sides.flatMap((side, k) =>
      found(irregularRuns(pairs.map((pair) => pair[k]))).map((caveat) => `In ${side}: ${asNote(caveat)}`),
    ),
    ...found(fairness(rows, '', tolerance)).map(asNote),
  ];
}

function changedRevisions(baseline: ResultSet, candidate: ResultSet): string[] {
  const [before, after] = [baseline, candidate].map(
    ({ manifests }) => new Map(manifests.flatMap((manifest) => [...revisionsOf(manifest)])),
  );
  return [...before]
    .filter(([label, revision]) => (after.get(label) ?? revision) !== revision)
    .map(
      ([label, revision]) =>
        `${label} is revision ${revision} in the baseline and revision ${after.get(label)} in the candidate.`,
    );
}

export function checkRegression(baseline: ResultSet, candidate: ResultSet, options: CheckOptions): Check {
  const before = cellsOf(baseline);
  const after = cellsOf(candidate);
  const pairs = [...before].flatMap(([key, cell]): Pair[] =>
    after.has(key) ? [[cell, after.get(key) as Cell]] : [],
  );
  const unchecked = refuseOtherConditions(baseline, candidate, pairs);
  // Joined, both sides get one F* and one sense, or are refused: an error must never be held against a best value.
  const joined = joinResults(baseline, candidate);
  const mistakes = findMistakes([...after.values()], candidate.manifests).map(
    // The check counts copies as runs: an optimiser without randomness that got worse must fail it.
    (mistake) =>
      `In the candidate: ${asNote(mistake)}${mistake.kind === 'copies' ? ' This check still counts each.' : ''}`,
  );
  const notes = unique([
    ...joined.notes,
    ...unchecked,
    ...changedRevisions(baseline, candidate),
    ...caveatsOf(pairs, options.tolerance),
    ...mistakes,
  ]);
  const thinner = pairs.filter(([old, current]) => sizeOfCell(current) < sizeOfCell(old));
  if (thinner.length > 0) {
    notes.push(
      `The candidate has fewer runs than the baseline for ${some(thinner, ([cell]) => describeCell(cell))}. A CSV file does not show runs that failed.`,
    );
  }
  const differences = options.exact ? pairs.map(exactDifferences) : [];
  const cells = [
    ...(options.exact
      ? pairs.map((pair, i) => ({
          ...describe(pair[0], differences[i].length > 0 ? 'different' : 'unchanged', ...pair),
          identical: differences[i].length === 0,
        }))
      : testPairs(pairs, options)),
    ...[...before].flatMap(([key, cell]) => (after.has(key) ? [] : describe(cell, 'missing', cell))),
    ...[...after].flatMap(([key, cell]) => (before.has(key) ? [] : describe(cell, 'new', undefined, cell))),
  ];

  const problems: string[] = [];
  const { failures, missing } = candidate;
  if (failures.length > 0)
    problems.push(
      `Runs of the candidate failed: ${some(failures, (run) => `${describeRun(run)} (${run.kind})`)}.`,
    );
  if (missing.length > 0)
    problems.push(`The candidate is unfinished, and lacks ${some(missing, describeRun)}.`);
  const failed =
    problems.length > 0 ||
    cells.some(({ status }) => ['regression', 'different', 'missing'].includes(status));

  const holes = [...baseline.failures, ...baseline.missing];
  if (holes.length > 0)
    problems.push(`The baseline is incomplete, and lacks ${some(holes, describeRun)}. Renew it.`);
  const needed = options.exact ? undefined : shortage(pairs, options.alpha);
  if (needed) {
    problems.push(
      `Too few runs ever to reach significance: ${grouped(pairs.length)} cells at α = ${options.alpha} need at least ` +
        `${needed} runs on each side. Add runs, or use --exact.`,
    );
  }
  const verdict = failed ? 'fail' : problems.length > 0 ? 'inconclusive' : 'pass';
  return { verdict, options, cells, differences: differences.flat(), problems, notes, runsNeeded: needed };
}
