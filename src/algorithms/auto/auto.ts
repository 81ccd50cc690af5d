// The default of `minimize`. docs/auto.md gives the method, and bench/practical/README.md the ablation.
// Bound repair: that of each part.
import type { Point } from '../../constraints/point.js';
import { type Algorithm, defineAlgorithm, type Search } from '../../core/algorithm.js';
import type { RunContext } from '../../core/context.js';
import { clamp } from '../../core/math.js';
import { largestBatch } from '../hyperde3/agents.js';
import { Belief } from './belief.js';
import { Descents } from './descents.js';
import { Exploration } from './explore.js';
import { Memory } from './memory.js';
import { open } from './opening.js';
import { ALL_PARTS, type Parts } from './parts.js';
import { largestPopulation } from './team.js';

/** Raise it with every release in which a run's points change. */
const REVISION = 1;
/** It looks for noise at once, and again whenever the evaluations have grown by this factor. */
const RETEST = 8;
/** A sum over threads differs by less: relative to the value, and to the first value for one near 0. */
const ROUNDING = { own: 1e-9, first: 1e-14 };
/** Under noise, this share of the budget looks for the best basin. The rest refines it. */
const EXPLORING = 0.7;
/** The last evaluations measure the answer: this share of the budget, within limits. */
const CLOSING = { share: 0.03, least: 3, most: 100 };
/** In points. It gives the workspace room for the largest model. */
const MODEL_ROOM = 500;

/** Runs `search` until the best point, evaluated again, gives another value. Returns both draws. */
function* untilNoise(memory: Memory, search: Search): Generator<Float64Array, Point[], Float64Array> {
  const { context } = memory;
  const first = Math.abs((memory.best as Point).value);
  for (let due = 0, step = search.next(); ; step = search.next(yield step.value as Float64Array)) {
    if (context.evaluations < due) continue;
    due = RETEST * Math.max(context.evaluations, 2 * context.dimension + 2);
    const best = memory.best as Point;
    const [again] = yield* memory.evaluateAnew([best.x]);
    const gap = Math.abs(again.value - best.value);
    if (gap > ROUNDING.own * Math.abs(best.value) + ROUNDING.first * first && gap < Infinity)
      return [best, again];
  }
}

/** Runs `search` as long as its batches fit into the first `end` evaluations of the run. */
function* until(context: RunContext, end: number, search: Search): Search {
  let step = search.next();
  while (!step.done && context.evaluations + step.value.length / context.dimension <= end)
    step = search.next(yield step.value);
}

function* search(context: RunContext, parts: Parts): Search {
  const { budget, workspace } = context;
  const memory = new Memory(context, parts.memory);
  const descents = new Descents(memory, parts);
  const mark = workspace.scratch;
  const starts = yield* memory.play(open(memory));
  const opened = context.evaluations;
  const exact = new Exploration(memory, descents, parts).search(starts, budget);
  if (!parts.noise) return yield* exact;
  const [lucky, again] = yield* untilNoise(memory, exact);

  workspace.rewind(mark);
  context.start = undefined;
  memory.forget();
  const belief = new Belief(context, Math.abs(again.value - lucky.value));
  belief.tell(again);
  const closing = budget - clamp(Math.floor(CLOSING.share * budget), CLOSING.least, CLOSING.most);
  const end = descents.hasModel ? EXPLORING * budget : closing;
  const foundAtOnce = context.evaluations === opened + 1;
  yield* until(
    context,
    end,
    new Exploration(memory, descents, parts, belief).search(foundAtOnce ? starts : [again], end),
  );
  yield* until(context, closing, memory.play(belief.refine(parts.repeats)));
  yield* memory.play(belief.close(belief.point ?? (memory.best as Point)));
}

export const autoWith = (name: string, parts: Parts): Algorithm =>
  defineAlgorithm({
    name,
    title: 'Chooses its methods from the budget, the constraints and the noise that it finds',
    numerics: REVISION,
    revised: true,
    observes: true,
    parameters: {},
    evaluationsOnly: true,
    size: (_, D) => Math.max(largestBatch(D), largestPopulation(D), D) + MODEL_ROOM,
    search: (context) => search(context, parts),
  });

export const auto = autoWith('auto', ALL_PARTS);
