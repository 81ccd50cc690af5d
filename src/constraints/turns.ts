// Shares one run's evaluations between an algorithm and the descents.
import type { RunContext } from '../core/context.js';
import { clamp } from '../core/math.js';
import { indexOfSmallest } from '../core/population.js';
import type { Observations } from '../core/problem.js';
import { descend } from './descent.js';
import { Multistart } from './multistart.js';
import type { Steps } from './point.js';
import { type Batches, rowsOf, Sampler } from './sampler.js';

/** The algorithm's share of the evaluations that the opening leaves. */
const SHARE = 0.5;
/** While it runs, the descents spend this much of their share. The rest is for after its end. */
const PACE = 0.8;
/** The opening's uniform points: this share of the budget, within limits. */
const SAMPLE = { share: 0.05, least: 3, most: 32 };
/** Of the differences in the opening and the closing descents. */
const SPACING = 1e-6;

export class Turns {
  /** The algorithm's context: it has a budget and a count of its own, so that its schedule ends when it does. */
  readonly own: RunContext;
  private readonly sampler: Sampler;
  private readonly descents: Multistart;
  private readonly share: number;
  /** The evaluations of the opening, and all that were not the algorithm's before its latest batch. */
  private opened = 0;
  private others = 0;

  constructor(
    private readonly context: RunContext,
    equalities: Observations,
  ) {
    this.sampler = new Sampler(context, equalities);
    const { space } = this.sampler;
    this.descents = new Multistart(context, space);
    this.share = space.free.length > 0 ? SHARE : 1;
    this.own = Object.assign(Object.create(context), { evaluations: 0, start: context.start });
  }

  get spentAll(): boolean {
    return this.own.evaluations === this.own.budget;
  }

  /** Before the algorithm starts. */
  *open(): Batches {
    yield* this.sampler.play(this.opening());
    this.opened = this.context.evaluations;
    Object.assign(this.own, { budget: Math.ceil(this.share * (this.context.budget - this.opened)) });
  }

  /** Writes the scores of the algorithm's batch to `values`, as far as its budget goes. Then the descents catch up. */
  *score(batch: Float64Array, values: Float64Array): Batches {
    const { context, own, descents, sampler, share } = this;
    const { scores } = sampler;
    const count = Math.min(values.length, own.budget - own.evaluations);
    if (count === 0) return;
    this.others = context.evaluations - own.evaluations;
    const points = yield* sampler.evaluate(rowsOf(batch, context.dimension, count));
    own.evaluations += count;
    for (const [i, point] of points.entries()) values[i] = scores.of(point);
    descents.lead = scores.better(descents.lead, points[indexOfSmallest(values, count)]);
    const due = this.opened + own.evaluations * (1 + (PACE * (1 - share)) / share);
    while (!this.spentAll && context.evaluations < due) yield* this.sampler.play(descents.advance());
  }

  /** Passes on what the algorithm noted in its context. */
  report(): void {
    const { genes, remark, clipped, symptoms } = this.own;
    const latest = clipped?.latest.map((due) => due + this.others);
    Object.assign(this.context, { genes, remark, symptoms, clipped: clipped && { ...clipped, latest } });
  }

  /** After the algorithm has ended. */
  close(): Batches {
    return this.sampler.play(this.closing());
  }

  private *opening(): Steps {
    const { context } = this;
    const { scores, space } = this.sampler;
    const given = (context.start?.length ?? 0) / context.dimension;
    const size = clamp(Math.floor(SAMPLE.share * context.budget), SAMPLE.least, SAMPLE.most);
    const sample = yield Array.from({ length: Math.max(size, given) }, () =>
      context.scatter(new Float64Array(context.dimension)),
    );
    scores.calibrate(sample);
    const starts = sample.slice(0, given).filter(({ value }) => value < Infinity);
    const first = (starts.length > 0 ? starts : sample).reduce((a, b) => scores.better(a, b));
    yield* descend(space, first, SPACING);
  }

  /** An algorithm that left some of its budget has finished, and the run ends soon after it. */
  private *closing(): Steps {
    const { descents, spentAll } = this;
    const { scores, space } = this.sampler;
    if (descents.lead) yield* descend(space, descents.lead, SPACING);
    if (!spentAll) yield* descents.finish();
    // Coarse differences may have found the record.
    if (scores.record) yield* descend(space, scores.record, SPACING);
    while (spentAll) yield* descents.advance();
  }
}
