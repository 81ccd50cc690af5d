// Under noise, the point that the search believes best. A lucky draw does not make it so: a challenger is evaluated again.
import { isFeasible, type Point, type Steps } from '../../constraints/point.js';
import type { RunContext } from '../../core/context.js';
import { clamp } from '../../core/math.js';
import { Draws } from './draws.js';
import type { TrustRegion } from './model/trust-region.js';
import { t } from './tune.js';

/** A race is decided by a difference of so many standard errors. */
const DECISIVE = 2;

export class Belief {
  /** Its value is the estimate. Undefined until a point is feasible. */
  point: Point | undefined;
  /** The descent that found it. */
  region: TrustRegion | undefined;
  /** Absent while no descent has ended. */
  private draws: Draws | undefined;
  private running: TrustRegion | undefined;

  /** `noise` is a standard deviation of the values, roughly. */
  constructor(
    private readonly context: RunContext,
    public noise: number,
  ) {}

  /** After a step of the descent that it follows. The model's word counts only while no point has been evaluated again. */
  follow(running: TrustRegion): void {
    this.running = running;
    if (this.draws || !isFeasible(running.centre)) return;
    const { centre, value } = running;
    const { measured } = running.noise;
    this.region = running;
    this.tell({ ...centre, value }, centre.count > 1 ? measured / Math.sqrt(centre.count) : Number.NaN, centre.count);
  }

  /** Returns the challenger with its mean value. */
  *race(challenger: Point, region?: TrustRegion): Steps<Point> {
    const { draws: holder } = this;
    const moved = this.running === region;
    this.running = undefined;
    if (!isFeasible(challenger)) return challenger;
    if (holder && challenger.x === holder.point.x) return this.point as Point;
    const draws = new Draws(challenger);
    const most = clamp(t('race', 0.005) * this.context.budget, 2, t('raceMost', 32));
    for (let size = 2, spent = 0; spent < most; spent += size, size = spent) {
      draws.add(yield new Array(size).fill(challenger.x));
      if (!holder) continue;
      if (holder.count < draws.count) holder.add(yield new Array(draws.count - holder.count).fill(holder.point.x));
      const [a, b] = [draws.standardError, holder.standardError];
      if (draws.mean - holder.mean > DECISIVE * Math.sqrt(a * a + b * b)) break;
    }
    if (draws.count > 0 && !(holder && holder.mean <= draws.mean)) {
      this.draws = draws;
      this.region = moved ? region : undefined;
    }
    if (this.draws) this.tellDraws(this.draws);
    return { ...challenger, value: draws.count > 0 ? draws.mean : Infinity };
  }

  /** Goes on with the descent that found the best point. Its means take ever more evaluations, up to what the budget has room for. */
  *refine(repeats: boolean): Steps {
    const { context } = this;
    if (this.running && this.draws) yield* this.race(this.running.centre, this.running);
    const { region } = this;
    if (!region) return;
    this.draws = undefined;
    for (let k = 1; yield* region.iterate(); k++) {
      const room = (context.budget - context.evaluations) / (t('final', 2) * region.capacity);
      if (repeats) region.repeats = Math.max(region.repeats, Math.floor(Math.min(1 + k / t('ramp', 10), room)));
      this.follow(region);
    }
  }

  /** Spends the rest on `point`. These draws had no part in choosing it, so their mean is unbiased. */
  *close(point: Point): Steps {
    const { context } = this;
    const draws = new Draws(point);
    for (;;) {
      draws.add(yield new Array(clamp(context.budget - context.evaluations, 1, 64)).fill(point.x));
      if (draws.count > 0 && isFeasible(point)) this.tellDraws(draws);
    }
  }

  private tellDraws({ point, mean, standardError, count }: Draws): void {
    this.tell({ ...point, value: mean }, standardError, count);
  }

  tell(point: Point, standardError: number, samples: number): void {
    this.point = point;
    this.context.estimate?.({ x: point.x, value: point.value, standardError, samples });
  }
}
