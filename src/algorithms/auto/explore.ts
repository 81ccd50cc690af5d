// Shares the budget between local searches and the team.
import { isFeasible, type Point, penalty, type Steps } from '../../constraints/point.js';
import type { Search } from '../../core/algorithm.js';
import { pow } from '../../core/math.js';
import type { Belief } from './belief.js';
import type { Descents } from './descents.js';
import type { Memory } from './memory.js';
import { walk } from './neighbours.js';
import type { Parts } from './parts.js';
import { Team, teamAlone } from './team.js';
import { t } from './tune.js';

/** The best point with a random share of its coordinates drawn anew, or else a uniform point. */
function restartPoint(memory: Memory, best: Point, parts: Parts): Float64Array {
  const { random, dimension: D } = memory.context;
  const x = memory.uniform();
  if (!parts.hops || random.uniform() >= (memory.discrete.length > 0 ? t('ihop', 0.7) : t('hop', 0.5))) return x;
  const share = t('hopMost', 0.7) * pow(D / 2, -random.uniform());
  const drawn = random.integer(D);
  for (let j = 0; j < D; j++) if (j !== drawn && random.uniform() >= share) x[j] = best.x[j];
  return x;
}

/** It plans for the run to have made `end` evaluations, but goes on for ever. */
export function* explore(memory: Memory, descents: Descents, starts: Point[], end: number, parts: Parts, belief?: Belief): Search {
  const { context, discrete, space, scores } = memory;
  const model = descents.hasModel;
  const D = context.dimension;
  const constrained = starts[0].constraints.length > 0;
  const plain = parts.team && !constrained && discrete.length === 0 && !belief;
  const walks = discrete.length > 0 && parts.neighbours;

  function* local(start: Point): Steps {
    const before = context.evaluations;
    let found: Point;
    if (belief) found = yield* descents.underNoise(walks ? yield* walk(memory, start, undefined) : start, belief);
    else {
      found = yield* descents.ofAll(start);
      found = yield* walks ? walk(memory, found, space.free.length > 0 ? (p, r) => descents.ofContinuous(p, r) : undefined) : descents.ofContinuous(found);
    }
    // A constraint that only says yes or no gives a descent nothing to follow.
    if (scores.record || penalty(found, []) < t('blind', 0.99) * penalty(start, [])) return;
    for (let left = t('blindN', 5) * (context.evaluations - before); left > 0 && !scores.record; left--) yield [memory.uniform()];
    if (scores.record) yield* local(scores.record);
  }

  if (plain && !model && starts.length === 1) return yield* teamAlone(memory, descents.blocked);
  for (const start of starts) yield* memory.play(local(start));
  if (plain && (!model || (!descents.rounded && end >= t('alone', 200) * D))) return yield* teamAlone(memory, descents.blocked);

  const opened = context.evaluations;
  const share = !parts.team ? 0 : belief && !model ? t('nshare', 0.8) : end < t('globalFrom', belief ? 500 : 200) * D ? 0 : discrete.length > 0 ? t('ishare', 0.35) : constrained ? t('cshare', 0.5) : t('share', 0.7);
  const team = new Team(memory, share * (end - opened), belief !== undefined);
  const pace = share + t('pace', 0.2) * (1 - share);
  const mark = context.workspace.scratch;
  while (!(descents.blocked && parts.team && discrete.length === 0 && space.tolerance === 0 && !belief)) {
    if (!team.done && team.spent <= pace * (context.evaluations - opened)) {
      yield* memory.play(team.step());
      continue;
    }
    const best = belief?.point ?? (memory.best as Point);
    const start = team.takeLead() ?? (yield* memory.evaluate([restartPoint(memory, best, parts)]))[0];
    yield* memory.play(local(start));
  }
  context.workspace.rewind(mark);
  yield* teamAlone(memory, true);
}
