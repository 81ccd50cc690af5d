// One call of `minimize`, from its options to its result.
import { findAlgorithm } from '../algorithms/registry.js';
import { type Algorithm, revisionOf } from '../core/algorithm.js';
import type { Caller } from '../core/caller.js';
import { drive, type Progress } from '../core/driver.js';
import { neverFinite, RunError } from '../core/errors.js';
import type { Outcome } from '../core/outcome.js';
import { type Params, resolveParams } from '../core/parameters.js';
import { givenAlgorithm } from '../optimiser/given.js';
import { adapted } from '../problem/adapted.js';
import { Calls } from '../problem/calls.js';
import { seedAfter } from '../problem/earlier.js';
import { ObjectiveError } from '../problem/errors.js';
import { evaluatorOf } from '../problem/functions.js';
import { Space } from '../problem/space.js';
import { checkBudgetForStarts } from '../problem/starts.js';
import type { Best, Objective, Point } from '../problem/types.js';
import { Answer } from './answer.js';
import { defaultAlgorithm } from './flagship.js';
import { Interruption, STOPPED } from './interruption.js';
import { type AnyOptions, checkOptions } from './options.js';
import { recordedNoise } from './recorded-noise.js';
import { partsOf, recordsOf } from './resume.js';
import { TargetOrStall } from './stop-rule.js';

export interface MinimizeResult<X = number[]> extends Best<X> {
  /** Why the search ended. "finished" is an optimiser of your own that returned. */
  reason: 'budget' | 'target' | 'stall' | 'time' | 'aborted' | 'finished';
  /** The name of the algorithm that searched. */
  algorithm: string;
  /** Of "auto", whose numbers may change from one revision to the next. */
  revision?: number;
  /** Under `onError: 'skip'`: how many evaluations failed, and the message of the first. */
  skipped?: number;
  firstError?: string;
}

const EVALUATIONS_PER_COORDINATE = 10_000;

export class Minimization {
  readonly answer: Answer;
  private readonly algorithm: Algorithm | Caller;
  private readonly params: Params;
  private readonly budget: number;
  private readonly calls: Calls;
  private readonly rule: TargetOrStall;
  private readonly interruption: Interruption;

  constructor(
    objective: unknown,
    private readonly options: AnyOptions,
  ) {
    checkOptions(objective, options);
    const { batched, concurrency = 1, target, stall, signal, onProgress, onEvaluation } = options;
    const records = recordsOf(options);
    const asked = options.params ?? {};
    const given = options.algorithm ?? defaultAlgorithm(asked, records);
    this.interruption = new Interruption(options);
    this.algorithm =
      typeof given === 'string'
        ? findAlgorithm(given)
        : givenAlgorithm(given, asked, () => this.interruption.pause());
    const revision = revisionOf(this.algorithm);
    const budget = options.evaluations ?? EVALUATIONS_PER_COORDINATE * new Space(options).dimension;
    checkBudgetForStarts(options, budget);
    const plan = revision === undefined ? undefined : { revision, budget };
    const { own, earlier } = partsOf(records, plan, options);
    const evaluate = evaluatorOf(objective as Objective<never>, options);
    this.calls = new Calls(options, {
      lanes: new Array(batched ? 1 : concurrency).fill({ evaluate }),
      slice: batched ? Infinity : concurrency,
      records: own,
      earlier,
      plan,
      recorder: onEvaluation && { wants: () => true, add: (record) => onEvaluation(record) },
      unstoppable: true,
      signal,
    });
    const { dimension, sign, space } = this.calls.problem;
    this.params = resolveParams(this.algorithm, asked, dimension);
    this.budget = Math.max(budget, earlier.length);
    const noise = recordedNoise(earlier, space);
    this.answer = new Answer(this.calls, noise, onProgress);
    this.rule = new TargetOrStall({
      target: target === undefined ? undefined : sign * target,
      stall,
      starts: (space.start?.length ?? 0) / dimension,
      earlier: earlier.length,
      noisy: noise !== undefined,
    });
  }

  async run(): Promise<MinimizeResult<Point>> {
    const { options, calls, answer, interruption } = this;
    let best: Best<Point> | undefined;
    let reason: TargetOrStall['reason'];
    interruption.watch(calls);
    try {
      best = answer.at(await this.search());
      reason = this.rule.reason;
    } catch (error) {
      best = answer.soFar();
      // An objective that passes the signal on throws when it fires.
      if (options.signal?.aborted && calls.ended > 0 && error instanceof ObjectiveError)
        interruption.reason = 'aborted';
      else if (error !== STOPPED)
        throw error instanceof ObjectiveError || error instanceof RunError
          ? Object.assign(error, { best })
          : error;
    } finally {
      interruption.close();
      calls.close();
    }
    if (!best) throw this.whyNoResult();
    answer.reportLast(best);
    const skipped = calls.skipped(reason === 'target' ? best.evaluations : Infinity);
    const revision = revisionOf(this.algorithm);
    const spent = best.evaluations === this.budget && reason !== 'target';
    return {
      ...best,
      reason: spent ? 'budget' : (reason ?? interruption.reason ?? 'finished'),
      algorithm: this.algorithm.name,
      ...(revision !== undefined && { revision }),
      ...(options.onError === 'skip' && { skipped: skipped?.count ?? 0 }),
      ...(skipped && { firstError: skipped.first }),
    };
  }

  private async search(): Promise<Outcome> {
    const { calls, answer, rule, interruption, algorithm } = this;
    const { problem, earlier } = calls;
    const { seed = 1 } = this.options;
    let progress: Progress | undefined;
    const outcome = await drive(adapted(algorithm, calls), this.params, problem, {
      seed: seedAfter(earlier.length, seed),
      evaluations: this.budget,
      start: problem.space.start,
      rule,
      shouldStop(latest) {
        progress = latest;
        if (latest.evaluations < earlier.length) return false;
        answer.report(latest);
        // A function that calls f cannot be kept waiting.
        return interruption.isDue('search' in algorithm);
      },
      onEstimate(estimate) {
        if (rule.reason === 'target') return;
        rule.believe(estimate);
        answer.believe(estimate);
        if (progress) answer.report(progress);
      },
    });
    if (outcome.evaluations === 0)
      throw new RunError('no-points', 'The optimiser ended without proposing a point.');
    return outcome;
  }

  private whyNoResult(): RunError {
    const { calls } = this;
    if (calls.ended > 0)
      return calls.failed === calls.ended ? calls.allFailed(calls.ended) : neverFinite(calls.ended);
    const what = this.interruption.reason === 'time' ? 'time limit' : 'signal';
    return new RunError(
      'no-points',
      `The ${what} stopped the search before any call of the objective had ended.`,
    );
  }
}
