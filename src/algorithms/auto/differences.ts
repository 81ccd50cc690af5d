// The two descents on finite differences that other algorithms have: hyperde3's in a plain box, and else SQP.
import { descend as bySqp } from '../../constraints/descent.js';
import type { Point, Steps } from '../../constraints/point.js';
import { rowsOf } from '../../constraints/sampler.js';
import { Episode } from '../hyperde2/episode.js';
import { NARROW, WIDE } from '../hyperde3/agents.js';
import { descend as byBfgs } from '../hyperde3/descent.js';
import type { Memory } from './memory.js';

/** `wide` lets BFGS's first differences see past ripples. SQP's span `spacing` of a coordinate's size. */
export function* byDifferences(memory: Memory, start: Point, wide: boolean, spacing = 1e-7): Steps {
  const { context, space, discrete, scores } = memory;
  if (start.constraints.length > 0 || discrete.length > 0) return yield* bySqp(space, start, spacing);
  const mark = context.workspace.scratch;
  const episode = new Episode(context, scores.record?.value ?? Infinity, 0);
  episode.best.set(start.x, 0, start.value);
  const search = byBfgs(context, episode, wide ? WIDE : NARROW);
  for (let step = search.next(); !step.done; ) {
    const points = yield rowsOf(step.value, context.dimension);
    step = search.next(Float64Array.from(points, ({ value }) => value));
  }
  context.workspace.rewind(mark);
}
