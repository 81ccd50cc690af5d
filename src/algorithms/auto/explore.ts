// Shares the budget between local searches and the team.
import { type Point, penalty, type Steps } from '../../constraints/point.js';
import type { Search } from '../../core/algorithm.js';
import type { Belief } from './belief.js';
import type { Descents } from './descents.js';
import type { Memory } from './memory.js';
import { Neighbours } from './neighbours.js';
import type { Parts } from './parts.js';
import { type NoiseLevel, Team, teamAlone } from './team.js';

/** Evaluations per coordinate. With fewer, restarts of the local search do better than populations. */
const TEAM_FROM = { exact: 200, inexact: 500 };
/** The team's share of the budget. */
const SHARE = { integers: 0.35, constraints: 0.5, box: 0.7, noModel: 0.8 };
/** The team has had its share by this part of the budget, so that a local search can still polish its result. */
const TEAM_END = 0.9;
/** While no point is feasible, uniform ones get so many times the evaluations of each local search. */
const BLIND_DRAWS = { nearer: 1, noNearer: 5 };
/** Of the distance from the best value to that of a uniform point. */
const SLIGHT_NOISE = 0.003;

export class Exploration {
  private readonly neighbours: Neighbours | undefined;
  private team: Team | undefined;

  /** `belief` is given once noise is found. */
  constructor(
    private readonly memory: Memory,
    private readonly descents: Descents,
    private readonly parts: Parts,
    private readonly belief?: Belief,
  ) {
    const descend = (start: Point): Steps<Point> => descents.ofContinuous(start);
    const mixed = memory.space.free.length > 0;
    if (parts.neighbours && memory.discrete.length > 0)
      this.neighbours = new Neighbours(memory, parts.pairs, mixed ? descend : undefined);
  }

  /** It plans for the run to have made `end` evaluations, but goes on for ever. */
  *search(starts: Point[], end: number): Search {
    const { memory, descents, parts, belief } = this;
    const { context, discrete, space } = memory;
    const constrained = starts[0].constraints.length > 0;
    const shareOfTeam = (): number => (parts.team ? this.shareOfTeam(end, constrained) : 0);
    const mayLeave = parts.team && discrete.length === 0 && space.tolerance === 0 && !belief;
    const teamIsBest = (): boolean =>
      mayLeave && (descents.blocked || (shareOfTeam() > 0 && !constrained && !descents.rounded));

    // The team begins with a descent of its own.
    const teamOpens = !descents.hasModel && starts.length === 1 && teamIsBest();
    for (const start of teamOpens ? [] : starts) yield* memory.play(this.local(start));
    const opened = context.evaluations;
    const share = shareOfTeam();
    const mark = context.workspace.scratch;
    const team = new Team(memory, share * (end - opened), yield* memory.play(this.noiseLevel()));
    this.team = team;
    while (!teamIsBest()) {
      if (!team.done && TEAM_END * team.spent <= share * (context.evaluations - opened))
        yield* memory.play(team.step());
      else yield* memory.play(this.local(team.takeLead() ?? (yield* memory.evaluate([memory.uniform()]))[0]));
    }
    context.workspace.rewind(mark);
    yield* teamAlone(memory, descents.blocked);
  }

  private shareOfTeam(end: number, constrained: boolean): number {
    const { memory, descents, belief } = this;
    if (!descents.hasModel && (belief || !(constrained || memory.discrete.length > 0))) return SHARE.noModel;
    if (end < (belief || descents.rounded ? TEAM_FROM.inexact : TEAM_FROM.exact) * memory.space.dimension)
      return 0;
    return memory.discrete.length > 0 ? SHARE.integers : constrained ? SHARE.constraints : SHARE.box;
  }

  private *local(start: Point): Steps {
    const { memory, belief } = this;
    const { context, scores } = memory;
    const before = context.evaluations;
    const found = yield* belief ? this.underNoise(start, belief) : this.exact(start);
    // A violation may have local minima, and a constraint that only says yes or no has no slope. No draw meets an equality.
    if (memory.space.tolerance > 0 || scores.record) return;
    const factor = penalty(found, []) < 0.99 * penalty(start, []) ? BLIND_DRAWS.nearer : BLIND_DRAWS.noNearer;
    for (let left = factor * (context.evaluations - before); left > 0 && !scores.record; left--)
      yield [memory.uniform()];
    if (scores.record) yield* this.local(scores.record);
  }

  private *exact(start: Point): Steps<Point> {
    const { descents, neighbours } = this;
    const relaxed = yield* descents.ofRelaxed(start);
    return yield* neighbours ? neighbours.search(relaxed) : descents.ofContinuous(relaxed);
  }

  /** Noise may hide what one integer changes. So they get one round, and without a model only after the team has ended. */
  private *underNoise(start: Point, belief: Belief): Steps<Point> {
    const { descents, neighbours, team } = this;
    const moves = neighbours && (descents.hasModel || team?.done);
    return yield* descents.underNoise(
      moves ? yield* neighbours.round(start, descents.unmodelled) : start,
      belief,
    );
  }

  /** Where there is a model, it does better than any differences, so the team goes without them. */
  private *noiseLevel(): Steps<NoiseLevel> {
    const { memory, descents, belief } = this;
    if (!belief) return 'none';
    if (descents.hasModel) return 'strong';
    const { value } = memory.best as Point;
    const [other] = yield [memory.uniform()];
    return belief.noise < SLIGHT_NOISE * Math.abs(other.value - value) ? 'slight' : 'strong';
  }
}
