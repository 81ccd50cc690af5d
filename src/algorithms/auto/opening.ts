// The first evaluations: the user's starts, a small uniform sample, and the first tests for noise.
import type { Point } from '../../constraints/point.js';
import type { Batches } from '../../constraints/sampler.js';
import { clamp } from '../../core/math.js';
import type { Memory } from './memory.js';
import type { NoiseTest } from './noise-test.js';

/** This share of the budget, within limits. */
const SAMPLE = { share: 0.1, least: 3, most: 32 };
/** A sample so large comes after a test of its first point, or a lucky draw in it might end the run at its target. */
const LARGE_SAMPLE = 10;

function sampleSize({ budget, dimension }: Memory['context']): number {
  // No descent would get to take a step. The rest is for a test and an estimate.
  if (budget < 2.2 * dimension + 8) return Math.max(SAMPLE.least, budget - 4);
  return clamp(Math.floor(SAMPLE.share * budget), SAMPLE.least, SAMPLE.most);
}

/** Returns the points to descend from, the best first: the user's, or else the best of the sample. */
export function* open(memory: Memory, test: NoiseTest | undefined): Batches<Point[]> {
  const { context, scores } = memory;
  const draw = (length: number): Batches<Point[]> =>
    memory.evaluate(Array.from({ length }, () => memory.uniform()));
  const given = context.start ? yield* draw(context.start.length / context.dimension) : [];
  const usable = given.filter(({ value }) => value < Infinity);
  let sample = usable;
  // The weights of constraints come from the sample.
  if (usable.length === 0 || usable[0].constraints.length > 0) {
    const size = sampleSize(context);
    const first = size >= LARGE_SAMPLE ? yield* draw(1) : [];
    if (test && first.length > 0) yield* test.once();
    do sample = [...usable, ...first, ...(yield* draw(size - first.length))];
    while (sample.every(({ value }) => value === Infinity));
  }
  scores.calibrate(sample);
  const ranked = (points: Point[]): Point[] => points.sort((a, b) => scores.of(a) - scores.of(b) || 0);
  const [best] = ranked(sample);
  memory.best = best;
  if (test) yield* test.once();
  return usable.length > 0 ? ranked(usable) : [best];
}
