// An algorithm proposes and the driver alone evaluates, so none can overspend or lose its best point.
import type { Algorithm, AsyncSearch, Search } from './algorithm.js';
import type { Caller, Referee } from './caller.js';
import { type Budget, RunContext } from './context.js';
import { Ledger, type PointObserver, type StopRule } from './ledger.js';
import type { Outcome } from './outcome.js';
import { type Params, sizeOf } from './parameters.js';
import type { Problem } from './problem.js';
import { Prefixes } from './views.js';
import { Workspace } from './workspace.js';

export interface Progress {
  readonly x: Float64Array;
  readonly value: number;
  readonly evaluations: number;
}

export interface RunSettings extends Budget {
  seed: number;
  /** Stop at this error, or at this value where the optimum is unknown. */
  target?: number;
  rule?: StopRule;
  start?: Float64Array;
  about?: RunContext['about'];
  /** More evaluations at which the trace must be exact. */
  checkpoints?: number[];
  /** Called after each evaluated slice; true ends the run. */
  shouldStop?(progress: Progress): boolean | Promise<boolean>;
  onEvaluated?: PointObserver;
  onEstimate?: RunContext['estimate'];
  /** Takes what the algorithm logs. */
  log?: RunContext['log'];
  /** Whether the problem may answer with a promise. */
  waits?: boolean;
  /** Takes the result of a run whose optimiser will not return, and ends the thread. */
  abandon?(outcome: Outcome, error?: unknown): void;
}

/** Runs until the budget is spent or the target reached. It awaits nothing unless it is handed a promise. */
async function feed(
  search: Search | AsyncSearch,
  problem: Problem,
  ledger: Ledger,
  settings: RunSettings,
  tellsLast: boolean,
): Promise<void> {
  const { dimension, slice = Infinity } = problem;
  const buffer = new Prefixes();
  let values = buffer.first(0);
  for (;;) {
    const next = search.next(values);
    const step = next instanceof Promise ? await next : next;
    // An estimate may have met the rule.
    if (step.done || ledger.left === 0) return;
    const batch = step.value;
    const size = batch.length / dimension;
    values = buffer.first(size);
    for (let first = 0, count = 0; first < size; first += count) {
      count = Math.min(size - first, slice, ledger.left);
      const points = count === size ? batch : batch.subarray(first * dimension, (first + count) * dimension);
      const out = count === size ? values : values.subarray(first, first + count);
      const pending = problem.evaluate(points, out);
      if (pending) await pending;
      ledger.record(points, out);
      if (ledger.left === 0) {
        // The last values belong in its estimate.
        if (tellsLast && first + count === size) await search.next(values);
        return;
      }
      const stop = settings.shouldStop?.(ledger);
      if (stop === true || (stop && (await stop))) return;
    }
  }
}

function outcomeOf(context: RunContext, ledger: Ledger): Outcome {
  ledger.recorder.keepLast();
  const { value, evaluations } = ledger;
  const { genes, remark, clipped } = context;
  return {
    x: Array.from(ledger.x),
    value,
    evaluations,
    trace: ledger.recorder.trace,
    genes,
    remark,
    symptoms: context.symptoms?.(ledger.x),
    // The target may have been reached before the end of the last batch.
    clipped: clipped && clipped.count - clipped.latest.filter((due) => due > evaluations).length,
  };
}

/** As `feed`, for an optimiser that calls. It cannot be kept waiting for `shouldStop`. */
function refereeOf(problem: Problem, context: RunContext, ledger: Ledger, settings: RunSettings): Referee {
  const { dimension, slice = Infinity } = problem;

  function record(points: Float64Array, values: Float64Array): void {
    ledger.record(points, values);
    referee.over = ledger.left === 0 || settings.shouldStop?.(ledger) === true;
  }

  function evaluate(batch: Float64Array, values: Float64Array, from = 0): boolean | Promise<boolean> {
    const size = values.length;
    let first = from;
    while (first < size && !referee.over) {
      const end = first + Math.min(size - first, slice, ledger.left);
      const whole = end - first === size;
      const points = whole ? batch : batch.subarray(first * dimension, end * dimension);
      const out = whole ? values : values.subarray(first, end);
      const pending = problem.evaluate(points, out);
      if (pending) {
        return pending.then(() => {
          record(points, out);
          return evaluate(batch, values, end);
        });
      }
      record(points, out);
      first = end;
    }
    return first === size;
  }

  const code = problem.kernelCode?.();
  const referee = {
    over: false,
    waits: settings.waits ?? false,
    kernel: code && { ...code, optimum: problem.optimum ?? 0, target: settings.target },
    evaluate,
    abandon: (error?: unknown) => settings.abandon?.(outcomeOf(context, ledger), error),
  };
  return referee;
}

export async function drive(
  algorithm: Algorithm | Caller,
  params: Params,
  given: Problem,
  settings: RunSettings,
): Promise<Outcome> {
  const problem = given.seeded?.(settings.seed) ?? given;
  const workspace = Workspace.acquire(sizeOf(algorithm, params, problem.dimension), problem.dimension);
  const context = new RunContext(problem, settings, settings.seed, workspace);
  context.start = settings.start;
  context.log = settings.log;
  context.estimate = settings.onEstimate;
  context.observe = problem.observe?.bind(problem);
  context.about = settings.about ?? context.about;
  context.listen = problem.listen?.bind(problem);
  const { target, checkpoints, onEvaluated, rule } = settings;
  const ledger = new Ledger(context, problem.optimum, target, checkpoints, onEvaluated, rule);
  let search: Search | AsyncSearch | undefined;
  try {
    if ('search' in algorithm) {
      search = algorithm.search(context, params);
      await feed(search, problem, ledger, settings, Boolean(algorithm.observes && settings.onEstimate));
    } else await algorithm.call(context, params, refereeOf(problem, context, ledger, settings));
  } finally {
    await search?.return();
    workspace.release();
  }
  return outcomeOf(context, ledger);
}
