// Shares the budget between local searches and the team.
import { isFeasible, type Point, penalty, type Steps } from '../../constraints/point.js';
import type { Search } from '../../core/algorithm.js';
import { pow } from '../../core/math.js';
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
export function* explore(memory: Memory, descents: Descents, starts: Point[], end: number, parts: Parts): Search {
  const { context, discrete, space } = memory;
  const { belief, model } = descents;
  const D = context.dimension;
  const constrained = starts[0].constraints.length > 0;
  const plain = parts.team && !constrained && discrete.length === 0 && !belief;

  function* local(start: Point): Steps {
    const before = context.evaluations;
    const violation = penalty(start, []);
    const found = discrete.length > 0 && parts.neighbours ? yield* walk(memory, start, space.free.length > 0 && !belief ? (p, r) => descents.from(p, r) : undefined) : start;
    const last = belief || found === start && !(discrete.length > 0 && parts.neighbours) ? yield* descents.from(found) : found;
    if (belief && !model) yield* belief.race(last);
    // A constraint that only says yes or no gives a descent nothing to follow.
    if (!memory.scores.record && !(penalty(last, []) < t('blind', 0.5) * violation))
      for (let left = t('blindN', 3) * (context.evaluations - before); left > 0 && !memory.scores.record; left--) yield [memory.uniform()];
  }

  if (plain && !model && starts.length === 1) return yield* teamAlone(memory);
  for (const start of starts) yield* memory.play(local(start));
  if (plain && (!model || (!descents.rounded && end >= t('alone', 1000) * D))) return yield* teamAlone(memory);

  const opened = context.evaluations;
  const share = !parts.team ? 0 : belief && !model ? t('nshare', 0.8) : end < t('globalFrom', 150) * D ? 0 : discrete.length > 0 ? t('ishare', 0.5) : constrained ? t('cshare', 0.5) : t('share', 0.7);
  const team = new Team(memory, share * (end - opened), belief !== undefined);
  const pace = share + t('pace', 0.2) * (1 - share);
  let polished = memory.best;
  for (;;) {
    if (!team.done && team.spent <= pace * (context.evaluations - opened)) {
      yield* memory.play(team.step());
      continue;
    }
    const best = belief?.point ?? (memory.best as Point);
    const start = team.takeLead() ?? (best !== polished && !belief && t('again', 0) && isFeasible(best) ? best : (yield* memory.evaluate([restartPoint(memory, best, parts)]))[0]);
    polished = memory.best;
    yield* memory.play(local(start));
  }
}
