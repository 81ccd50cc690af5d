import type { Space } from '../../constraints/descent.js';
import { type Point, pointOf, type Steps } from '../../constraints/point.js';
import { Scores } from '../../constraints/scores.js';
import type { RunContext } from '../../core/context.js';
import type { Observations } from '../../core/problem.js';
import { t } from './tune.js';

export type Batches<T = void> = Generator<Float64Array, T, Float64Array>;

export class Sampler {
  readonly scores = new Scores();
  readonly space: Space;
  readonly discrete: readonly number[];
  readonly observations: Observations | undefined;
  known: Map<string, Point> | undefined;
  best: Point | undefined;
  /** Points that were known, since the last evaluation. */
  hits = 0;
  limit = Infinity;

  constructor(readonly context: RunContext) {
    const { dimension, lower, upper } = context;
    this.observations = context.observe?.();
    const { tolerance = 0, discrete = [] } = this.observations ?? {};
    this.discrete = discrete;
    const free = [...lower.keys()].filter((j) => lower[j] < upper[j] && !discrete.includes(j));
    this.space = { dimension, lower, upper, free, tolerance };
  }

  round(x: Float64Array): Float64Array {
    return this.discrete.length > 0 && this.observations ? this.observations.round(x) : x;
  }

  *play<T>(steps: Steps<T>): Batches<T> {
    let step = steps.next();
    while (!step.done) step = steps.next(yield* this.evaluate(step.value));
    return step.value;
  }

  *evaluate(rows: Float64Array[]): Batches<Point[]> {
    const { dimension } = this.context;
    const known = this.hits < 2000 ? this.known : undefined;
    for (const x of rows) this.round(x);
    const keys = known ? rows.map((x) => x.join()) : [];
    const points = rows.map((_, i) => known?.get(keys[i]));
    const open = [...rows.keys()].filter((i) => !points[i]);
    if (known) this.hits = open.length > 0 ? 0 : this.hits + rows.length + 1;
    if (open.length === 0) return points as Point[];
    const batch = new Float64Array(open.length * dimension);
    for (const [k, i] of open.entries()) batch.set(rows[i], k * dimension);
    const values = yield batch;
    const observations = this.observations?.take();
    for (const [k, i] of open.entries()) {
      const point = observations ? pointOf(rows[i], observations[k], this.space.tolerance) : { x: rows[i], value: Number.isFinite(values[k]) ? values[k] : Infinity, constraints: [] };
      this.scores.see(point);
      this.best = this.scores.better(this.best, point);
      points[i] = point;
      if (known && known.size * dimension < 2e6) known.set(keys[i], point);
    }
    return points as Point[];
  }
}
