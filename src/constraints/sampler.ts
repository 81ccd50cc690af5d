// Between searches that think in points with constraints, and the driver's flat batches.
import type { Box, Observations } from '../core/problem.js';
import type { Space } from './descent.js';
import { type Point, pointOf, type Steps } from './point.js';
import { Scores } from './scores.js';

/** Yields batches to evaluate. It needs their values only on a problem without observations. */
export type Batches<Result = void> = Generator<Float64Array, Result, unknown>;

export class Sampler {
  readonly space: Space;
  readonly scores = new Scores();

  constructor(
    { dimension, lower, upper }: Box,
    readonly observations: Observations | undefined,
  ) {
    const { tolerance = 0, discrete = [] } = observations ?? {};
    const free = [...lower.keys()].filter((j) => lower[j] < upper[j] && !discrete.includes(j));
    this.space = { dimension, lower, upper, free, tolerance };
  }

  *play<Result>(steps: Steps<Result>): Batches<Result> {
    let step = steps.next();
    while (!step.done) step = steps.next(yield* this.evaluate(step.value));
    return step.value;
  }

  *evaluate(rows: Float64Array[]): Batches<Point[]> {
    const { dimension, tolerance } = this.space;
    const batch = new Float64Array(rows.length * dimension);
    for (const [i, x] of rows.entries()) batch.set(x, i * dimension);
    const values = (yield batch) as Float64Array;
    const observations =
      this.observations?.take() ??
      rows.map((_, i) => ({ value: values[i], inequalities: [], equalities: [] }));
    if (observations.length !== rows.length)
      throw new Error(`A batch of ${rows.length} points gave ${observations.length} observations.`);
    const points = rows.map((x, i) => pointOf(x, observations[i], tolerance));
    for (const point of points) this.scores.see(point);
    return points;
  }
}

/** The first `count` points of a batch, as copies. */
export const rowsOf = (
  batch: Float64Array,
  dimension: number,
  count = batch.length / dimension,
): Float64Array[] => Array.from({ length: count }, (_, i) => batch.slice(i * dimension, (i + 1) * dimension));
