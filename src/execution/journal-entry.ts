// What a run becomes in the journal.
import { TIMEOUT_REMEDY } from '../core/deadline.js';
import { messageOf, neverFinite, RunError } from '../core/errors.js';
import { plural } from '../core/numbers.js';
import type { Outcome } from '../core/outcome.js';
import { SOLVED } from '../core/trace.js';
import type { Calls } from '../problem/calls.js';
import { ObjectiveTimeout } from '../problem/errors.js';
import { relativeErrorOf } from '../results/columns.js';
import type { Task } from '../results/types.js';
import type { EvaluationLog } from '../store/evaluation-log.js';
import type { Entry, Row } from '../store/journal.js';
import { knownSuite } from '../suites/registry.js';
import type { ProblemRun } from './open-problem.js';
import { withBest } from './run-state.js';

/** Why an outcome is no result. */
export function faultOf({ evaluations, value }: Outcome, calls?: Calls): RunError | undefined {
  if (evaluations === 0) return new RunError('no-points', 'The optimiser ended without proposing a point.');
  if (value === Infinity)
    return calls?.failed === evaluations ? calls.allFailed(evaluations) : neverFinite(evaluations);
  if (value > -Infinity) return undefined;
  return new RunError(
    'unbounded',
    'The objective was infinitely good at one point. Check it there, or narrow the bounds.',
  );
}

export function failureOf(task: Task, error: unknown, calls?: Calls): Entry {
  const late = error instanceof ObjectiveTimeout;
  const kind = error instanceof RunError ? error.kind : late ? 'timeout' : 'exception';
  const message = messageOf(error) + (late ? `. ${TIMEOUT_REMEDY}` : '');
  const traceback = error instanceof RunError ? error.traceback : undefined;
  return {
    failure: withBest({ ...task, kind, message, traceback }, calls?.problem.best.found, calls?.ended ?? 0),
  };
}

function logRemark(log: EvaluationLog | undefined, calls?: Calls): string | undefined {
  const [missed, inherited] = [calls?.replay.missed ?? 0, calls?.earlier.length ?? 0];
  if (inherited > 0) return `took over ${plural(inherited, 'evaluation')} from an earlier revision`;
  if (missed > 0) return `did not propose ${plural(missed, 'logged point')} again, and went on without them`;
  return log?.full
    ? 'reached the limit of its log, which lacks the later evaluations of under a second'
    : undefined;
}

/** `head` has what the outcome does not tell. */
export function successOf(
  head: Row,
  outcome: Outcome,
  run: ProblemRun,
  seconds: number,
  log?: EvaluationLog,
): Entry {
  const { optimum } = run.problem;
  const { x, variables, value, violation, maximize, estimate, trace } = run.interpret(outcome);
  const { evaluations, remark = logRemark(log, run.calls), clipped, genes } = outcome;
  const gap = outcome.value - (optimum ?? 0);
  const error = knownSuite(head.suite)?.allDigits ? Math.max(0, gap) : gap;
  const errors = optimum !== undefined &&
    !violation && {
      error,
      relativeError: relativeErrorOf(error, optimum),
      solvedAt:
        outcome.trace.evaluations[outcome.trace.values.findIndex((reached) => reached - optimum <= SOLVED)],
    };
  const skipped = run.calls?.skipped(evaluations);
  const symptoms = { ...head.symptoms, ...outcome.symptoms, noise: run.calls?.problem.noise?.found };
  return {
    row: {
      ...head,
      evaluations,
      best: value,
      ...errors,
      maximize,
      violation,
      seconds,
      inherited: run.calls?.earlier.length || undefined,
      remark,
      clipped,
      skipped,
      symptoms: Object.values(symptoms).some(Boolean) ? symptoms : undefined,
    },
    details: { x, variables, estimate, trace, genes },
  };
}
