// A problem as the runner uses it, built in or not.
import type { ProblemSpec } from '../config/experiment.js';
import { suiteProblem } from '../config/resolve-suite.js';
import type { Progress } from '../core/driver.js';
import type { Estimate, Outcome, Trace } from '../core/outcome.js';
import type { Problem } from '../core/problem.js';
import type { Found } from '../problem/best-point.js';
import type { Calls } from '../problem/calls.js';
import { type Sample, violationOf } from '../problem/sample.js';
import { ScoredProblem } from '../problem/scored-problem.js';
import type { Choice } from '../problem/types.js';
import type { Details } from '../results/types.js';
import type { EvaluationLog } from '../store/evaluation-log.js';
import { inPublishedUnits } from '../suites/design.js';
import { type Design, isDesign } from '../suites/suite.js';
import type { SharedProgress } from './shared-progress.js';

/** An outcome in the problem's own terms. */
export interface Result extends Found<number[]> {
  variables?: Record<string, Choice>;
  maximize?: boolean;
  estimate?: Details['estimate'];
  trace: Trace;
}

/** A problem in one run. */
export interface ProblemRun {
  problem: Problem;
  interpret(outcome: Outcome): Result;
  /** Keeps the shared progress up to date, and never stops the run. */
  observe?(progress: Progress): boolean;
  /** These two are of a user's problem. */
  onEstimate?(estimate: Estimate): void;
  calls?: Calls;
}

/** A problem that is ready for any number of runs. */
export interface OpenProblem {
  forRun(progress?: SharedProgress, log?: EvaluationLog): ProblemRun;
  /** Whether its values may come as promises, and whether it runs the user's JavaScript in this thread. */
  waits?: boolean;
  inThread?: boolean;
  close?(): Promise<unknown>;
}

export function resultOf(problem: ScoredProblem, outcome: Outcome): Result {
  const solution = problem.solution(outcome.x, outcome.value);
  const point = problem.space.pointOf(solution.x);
  return {
    ...solution,
    variables: Array.isArray(point) ? undefined : point,
    maximize: problem.sign < 0 || undefined,
    trace: problem.trace(outcome),
  };
}

function observer(
  shared: SharedProgress | undefined,
  describe: (progress: Progress) => Found<ArrayLike<number>>,
): ProblemRun['observe'] {
  if (!shared) return undefined;
  let shown = Infinity;
  return (progress) => {
    shared.setCounts(progress.evaluations);
    if (progress.value < shown) shared.setBest(describe(progress));
    shown = progress.value;
    return false;
  };
}

function designRun(design: Design, shared?: SharedProgress): ProblemRun {
  function sample(x: number[]): Sample {
    const constraints = design.constraints?.(x);
    return { value: design.objective(x), violation: constraints && violationOf(constraints), constraints };
  }
  const problem = new ScoredProblem(design, (points) => (points as number[][]).map(sample));
  const published = <T extends Found<number[]>>(found: T): T => ({
    ...found,
    x: inPublishedUnits(design, found.x),
  });
  return {
    problem,
    interpret: (outcome) => published(resultOf(problem, outcome)),
    observe: observer(shared, ({ x, value }) => published(problem.solution(x, value))),
  };
}

export function openSuiteProblem(spec: ProblemSpec): OpenProblem {
  const problem = suiteProblem(spec);
  if (isDesign(problem)) return { forRun: (shared) => designRun(problem, shared) };
  return {
    forRun: (shared) => ({
      problem,
      interpret: (outcome) => outcome,
      observe: observer(shared, (best) => best),
    }),
  };
}
