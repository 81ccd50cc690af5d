// The calls of a user's objective in one run: spread over lanes, replayed, timed, skipped and recorded.
import { type Awaitable, all, andThen, isThenable } from '../core/awaitable.js';
import { afterSeconds } from '../core/deadline.js';
import { messageOf, RunError } from '../core/errors.js';
import { CallTimer, COSTLY } from './call-timer.js';
import { type Plan, renumbered, startsAfter } from './earlier.js';
import { ObjectiveTimeout, PartialFailure } from './errors.js';
import { Replay, recordOf } from './replay.js';
import { type Evaluator, type Sample, violationAt } from './sample.js';
import { ScoredProblem } from './scored-problem.js';
import type { Definition, Evaluation, Point } from './types.js';

/** One place where the objective runs. It takes one call at a time. */
export interface Lane {
  evaluate: Evaluator;
  /** Starts it, if it is not running. That time does not count towards the timeout. */
  prepare?(): Promise<void> | undefined;
  /** Ends a call that took too long. */
  abandon?(): void;
  /** Why a call may never answer. */
  whySilent?: string;
  close?(): Promise<unknown>;
}

export interface Recorder {
  /** Whether it wants this evaluation. `costly` describes the latest evaluations on average. */
  wants(evaluation: number, seconds: number, costly: boolean): boolean;
  add(record: Evaluation<Point>, costly: boolean): void;
  addReplayed?(record: Evaluation<Point>): void;
}

export interface CallOptions {
  lanes: Lane[];
  /** This thread. It takes the work that is too small to be worth messages to the `lanes`. */
  local?: Lane;
  /** The most points that the driver may ask for at once. */
  slice: number;
  /** Of an earlier attempt at this run. */
  records?: Evaluation<Point>[];
  /** Of another plan. The run must then be `adapted`, and begins with their points. */
  earlier?: Evaluation<Point>[];
  /** For the new records. */
  plan?: Plan;
  recorder?: Recorder;
  /** For `minimize`, whose calls cannot be ended: one that returns late fails, and an error does not wait for others. */
  unstoppable?: boolean;
  /** Once this is aborted, it is the cause of any error, which is then not skipped. */
  signal?: AbortSignal;
  /** Called when calls begin or end, with whether any is under way. */
  onChange?(busy: boolean): void;
}

/** If this many calls fail from the start, the objective is broken. */
const EARLY_CALLS = 25;
/** Seconds of work that are worth a message to another process. */
const WORTH_SENDING = 5e-4;

interface Batch {
  points: Point[];
  samples: Sample[];
  /** The evaluations before it. */
  offset: number;
  /** The places of the points that need a call, and the first of them that no lane has taken. */
  open: number[];
  next: number;
  /** Of the earliest point that failed, so that the number of lanes does not decide the error. */
  failure?: { place: number; error: unknown };
}

export class Calls {
  readonly problem: ScoredProblem;
  readonly replay: Replay;
  /** The earlier records, at their places in this run. */
  readonly earlier: Evaluation<Point>[];
  ended = 0;
  replayed = 0;
  failed = 0;
  private readonly timer = new CallTimer();
  private readonly timeouts = new Set<() => void>();
  private firstFailure = { evaluation: Infinity, error: '' };
  private batch: Batch | undefined;
  private earlyFailures = 0;
  private interruption: { error: unknown } | undefined;
  private reject: ((error: unknown) => void) | undefined;
  private closed = false;

  constructor(
    private readonly definition: Definition,
    private readonly options: CallOptions,
  ) {
    const { records = [], earlier = [], slice } = options;
    this.earlier = earlier.length > 0 ? renumbered(earlier, definition) : [];
    const start = earlier.length > 0 ? startsAfter(this.earlier, definition) : definition.start;
    this.problem = new ScoredProblem({ ...definition, start }, (points) => this.evaluate(points), slice);
    this.replay = new Replay([...this.earlier.slice(-1), ...records], definition);
  }

  evaluate(points: Point[]): Awaitable<Sample[]> {
    const offset = this.batch ? this.batch.offset + this.batch.points.length : 0;
    const batch: Batch = { points, samples: new Array(points.length), offset, open: [], next: 0 };
    this.batch = batch;
    for (let place = 0; place < points.length; place++) {
      const evaluation = offset + place + 1;
      // The last of the earlier records is for the algorithm itself to propose.
      const record =
        evaluation < this.earlier.length
          ? this.earlier[evaluation - 1]
          : this.replay.take(evaluation, points[place]);
      if (record) {
        this.replayed++;
        this.count(batch, place, record);
        this.options.recorder?.addReplayed?.(record);
      } else batch.open.push(place);
    }
    this.options.onChange?.(true);
    const pending = this.spread(batch);
    if (!isThenable(pending)) return this.finish(batch);
    return new Promise((resolve, reject) => {
      this.reject = reject;
      if (this.interruption) reject(this.interruption.error);
      pending.then(resolve, reject);
    }).then(() => this.finish(batch));
  }

  /** Stops waiting for the calls that are under way. */
  interrupt(error: unknown): void {
    this.interruption ??= { error };
    this.reject?.(this.interruption.error);
  }

  /** What ends after this is ignored. */
  close(): void {
    this.closed = true;
    for (const cancel of this.timeouts) cancel();
  }

  /** The skipped calls among the first `evaluations`. Later ones can only be in the last batch, behind the target. */
  skipped(evaluations = Infinity): { count: number; first: string } | undefined {
    const { samples = [], offset = 0 } = this.batch ?? {};
    const later = samples.slice(evaluations - offset).filter(({ error }) => error !== undefined);
    const count = this.failed - later.length;
    return count > 0 ? { count, first: this.firstFailure.error } : undefined;
  }

  allFailed(calls: number): RunError {
    const which =
      calls === 1 ? 'The only call of the objective' : `The first ${calls} calls of the objective all`;
    return new RunError(
      'all-failed',
      `${which} failed, so the search stopped. The first error: ${this.firstFailure.error}`,
    );
  }

  private finish({ failure, samples }: Batch): Sample[] {
    this.options.onChange?.(false);
    if (failure) throw failure.error;
    return samples;
  }

  private hasWork({ next, open, failure }: Batch): boolean {
    return next < open.length && !failure && !this.closed;
  }

  private get cheap(): boolean {
    return this.options.local !== undefined && this.timer.mean < COSTLY;
  }

  /** Costly points go out one at a time, to whichever lane is free. Cheap ones go in even shares, or stay here. */
  private spread(batch: Batch): Awaitable<unknown> {
    if (!this.hasWork(batch)) return undefined;
    const { lanes, local } = this.options;
    const { batched } = this.definition;
    const { cheap } = this;
    const left = batch.open.length - batch.next;
    const used = local && cheap && (left === 1 || left * this.timer.mean < WORTH_SENDING) ? [local] : lanes;
    if (batched || (cheap && used === lanes)) {
      const edge = (k: number): number => batch.next + Math.floor((k * left) / used.length);
      const shares = used.map((_, k) => batch.open.slice(edge(k), edge(k + 1)));
      return all(shares.map((places, k) => places.length > 0 && this.call(used[k], batch, places)));
    }
    if (used.length === 1 && !local) return this.work(used[0], batch, cheap);
    return andThen(all(used.map((lane) => this.work(lane, batch, cheap))), () => this.spread(batch));
  }

  /** Takes one point after another, until none is left or their cost has changed. */
  private work(lane: Lane, batch: Batch, cheap: boolean): Awaitable<void> {
    while (this.hasWork(batch) && this.cheap === cheap) {
      const pending = this.call(lane, batch, [batch.open[batch.next++]]);
      if (pending) return pending.then(() => this.work(lane, batch, cheap));
    }
  }

  private call(lane: Lane, batch: Batch, places: number[]): void | Promise<void> {
    const preparing = lane.prepare?.();
    if (!preparing) return this.callNow(lane, batch, places);
    return preparing.then(
      () => this.callNow(lane, batch, places),
      (error) => this.fail(batch, places[0], error),
    );
  }

  private callNow(lane: Lane, batch: Batch, places: number[]): void | Promise<void> {
    const { recorder, local, unstoppable } = this.options;
    const { timeout } = this.definition;
    const points = places.length === 1 ? [batch.points[places[0]]] : places.map((k) => batch.points[k]);
    const timed = unstoppable
      ? recorder || timeout
      : (recorder || local) && (places.length > 1 || this.timer.isDue());
    const started = timed ? performance.now() : undefined;
    let result: Awaitable<Sample[]>;
    try {
      result = lane.evaluate(points);
      if (
        unstoppable &&
        timeout &&
        !isThenable(result) &&
        performance.now() > (started as number) + 1000 * timeout
      )
        throw new ObjectiveTimeout(points, timeout);
    } catch (error) {
      return this.onError(batch, places, error, started);
    }
    if (!isThenable(result)) return this.onResult(batch, places, result, started);
    return (
      timeout === undefined ? Promise.resolve(result) : this.limited(result, timeout, lane, points)
    ).then(
      (samples) => this.onResult(batch, places, samples, started),
      (error) => this.onError(batch, places, error, started),
    );
  }

  private limited(
    result: PromiseLike<Sample[]>,
    seconds: number,
    lane: Lane,
    points: Point[],
  ): Promise<Sample[]> {
    return new Promise((resolve, reject) => {
      const cancel = afterSeconds(seconds, () => {
        reject(new ObjectiveTimeout(points, seconds, lane.whySilent));
        lane.abandon?.();
      });
      this.timeouts.add(cancel);
      result.then(resolve, reject).then(() => this.timeouts.delete(cancel) && cancel());
    });
  }

  private count(batch: Batch, place: number, sample: Sample): number | undefined {
    const { best, equalities } = this.problem;
    const evaluation = batch.offset + place + 1;
    const violation = violationAt(sample, equalities?.tolerance);
    batch.samples[place] = sample;
    this.ended++;
    // The driver sees a batch only when it is whole, and an interrupted run should keep its best point.
    best.offer(batch.points[place], sample.value, violation, evaluation);
    if (sample.error === undefined) return violation;
    this.failed++;
    if (evaluation < this.firstFailure.evaluation) this.firstFailure = { evaluation, error: sample.error };
    return violation;
  }

  private onResult(
    batch: Batch,
    places: number[],
    samples: Sample[],
    started?: number,
    timeout?: number,
  ): void {
    if (this.closed) return;
    const { recorder, onChange, plan } = this.options;
    const took = started === undefined ? 0 : (performance.now() - started) / 1000 / places.length;
    if (started !== undefined) this.timer.add(took, places.length);
    const costly = this.timer.mean >= COSTLY;
    try {
      for (let k = 0; k < samples.length; k++) {
        const violation = this.count(batch, places[k], samples[k]);
        const evaluation = batch.offset + places[k] + 1;
        if (!recorder?.wants(evaluation, took, costly)) continue;
        const { value, constraints, equalities, error } = samples[k];
        const [x, seconds] = [batch.points[places[k]], Math.round(1e6 * took) / 1e6];
        recorder.add(
          recordOf({
            evaluation,
            x,
            value,
            violation,
            constraints,
            equalities,
            seconds,
            error,
            timeout,
            ...plan,
          }),
          costly,
        );
      }
      onChange?.(true);
    } catch (error) {
      this.fail(batch, places[0], error);
    }
  }

  private onError(batch: Batch, places: number[], error: unknown, started?: number): void {
    const { onError, batched, timeout } = this.definition;
    if (onError !== 'skip' || this.options.signal?.aborted) {
      const before = error instanceof PartialFailure ? error.samples : [];
      this.onResult(batch, places, before, started);
      this.fail(batch, places[before.length], error);
      return;
    }
    const skipped = places.map(() => ({ value: Number.NaN, error: messageOf(error) }));
    this.onResult(batch, places, skipped, started, error instanceof ObjectiveTimeout ? timeout : undefined);
    // By their places in the run, so that the number of lanes does not decide.
    const early = batched ? this.failed === this.ended : batch.offset + places[0] < EARLY_CALLS;
    if (early && ++this.earlyFailures === EARLY_CALLS)
      this.fail(batch, places[0], this.allFailed(EARLY_CALLS));
  }

  private fail(batch: Batch, place: number, error: unknown): void {
    if (!batch.failure || place < batch.failure.place) batch.failure = { place, error };
    if (this.options.unstoppable) this.interrupt(error);
  }
}
