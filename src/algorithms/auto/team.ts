// The global search: hyperde3's team, one batch at a time.
import type { Point, Steps } from '../../constraints/point.js';
import { rowsOf } from '../../constraints/sampler.js';
import type { Search } from '../../core/algorithm.js';
import type { RunContext } from '../../core/context.js';
import { clamp } from '../../core/math.js';
import { resolveParams } from '../../core/parameters.js';
import { indexOfSmallest } from '../../core/population.js';
import { hyperde3 } from '../hyperde3/hyperde3.js';
import { lshade } from '../lshade.js';
import type { Memory } from './memory.js';
import { t } from './tune.js';

/** These agents take differences of near points, which noise and integers spoil. */
const POPULATIONS_ONLY = { descent: 0, polish: 0, groups: 0, sweep: 0 };
/** A point that was known costs this share of an evaluation, so that a population which has converged comes to its end. */
const KNOWN_COST = 0.1;

export class Team {
  /** Its best point since `takeLead`, if that is news. */
  private lead: Point | undefined;
  private best: Point | undefined;
  private values = new Float64Array(0);
  private readonly own: RunContext;
  private readonly search: Search;

  constructor(
    private readonly memory: Memory,
    budget: number,
    private readonly noisy: boolean,
  ) {
    const { context, discrete } = memory;
    const D = context.dimension;
    this.own = Object.assign(Object.create(context), { evaluations: 0, budget, start: t('seed', 0) ? memory.best?.x : undefined });
    const algorithm = (discrete.length > 0 ? t('iglobal', 1) : t('global', 0)) ? lshade : hyperde3;
    const asked = algorithm === lshade ? { population: Math.round(clamp(t('pop', 1) * Math.sqrt(budget), 8, Math.min(18 * D, 1e6 / D))) } : noisy || t('noDescent', 0) ? POPULATIONS_ONLY : {};
    this.search = algorithm.search(this.own, resolveParams(algorithm, asked, D)) as Search;
  }

  get spent(): number {
    return this.own.evaluations;
  }

  get done(): boolean {
    return this.spent >= this.own.budget;
  }

  takeLead(): Point | undefined {
    const { lead } = this;
    this.lead = undefined;
    return lead;
  }

  *step(): Steps {
    const { context, scores } = this.memory;
    const before = context.evaluations;
    const points = yield rowsOf(this.search.next(this.values).value as Float64Array, context.dimension);
    this.own.evaluations += Math.max(context.evaluations - before, KNOWN_COST * points.length);
    this.values = Float64Array.from(points, (point) => scores.of(point));
    const first = points[indexOfSmallest(this.values, points.length)];
    this.best = scores.better(this.best, first);
    // Under noise its best so far was a lucky draw, and says nothing against this one.
    if (this.best === first || this.noisy) this.lead = scores.better(this.lead, first);
  }
}

/** Leaves all the rest to the team, from the best point on. It sees the driver's scores, so this is not for equalities. */
export function* teamAlone(memory: Memory, blocked: boolean): Search {
  const { context, observations } = memory;
  const D = context.dimension;
  context.start = memory.best?.x;
  const asked = blocked ? { ...POPULATIONS_ONLY, explorer: t('bexplorer', 0) } : {};
  const search = hyperde3.search(context, resolveParams(hyperde3, asked, D)) as Search;
  for (let step = search.next(); !step.done; ) {
    const values = yield step.value;
    const seen = observations?.take();
    const k = indexOfSmallest(values, values.length);
    if (values[k] < (memory.best as Point).value) {
      const constraints = [...(seen?.[k].inequalities ?? [])];
      memory.best = { x: step.value.slice(k * D, (k + 1) * D), value: values[k], constraints };
    }
    step = search.next(values);
  }
}
