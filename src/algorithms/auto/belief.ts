// Under noise, the point that the search believes best. One lucky draw does not make it so: a challenger is evaluated again.
import { isFeasible, type Point, type Steps } from '../../constraints/point.js';
import type { RunContext } from '../../core/context.js';
import { clamp } from '../../core/math.js';
import { Draws } from './draws.js';
import type { TrustRegion } from './model/trust-region.js';

/** A challenger has lost once it is behind by so many standard errors. */
const DECISIVE = 2;
/** Its evaluations: this share of the budget, within limits. */
const RACE = { share: 0.005, least: 2, most: 32 };
/** In the last descent, a point is evaluated once more after every so many iterations. */
const REPEAT_EVERY = 10;
const LARGEST_BATCH = 64;

export class Belief {
  /** Its value is the estimate. Undefined until a point is feasible. */
  point: Point | undefined;
  /** The new evaluations of the point that won the last race, and the descent that found it. */
  private holder: Draws | undefined;
  private winner: TrustRegion | undefined;
  private running: TrustRegion | undefined;

  /** `noise` is a standard deviation of the values, roughly. */
  constructor(
    private readonly context: RunContext,
    readonly noise: number,
  ) {}

  tell(point: Point, standardError = Number.NaN, samples = 1): void {
    if (!isFeasible(point)) return;
    this.point = point;
    this.context.estimate?.({ x: point.x, value: point.value, standardError, samples });
  }

  /** Until a descent or a race has a word, the best draw is all that it knows. */
  fallBackOn(best: Point): void {
    if (!(this.holder || this.running || best.x === this.point?.x)) this.tell(best);
  }

  /** After a step of a descent. The model's word counts only while there is no point to beat. */
  follow(descent: TrustRegion): void {
    this.running = descent;
    if (this.holder) return;
    const { best, noise } = descent;
    this.tell(best, best.count > 1 ? noise.measured / Math.sqrt(best.count) : Number.NaN, best.count);
  }

  /** Returns the challenger with its mean value. */
  *race(challenger: Point, descent?: TrustRegion): Steps<Point> {
    const { holder } = this;
    this.running = undefined;
    if (!isFeasible(challenger)) return challenger;
    const draws = new Draws(challenger);
    const most = clamp(RACE.share * this.context.budget, RACE.least, RACE.most);
    for (let spent = 0, size = RACE.least; spent < most; spent += size, size = spent) {
      draws.add(yield new Array(size).fill(challenger.x));
      if (!holder) continue;
      if (holder.count < draws.count)
        holder.add(yield new Array(draws.count - holder.count).fill(holder.point.x));
      const [a, b] = [draws.standardError || 0, holder.standardError || 0];
      if (draws.mean - holder.mean > DECISIVE * Math.sqrt(a * a + b * b)) break;
    }
    const value = draws.count > 0 ? draws.mean : Infinity;
    if (value < (holder?.mean ?? Infinity)) [this.holder, this.winner] = [draws, descent];
    if (this.holder) this.tellMean(this.holder);
    return { ...challenger, value };
  }

  /** Ends the search for basins. Returns the best descent, if a descent found the point. `lucky` is the best draw. */
  *choose(lucky: Point): Steps<TrustRegion | undefined> {
    const { running, holder } = this;
    if (!holder) return running;
    if (running) yield* this.race(running.best, running);
    // A search that was cut off may have found it.
    else yield* this.race(lucky);
    return this.winner;
  }

  /** Goes on with a descent. Its points get ever more evaluations, as long as the budget can renew them all twice. */
  *refine(descent: TrustRegion, repeats: boolean): Steps {
    const { context } = this;
    [this.holder, this.running] = [undefined, descent];
    for (let k = 1; yield* descent.iterate(); k++) {
      const room = (context.budget - context.evaluations) / (2 * descent.capacity);
      if (repeats)
        descent.repeats = Math.max(descent.repeats, Math.floor(Math.min(1 + k / REPEAT_EVERY, room)));
      this.follow(descent);
    }
    yield* this.race(descent.best, descent);
  }

  /** Spends the rest on `point`. These draws had no part in choosing it, so their mean has no bias. */
  *close(point: Point): Steps {
    const { context } = this;
    for (const draws = new Draws(point); ; ) {
      draws.add(yield new Array(clamp(context.budget - context.evaluations, 1, LARGEST_BATCH)).fill(point.x));
      if (draws.count > 0) this.tellMean(draws);
    }
  }

  private tellMean({ point, mean, standardError, count }: Draws): void {
    this.tell({ ...point, value: mean }, standardError, count);
  }
}
