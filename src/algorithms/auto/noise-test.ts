// Finds noise by evaluating the best point again. A test costs one evaluation.
import type { Point } from '../../constraints/point.js';
import type { Batches } from '../../constraints/sampler.js';
import type { Search } from '../../core/algorithm.js';
import { Belief } from './belief.js';
import type { Memory } from './memory.js';

/** One test may miss noise, as where a poor model's accuracy is constant. The next comes when the evaluations have grown by this factor. */
const RETEST = 8;
/** A sum over threads differs by less: relative to the value, and near 0 to the largest value, up to a limit. */
const ROUNDING = { own: 1e-9, largest: 1e-14, most: 1e-12 };
/** Of a call that fails. */
const TRIES = 3;

export class NoiseTest {
  /** Set once noise is found. */
  belief: Belief | undefined;

  constructor(private readonly memory: Memory) {}

  *once(): Batches {
    const { memory } = this;
    const best = memory.best as Point;
    if (this.belief || best.value === Infinity) return;
    const floor = Math.min(ROUNDING.largest * memory.largest, ROUNDING.most);
    for (let tries = 0; tries < TRIES; tries++) {
      const [again] = yield* memory.evaluateAnew([best.x]);
      if (again.value === Infinity) continue;
      const gap = Math.abs(again.value - best.value);
      if (gap <= ROUNDING.own * Math.abs(best.value) + floor) return;
      memory.forget();
      this.belief = new Belief(memory.context, gap);
      return this.belief.tell(again);
    }
  }

  /** Runs `search` until a test finds noise. The last test comes before the evaluation `last`. */
  *during(search: Search, last: number): Batches<Belief> {
    const { context } = this.memory;
    const D = context.dimension;
    const next = (): number => RETEST * Math.max(context.evaluations, 2 * D + 2);
    let [due, lastDue] = [next(), last];
    for (let step = search.next(); ; step = search.next((yield step.value as Float64Array) as Float64Array)) {
      const isLast = context.evaluations + (step.value as Float64Array).length / D >= lastDue;
      if (!isLast && context.evaluations < due) continue;
      yield* this.once();
      if (this.belief) return this.belief;
      due = next();
      if (isLast) lastDue = Infinity;
    }
  }
}
