// Which descent takes the continuous variables from a point to a local optimum, and when it gives up.
import { descend } from '../../constraints/descent.js';
import { isFeasible, type Point, type Steps } from '../../constraints/point.js';
import { pow } from '../../core/math.js';
import type { Belief } from './belief.js';
import type { Memory } from './memory.js';
import { GaussianProcess as Model } from './model/process.js';
import type { Parts } from './parts.js';
import { capacityOf, TrustRegion } from './model/trust-region.js';
import { t } from './tune.js';

/** With more variables, a model takes milliseconds for each evaluation. */
const LARGEST_MODEL = 50;

export class Descents {
  readonly model: Model | undefined;
  /** Set once noise is found. */
  belief: Belief | undefined;
  /** Whether a descent has found the values to be rounded. */
  rounded = false;
  private turns = 0;
  private lastGain = 0;
  private modelled = 0;

  constructor(
    private readonly memory: Memory,
    private readonly parts: Parts,
  ) {
    const n = memory.space.free.length;
    if (parts.model && n > 0 && n <= LARGEST_MODEL) this.model = new Model(memory.context.workspace, n, capacityOf(n, true));
  }

  /** Returns the best point that it met. It gives up early if it is unlikely to beat `rival`. */
  *from(start: Point, rival = this.memory.best): Steps<Point> {
    const { memory, model, belief, parts } = this;
    const { context, space } = memory;
    const n = space.free.length;
    if (start.value === Infinity || n === 0) return start;
    if (belief) return model ? yield* this.underNoise(start, model, belief) : start;
    const turn = ++this.turns;
    const affordable = this.modelled < t(this.rounded ? 'modelMostR' : 'modelMost', this.rounded ? 300 : 100) * n;
    const alternate = t('local', 2);
    const due = this.rounded || (alternate === 2 ? turn % 2 === 1 : alternate === 3 ? turn % 2 === 0 : alternate === 0);
    if (!model || (parts.differences && !(affordable && due))) return yield* this.byDifferences(start, turn === 1 ? 1e-7 : 1e-8 * pow(1e5, context.random.uniform()));
    const region = new TrustRegion({ space, process: model, random: context.random, parts: this.parts }, start, 0);
    const before = context.evaluations;
    let unfinished = false;
    let end = yield* this.tracked(start, (function* (self: Descents): Steps {
      if (yield* region.open()) unfinished = yield* self.advance(region, rival, t('handover', 25) * n);
    })(this));
    this.modelled += context.evaluations - before;
    this.rounded ||= region.noise.present;
    if (parts.differences && !region.noise.present && (unfinished || (t('polish', 1) && end === memory.best))) {
      const polished = yield* this.byDifferences(end, 1e-7);
      if (unfinished && t('resume', 1) && region.merit(end) - region.merit(polished) < t('resumeGain', 1) * this.lastGain) {
        end = yield* this.tracked(polished, (function* (self: Descents): Steps { yield* self.advance(region, rival, 200 * n); })(this));
      } else end = polished;
    }
    return end;
  }

  private byDifferences(start: Point, spacing: number): Steps<Point> {
    return this.parts.differences ? this.tracked(start, descend(this.memory.space, start, spacing)) : this.tracked(start, (function* (): Steps {})());
  }

  private *underNoise(start: Point, model: Model, belief: Belief): Steps<Point> {
    const { space, context } = this.memory;
    const region = new TrustRegion({ space, process: model, random: context.random, parts: this.parts }, start, belief.noise);
    if (!(yield* region.open())) return start;
    belief.follow(region);
    yield* this.advance(region, belief.point, 100 * space.free.length);
    return yield* belief.settle();
  }

  /** Returns whether it was still gaining after `most` iterations. */
  private *advance(region: TrustRegion, rival: Point | undefined, most: number): Steps<boolean> {
    const window = t('window', 4) * this.memory.space.free.length + t('window0', 10);
    const history: Point[] = [];
    for (let k = 0; yield* region.iterate(); k++) {
      this.belief?.update();
      const now = { ...region.centre, value: region.value };
      if (history.push(now) <= window * (region.noise.present ? t('nwindow', 2) : 1)) continue;
      const merit = region.merit(now);
      const gain = region.merit(history.shift()) - merit;
      this.lastGain = gain;
      const lag = rival && isFeasible(rival) ? merit - rival.value : 0;
      const noise = region.noise.present ? t('noiseGain', 0.2) * region.deviation : 0;
      if (!(gain > Math.max(t('gain', 1e-7) * Math.abs(now.value), t('lagGain', 0.05) * lag, noise, t('infGain', 0.02) * (merit - now.value)))) break;
      if (k >= most * (region.noise.quantum ? 8 : 1)) return true;
    }
    return false;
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
