// Which descent takes a point to a local optimum, and when it gives up.
import { descend, type Space } from '../../constraints/descent.js';
import { isFeasible, type Point, type Steps } from '../../constraints/point.js';
import { pow } from '../../core/math.js';
import { rowsOf } from '../../constraints/sampler.js';
import { Episode } from '../hyperde2/episode.js';
import { WIDE } from '../hyperde3/agents.js';
import { descend as descendInBox } from '../hyperde3/descent.js';
import type { Belief } from './belief.js';
import type { Memory } from './memory.js';
import { GaussianProcess } from './model/process.js';
import { capacityOf, TrustRegion } from './model/trust-region.js';
import type { Parts } from './parts.js';
import { t } from './tune.js';

/** With more variables, a model takes milliseconds for each evaluation. */
const LARGEST_MODEL = 50;
/** A model treats an integer with so many values like a continuous variable. */
const MANY_VALUES = 10;

export class Descents {
  /** Whether a descent has found the values to be rounded. */
  rounded = false;
  /** Whether the descent with the best point was blocked. */
  blocked = false;
  /** The variables of a model: the continuous ones, and integers with many values. */
  private readonly relaxed: Space;
  private readonly process: GaussianProcess | undefined;
  private turns = 0;
  private modelled = 0;

  constructor(
    private readonly memory: Memory,
    private readonly parts: Parts,
  ) {
    const { space, discrete, context } = memory;
    const wide = discrete.filter((j) => parts.relaxation && space.upper[j] - space.lower[j] >= t('many', MANY_VALUES));
    this.relaxed = { ...space, free: [...space.free, ...wide] };
    const n = this.relaxed.free.length;
    if (parts.model && n > 0 && n <= LARGEST_MODEL) this.process = new GaussianProcess(context.workspace, n, capacityOf(n, true));
  }

  get hasModel(): boolean {
    return this.process !== undefined;
  }

  /** Each of these returns the best point that it met. This one moves the integers with many values too. */
  *ofAll(start: Point): Steps<Point> {
    const { relaxed, memory } = this;
    if (relaxed.free.length === memory.space.free.length || !this.affordable || start.value === Infinity) return start;
    const region = this.regionAt(start, relaxed, 0);
    return yield* this.tracked(start, this.onModel(region, memory.best, 100));
  }

  /** It gives up early if it is unlikely to beat `rival`. */
  *ofContinuous(start: Point, rival = this.memory.best): Steps<Point> {
    const { memory, parts } = this;
    const { context, space } = memory;
    if (start.value === Infinity || space.free.length === 0) return start;
    const turn = ++this.turns;
    const n = space.free.length;
    const few = (n <= t('few', 7) && start.constraints.length === 0) || context.budget <= t('tight', 35) * n;
    const modelFirst = this.rounded || !parts.differences || (memory.discrete.length === 0 && few === (turn % 2 === 1));
    let point = start;
    if (!(modelFirst && this.affordable)) {
      // Fine differences are exact, and coarse ones see past kinks.
      point = yield* this.byDifferences(start, turn === 1 ? 1e-7 : 1e-8 * pow(1e5, context.random.uniform()), true);
      if (point !== memory.best || !this.affordable || (turn > 1 && !t('chain', 0))) return point;
    }
    const region = this.regionAt(point, space, 0);
    const end = yield* this.tracked(point, this.onModel(region, rival, t('handover', 25)));
    this.blocked ||= region.blocked && isFeasible(start) && end === memory.best;
    if (region.blocked || region.noise.present || !(region.gaining || (t('polish', 1) && end === memory.best && (end !== point || point === start)))) return end;
    const polished = yield* this.byDifferences(end, 1e-7);
    if (!region.gaining || region.merit(end) - region.merit(polished) >= t('resumeGain', 1) * region.gaining) return polished;
    return yield* this.tracked(polished, this.onModel(region, rival, 200));
  }

  /** Returns its end, with the mean of new evaluations there. */
  *underNoise(start: Point, belief: Belief): Steps<Point> {
    if (!this.process || start.value === Infinity) return yield* belief.race(start);
    const region = this.regionAt(start, this.relaxed, belief.noise);
    if (this.parts.repeats) region.repeats = 1 + Math.floor(this.memory.context.evaluations / (t('repeatEvery', 200) * this.relaxed.free.length));
    yield* this.onModel(region, belief.point, 100, () => belief.follow(region));
    return yield* belief.race(region.centre, region);
  }

  private get affordable(): boolean {
    const allowance = t(this.rounded ? 'modelMostR' : 'modelMost', this.rounded ? 300 : 100);
    return this.hasModel && (!this.parts.differences || this.modelled < allowance * this.relaxed.free.length);
  }

  private regionAt(start: Point, space: Space, noise: number): TrustRegion {
    const { parts, memory } = this;
    return new TrustRegion({ space, process: this.process as GaussianProcess, random: memory.context.random, parts }, start, noise);
  }

  private *byDifferences(start: Point, spacing: number, fresh = false): Steps<Point> {
    const { memory, parts } = this;
    if (!parts.differences) return start;
    const plain = t('bfgs', 1) && start.constraints.length === 0 && memory.discrete.length === 0;
    return yield* this.tracked(start, plain ? this.quasiNewton(start, fresh ? t('wide', WIDE) : t('narrow', 1e-4)) : descend(memory.space, start, spacing));
  }

  private *quasiNewton(start: Point, radius: number): Steps {
    const { context, best } = this.memory;
    const mark = context.workspace.scratch;
    const episode = new Episode(context, best?.value ?? Infinity, 0);
    episode.best.set(start.x, 0, start.value);
    const search = descendInBox(context, episode, radius);
    for (let step = search.next(); !step.done; )
      step = search.next(Float64Array.from(yield rowsOf(step.value, context.dimension), ({ value }) => value));
    context.workspace.rewind(mark);
  }

  private *onModel(region: TrustRegion, rival: Point | undefined, most: number, onStep?: () => void): Steps {
    const { context } = this.memory;
    const before = context.evaluations;
    yield* region.run(rival && isFeasible(rival) ? rival.value : Infinity, most, onStep);
    this.modelled += context.evaluations - before;
    this.rounded ||= region.noise.quantum > 0;
  }

  private *tracked(start: Point, steps: Steps): Steps<Point> {
    let best = start;
    for (let step = steps.next(); !step.done; ) {
      const points = yield step.value;
      for (const point of points) best = this.memory.scores.better(best, point);
      step = steps.next(points);
    }
    return best;
  }
}
