import type { Point, Steps } from '../../constraints/point.js';
import { clamp } from '../../core/math.js';
import type { Memory } from './memory.js';

/** Uniform points: this share of the budget, within limits. */
const SAMPLE = { share: 0.1, least: 3, most: 32 };

/** Returns the points to descend from, the best first: the user's, or else the best of a small sample. */
export function* open(memory: Memory): Steps<Point[]> {
  const { context, scores } = memory;
  const draw = (length: number): Float64Array[] => Array.from({ length }, () => memory.uniform());
  const given = context.start ? yield draw(context.start.length / context.dimension) : [];
  const usable = given.filter(({ value }) => value < Infinity);
  let sample = usable;
  // The weights of constraints come from the sample.
  if (usable.length === 0 || usable[0].constraints.length > 0) {
    const size = clamp(Math.floor(SAMPLE.share * context.budget), SAMPLE.least, SAMPLE.most);
    do sample = [...usable, ...(yield draw(size))];
    while (sample.every(({ value }) => value === Infinity));
  }
  scores.calibrate(sample);
  const ranked = (points: Point[]): Point[] => points.sort((a, b) => scores.of(a) - scores.of(b) || 0);
  memory.best = ranked(sample)[0];
  return usable.length > 0 ? ranked(usable) : [memory.best];
}
