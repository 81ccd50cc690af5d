// The global search: hyperde3's team, or L-SHADE if there are integers.
import type { Point, Steps } from '../../constraints/point.js';
import { rowsOf } from '../../constraints/sampler.js';
import type { Algorithm, Search } from '../../core/algorithm.js';
import type { RunContext } from '../../core/context.js';
import { clamp } from '../../core/math.js';
import { type Params, resolveParams } from '../../core/parameters.js';
import { indexOfSmallest } from '../../core/population.js';
import { hyperde3 } from '../hyperde3/hyperde3.js';
import { lshade } from '../lshade.js';
import type { Memory } from './memory.js';

export type NoiseLevel = 'none' | 'slight' | 'strong';

/** Any noise spoils the test for groups. Strong noise spoils every agent that takes differences of near points. */
const POPULATIONS_ONLY = { groups: 0, sweep: 0, descent: 0, polish: 0 };
const AGENTS: Record<NoiseLevel, Params> = { none: {}, slight: { groups: 0 }, strong: POPULATIONS_ONLY };
/** A point that was known costs this share of an evaluation, so that a population which has converged comes to its end. */
const KNOWN_COST = 0.1;

/** The most members of L-SHADE. */
export const largestPopulation = (D: number): number => Math.min(18 * D, Math.floor(1e6 / D));

const start = (algorithm: Algorithm, context: RunContext, params: Params): Search =>
  algorithm.search(context, resolveParams(algorithm, params, context.dimension)) as Search;

/** Goes one batch at a time, so that local searches can take turns with it. It sees penalties, as beside equalities. */
export class Team {
  private readonly own: RunContext;
  private readonly search: Search;
  private values = new Float64Array(0);
  private best: Point | undefined;
  private lead: Point | undefined;
  /** Among integers, its other points mostly lead back to where its best one did. Restarts find more. */
  private readonly onlyRecords: boolean;

  constructor(
    private readonly memory: Memory,
    budget: number,
    noise: NoiseLevel,
  ) {
    const { context, discrete } = memory;
    const population = Math.round(
      clamp(Math.sqrt(Math.max(budget, 0)), 8, largestPopulation(context.dimension)),
    );
    const noisy = noise !== 'none';
    this.onlyRecords = discrete.length > 0 && !noisy;
    this.own = Object.assign(Object.create(context), {
      evaluations: 0,
      budget,
      start: noisy ? memory.best?.x : undefined,
    });
    this.search =
      discrete.length > 0
        ? start(lshade, this.own, { population })
        : start(hyperde3, this.own, AGENTS[noise]);
  }

  get spent(): number {
    return this.own.evaluations;
  }

  get done(): boolean {
    return this.spent >= this.own.budget;
  }

  /** Its best point since the last call. */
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
    if (this.best === first || !this.onlyRecords) this.lead = scores.better(this.lead, first);
  }
}

/**
 * Leaves all the rest to hyperde3, from the best point on. If descents are `blocked`, a small CMA-ES goes first, since it
 * can follow a hidden edge. The best point must be feasible.
 */
export function* teamAlone(memory: Memory, blocked: boolean): Search {
  const { context, observations } = memory;
  const D = context.dimension;
  context.start = memory.best?.x;
  const search = start(hyperde3, context, blocked ? { ...POPULATIONS_ONLY, explorer: 0 } : {});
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
