// The default of `minimize`. docs/auto.md gives the method, and bench/practical/README.md the ablation.
import { isFeasible, type Point } from '../../constraints/point.js';
import { type Algorithm, defineAlgorithm, type Search } from '../../core/algorithm.js';
import type { RunContext } from '../../core/context.js';
import { clamp } from '../../core/math.js';
import { hyperde3 } from '../hyperde3/hyperde3.js';
import { Belief } from './belief.js';
import { Descents } from './descents.js';
import { explore } from './explore.js';
import { Memory } from './memory.js';
import { open } from './opening.js';
import { ALL_PARTS, type Parts } from './parts.js';
import { t } from './tune.js';

/** Runs `search` until a point that is evaluated again gives another value. Returns the two draws. */
function* untilNoise(memory: Memory, search: Search): Generator<Float64Array, Point[], Float64Array> {
  const { context } = memory;
  const first = Math.abs((memory.best as Point).value);
  for (let due = 0, step = search.next(); ; step = search.next(yield step.value as Float64Array)) {
    if (context.evaluations < due) continue;
    due = 8 * Math.max(context.evaluations, 2 * context.dimension + 2);
    const best = memory.best as Point;
    const [again] = yield* memory.evaluateAnew([best.x]);
    const gap = Math.abs(again.value - best.value);
    if (gap > 1e-9 * Math.abs(best.value) + 1e-14 * first && gap < Infinity) return [best, again];
  }
}

/** Runs `search` as long as its batches fit into `end` evaluations of the run. */
function* until(context: RunContext, end: number, search: Search): Search {
  let step = search.next();
  while (!step.done && context.evaluations + step.value.length / context.dimension <= end) step = search.next(yield step.value);
}

function* search(context: RunContext, parts: Parts): Search {
  const { budget, workspace } = context;
  const memory = new Memory(context, parts.memory);
  const descents = new Descents(memory, parts);
  const mark = workspace.scratch;
  const starts = yield* memory.play(open(memory));
  const exact = explore(memory, descents, starts, budget, parts);
  if (!parts.noise) return yield* exact;
  const opened = context.evaluations;
  const [lucky, again] = yield* untilNoise(memory, exact);

  workspace.rewind(mark);
  memory.forget();
  const belief = new Belief(context, Math.abs(again.value - lucky.value));
  if (isFeasible(again)) belief.tell(again, Number.NaN, 1);
  const closing = budget - clamp(Math.floor(t('closing', 0.03) * budget), 3, 100);
  const end = descents.hasModel ? t('explore', 0.7) * budget : closing;
  yield* until(context, end, explore(memory, descents, context.evaluations > opened + 1 ? [again] : starts, end, parts, belief));
  yield* until(context, closing, memory.play(belief.refine(parts.repeats)));
  yield* memory.play(belief.close(belief.point ?? (memory.best as Point)));
}

export const autoWith = (name: string, parts: Parts): Algorithm =>
  defineAlgorithm({
    name,
    title: 'Chooses its methods from the budget, the constraints and the noise that it finds',
    numerics: 1,
    revised: true,
    observes: true,
    parameters: {},
    evaluationsOnly: true,
    size: (_, D) => Math.max(500, hyperde3.size?.({}, D) ?? 0),
    search: (context) => search(context, Object.fromEntries(Object.entries(parts).map(([k, v]) => [k, t(`p_${k}`, +v) > 0])) as Parts),
  });

export const auto = autoWith('auto', ALL_PARTS);
