// Which descent takes a point to a local optimum: one on a model, one on finite differences, or one after the other.
import type { Space } from '../../constraints/descent.js';
import { isFeasible, type Point, type Steps } from '../../constraints/point.js';
import { pow } from '../../core/math.js';
import type { Belief } from './belief.js';
import { byDifferences } from './differences.js';
import type { Memory } from './memory.js';
import { GaussianProcess } from './model/process.js';
import { untilStall } from './model/stall.js';
import { capacityOf, TrustRegion } from './model/trust-region.js';
import type { Parts } from './parts.js';

/** With more variables, a model takes milliseconds for each evaluation. */
const LARGEST_MODEL = 50;
/** A model treats an integer with so many values like a continuous variable. */
const MANY_VALUES = 5;
/** The model goes first on so few variables without constraints, or with so few evaluations for each. */
const MODEL_FIRST = { variables: 7, evaluations: 35 };
/** Iterations per variable. Differences follow a long valley faster, so they get a try at the handover. */
const LENGTH = { handover: { few: 50, many: 25 }, whole: 100 };
/** A run's evaluations on models, per variable, unless there is noise. They take a hundred times as long as others. */
const ALLOWANCE = { exact: 100, rounded: 300 };
/** Under noise, each point is evaluated once more whenever the run has made so many evaluations per variable. */
const REPEAT_EVERY = 200;

/** Each descent returns the best point that it met. */
export class Descents {
  /** What the descents have found out: that the values are rounded, or that an edge which no model shows is in the way. */
  rounded = false;
  blocked = false;
  /** The continuous variables, and the integers with many values. */
  private readonly relaxed: Space;
  private readonly process: GaussianProcess | undefined;
  private turns = 0;
  private modelled = 0;

  constructor(
    private readonly memory: Memory,
    private readonly parts: Parts,
  ) {
    const { space, discrete, context } = memory;
    const wide = discrete.filter(
      (j) => parts.relaxation && !memory.isUnordered(j) && space.upper[j] - space.lower[j] >= MANY_VALUES,
    );
    this.relaxed = { ...space, free: [...space.free, ...wide] };
    const n = this.relaxed.free.length;
    if (parts.model && n > 0 && n <= LARGEST_MODEL)
      this.process = new GaussianProcess(context.workspace, n, capacityOf(n, true));
  }

  get hasModel(): boolean {
    return this.process !== undefined;
  }

  /** The integers and choices that no model moves. */
  get unmodelled(): number[] {
    return this.memory.discrete.filter((j) => !(this.hasModel && this.relaxed.free.includes(j)));
  }

  /** Moves the integers with many values too, if there are any. */
  *ofRelaxed(start: Point): Steps<Point> {
    const { relaxed, memory } = this;
    if (relaxed.free.length === memory.space.free.length || !this.affordable) return start;
    const descent = this.modelAt(start, relaxed, 0);
    return (yield* memory.track(start, this.onModel(descent, LENGTH.whole * relaxed.free.length)))[0];
  }

  *ofContinuous(start: Point): Steps<Point> {
    const { memory } = this;
    if (start.value === Infinity || memory.space.free.length === 0) return start;
    const turn = ++this.turns;
    if (this.affordable && this.isModelsTurn(start, turn)) return yield* this.modelFirst(start, true);
    // Fine differences are exact, and coarse ones see past kinks.
    const spacing = turn === 1 ? undefined : 1e-8 * pow(1e5, memory.context.random.uniform());
    const end = yield* this.differences(start, spacing, true);
    // They may have stopped at rounded values, and only a model finds that out.
    return turn === 1 && end === memory.best && this.affordable ? yield* this.modelFirst(end, false) : end;
  }

  /** Returns its end, with the mean of new evaluations there. */
  *underNoise(start: Point, belief: Belief): Steps<Point> {
    if (!this.hasModel) {
      // Differences say nothing of a noisy objective, but still lead to a feasible point.
      const { record } = this.memory.scores;
      return yield* belief.race(
        record || start.value === Infinity ? start : yield* this.differences(start, 1e-3, true),
      );
    }
    const n = this.relaxed.free.length;
    const descent = this.modelAt(start, this.relaxed, belief.noise);
    if (this.parts.repeats)
      descent.repeats += Math.floor(this.memory.context.evaluations / (REPEAT_EVERY * n));
    if (!(yield* descent.open())) return yield* belief.race(start);
    yield* untilStall(descent, belief.point?.value ?? Infinity, LENGTH.whole * n, () =>
      belief.follow(descent),
    );
    return yield* belief.race(descent.best, descent);
  }

  /** The last descent under noise, from the best point. */
  *refine(belief: Belief): Steps {
    const best = this.memory.best as Point;
    let descent = yield* belief.choose(best);
    if (!descent && this.hasModel) {
      descent = this.modelAt(belief.point ?? best, this.relaxed, belief.noise);
      if (!(yield* descent.open())) return;
    }
    if (descent) yield* belief.refine(descent, this.parts.repeats);
  }

  private get affordable(): boolean {
    const allowance = (this.rounded ? ALLOWANCE.rounded : ALLOWANCE.exact) * this.relaxed.free.length;
    return this.hasModel && (this.modelled < allowance || !this.parts.differences);
  }

  /** The two kinds take turns. Among integers there are many short descents, and differences start faster. */
  private isModelsTurn({ constraints }: Point, turn: number): boolean {
    const { space, context, discrete } = this.memory;
    if (this.rounded || !this.parts.differences) return true;
    const n = space.free.length;
    const first =
      (n <= MODEL_FIRST.variables && constraints.length === 0) ||
      context.budget <= MODEL_FIRST.evaluations * n;
    return discrete.length === 0 && first === (turn % 2 === 1);
  }

  /** `fresh` is set unless differences have stalled at `start`. */
  private *modelFirst(start: Point, fresh: boolean): Steps<Point> {
    const { memory } = this;
    const n = memory.space.free.length;
    const descent = this.modelAt(start, memory.space, 0);
    const handover = n <= MODEL_FIRST.variables ? LENGTH.handover.few : LENGTH.handover.many;
    const [end, gaining] = yield* memory.track(start, this.onModel(descent, handover * n));
    const leads = end === memory.best;
    this.blocked ||= descent.blocked && leads && isFeasible(start);
    if (descent.blocked || !(gaining > 0 || (leads && (fresh || end !== start)))) return end;
    const polished = yield* this.differences(end, undefined, false);
    if (gaining === 0 || descent.merit.of(end) - descent.merit.of(polished) >= gaining) return polished;
    // Differences gained less than the model did, as at a kink.
    return (yield* memory.track(polished, this.onModel(descent, LENGTH.whole * n, true)))[0];
  }

  private modelAt(start: Point, space: Space, noise: number): TrustRegion {
    const { parts, memory } = this;
    const process = this.process as GaussianProcess;
    return new TrustRegion({ space, process, random: memory.context.random, parts }, start, noise);
  }

  private *onModel(descent: TrustRegion, most: number, opened = false): Steps<number> {
    const { context, scores } = this.memory;
    const before = context.evaluations;
    if (!opened && !(yield* descent.open())) return 0;
    const gaining = yield* untilStall(descent, scores.record?.value ?? Infinity, most);
    this.modelled += context.evaluations - before;
    this.rounded ||= descent.noise.quantum > 0;
    return gaining;
  }

  private *differences(start: Point, spacing: number | undefined, wide: boolean): Steps<Point> {
    const { memory, parts } = this;
    return parts.differences
      ? (yield* memory.track(start, byDifferences(memory, start, wide, spacing)))[0]
      : start;
  }
}
