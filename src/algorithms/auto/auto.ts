// The default of `minimize`. docs/auto.md gives the method, and bench/practical/README.md the ablation.
// Bound repair: that of each part.
import type { Point } from '../../constraints/point.js';
import { rowsOf } from '../../constraints/sampler.js';
import { type Algorithm, defineAlgorithm, type Search } from '../../core/algorithm.js';
import type { RunContext } from '../../core/context.js';
import { clamp } from '../../core/math.js';
import { largestBatch } from '../hyperde3/agents.js';
import type { Belief } from './belief.js';
import { Descents } from './descents.js';
import { Exploration } from './explore.js';
import { Memory } from './memory.js';
import { NoiseTest } from './noise-test.js';
import { open } from './opening.js';
import { ALL_PARTS, type Parts } from './parts.js';
import { largestPopulation } from './team.js';

/** Raise it with every release in which a run's points change. */
const REVISION = 1;
/** Under noise, this share of the budget looks for the best basin. The rest refines it. */
const EXPLORING = 0.7;
/** The last evaluations measure the answer: this share of the budget, within limits. */
const CLOSING = { share: 0.03, least: 3, most: 100 };
/** In points. It gives the workspace room for the largest model. */
const MODEL_ROOM = 500;

/**
 * Runs `search` until the run has made `end` evaluations. A batch may pass that, but is cut at `limit`.
 * Whatever is cut off or stopped, the belief stays up to date.
 */
function* until(memory: Memory, belief: Belief, search: Search, end: number, limit: number): Search {
  const { context } = memory;
  for (let step = search.next(); !step.done && context.evaluations < Math.min(end, limit); ) {
    const room = limit - context.evaluations;
    const cut = step.value.length > room * context.dimension;
    if (cut) yield* memory.evaluate(rowsOf(step.value, context.dimension, room));
    else step = search.next(yield step.value);
    belief.fallBackOn(memory.best as Point);
  }
}

function* search(context: RunContext, parts: Parts): Search {
  const { budget, workspace } = context;
  const memory = new Memory(context, parts.memory);
  const descents = new Descents(memory, parts);
  const test = parts.noise ? new NoiseTest(memory) : undefined;
  const mark = workspace.scratch;
  const closing = budget - clamp(Math.floor(CLOSING.share * budget), CLOSING.least, CLOSING.most);
  let starts = yield* open(memory, test);
  let belief = test?.belief;
  if (!belief) {
    const exact = new Exploration(memory, descents, parts).search(starts, budget);
    if (!test) return yield* exact;
    belief = yield* test.during(exact, closing);
    starts = [memory.best as Point];
  }

  // Without a model, only a last race needs room.
  const explored = descents.hasModel ? EXPLORING * budget : 2 * closing - budget;
  // The second round is for a last descent that ends before the budget does.
  for (const end of [explored, closing]) {
    workspace.rewind(mark);
    context.start = undefined;
    belief.fallBackOn(memory.best as Point);
    const exploration = new Exploration(memory, descents, parts, belief);
    yield* until(memory, belief, exploration.search(starts, end), end, closing);
    yield* until(memory, belief, memory.play(descents.refine(belief)), closing, closing);
    starts = [belief.point ?? starts[0]];
  }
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
