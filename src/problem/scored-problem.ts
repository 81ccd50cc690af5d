import { andThen } from '../core/awaitable.js';
import { RunError } from '../core/errors.js';
import { INFEASIBLE } from '../core/feasibility.js';
import type { Estimate, Outcome, Trace } from '../core/outcome.js';
import type { Judgement, Observation, Observations, Problem } from '../core/problem.js';
import { BestPoint, type Found, scoreOf } from './best-point.js';
import type { NoiseCheck } from './noise.js';
import {
  constraintsOf,
  type Evaluator,
  observationOf,
  type Sample,
  toleranceOf,
  violationAt,
} from './sample.js';
import { Space } from './space.js';
import type { AnyDomain, Point } from './types.js';

/** Presents a problem with variables and constraints as the plain minimisation that algorithms expect. One per run. */
export class ScoredProblem implements Problem {
  readonly space: Space;
  readonly dimension: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly optimum: number | undefined;
  readonly sign: number;
  readonly best: BestPoint;
  /** Set if the problem has equalities. The algorithm must then run `withEqualities`, which takes the observations. */
  readonly equalities: Observations | undefined;
  /** Set it to watch for noise. */
  noise: NoiseCheck | undefined;
  private listener: ((judgement: Judgement) => void) | undefined;
  private observations: Observation[] | undefined;
  private readonly tolerance: number | undefined;
  private constrained = false;

  constructor(
    domain: AnyDomain & { optimum?: number },
    private readonly evaluator: Evaluator,
    readonly slice: number = Infinity,
  ) {
    this.space = new Space(domain);
    this.dimension = this.space.dimension;
    this.lower = this.space.lower;
    this.upper = this.space.upper;
    this.sign = domain.maximize ? -1 : 1;
    this.best = new BestPoint(this.sign);
    this.optimum = domain.optimum === undefined ? undefined : this.sign * domain.optimum;
    this.tolerance = toleranceOf(domain);
    if (this.tolerance !== undefined) this.equalities = this.observe();
  }

  evaluate(points: Float64Array, values: Float64Array): void | Promise<void> {
    const { space } = this;
    const rows: number[][] = [];
    for (let i = 0; i < values.length; i++) rows.push(space.decode(points, i));
    const given = rows.map((row) => space.pointOf(row));
    return andThen(this.evaluator(given), (samples) => {
      for (let i = 0; i < values.length; i++) {
        values[i] = this.score(given[i], samples[i]);
        this.noise?.add(rows[i], samples[i].value, values[i]);
      }
    }) as void | Promise<void>;
  }

  listen(listener: (judgement: Judgement) => void): void {
    this.listener = listener;
  }

  observe(): Observations {
    const { space, tolerance = 0 } = this;
    this.observations ??= [];
    const { observations } = this;
    return {
      tolerance,
      discrete: space.discrete,
      unordered: space.unordered,
      round: (x) => space.round(x),
      take: () => observations.splice(0),
    };
  }

  /** The driver's best point as a row, with its value in the user's sense. */
  solution(point: ArrayLike<number>, score: number): Found<number[]> {
    const x = this.space.decode(point, 0);
    if (!this.constrained) return { x, value: this.sign * score };
    return score < INFEASIBLE
      ? { x, value: this.sign * score, violation: 0 }
      : { ...(this.best.found as Found), x };
  }

  /** An algorithm's estimate in the user's terms. */
  believed({ x, value, standardError }: Estimate): Found & { standardError: number } {
    return { x: this.space.pointOf(this.space.decode(x, 0)), value: this.sign * value, standardError };
  }

  /** The feasible part of a trace, in the user's sense. */
  trace({ trace }: Outcome): Trace {
    const feasible = (_: number, k: number): boolean => !this.constrained || trace.values[k] < INFEASIBLE;
    return {
      evaluations: trace.evaluations.filter(feasible),
      values: trace.values.filter(feasible).map((value) => this.sign * value),
    };
  }

  private score(x: Point, sample: Sample): number {
    const { value } = sample;
    this.observations?.push(observationOf(sample, this.sign));
    const violation = violationAt(sample, this.tolerance);
    const score = scoreOf(this.sign * value, violation);
    this.best.offer(x, value, violation);
    this.listener?.({
      value: this.sign * value,
      violation: violation ?? 0,
      constraints: constraintsOf(sample, this.tolerance),
    });
    this.constrained ||= violation !== undefined;
    if (violation !== 0 || score < INFEASIBLE || score === Infinity) return score;
    throw new RunError(
      'value-too-large',
      `With constraints, values must be smaller than ${INFEASIBLE}, not ${value}. Scale the objective.`,
    );
  }
}
