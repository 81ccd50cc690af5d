// Evaluates points and remembers the best. With integers, it also remembers all, so that none is paid for twice.
import type { Point, Steps } from '../../constraints/point.js';
import { type Batches, Sampler } from '../../constraints/sampler.js';
import type { RunContext } from '../../core/context.js';

/** Coordinates, in all the points that are remembered. */
const ROOM = 1e6;
/** If so many points in a row were known, the box has few others. The budget must be spent all the same. */
const MOST_KNOWN = 2000;

export class Memory extends Sampler {
  /** The integers and choices that can take two values or more. */
  readonly discrete: number[];
  best: Point | undefined;
  /** The largest size of a finite value. */
  largest = 0;
  private known: Map<string, Point> | undefined;
  private knownInARow = 0;

  constructor(
    readonly context: RunContext,
    remembers: boolean,
  ) {
    super(context, context.observe?.());
    const [least, most] = [context.lower, context.upper].map((corner) => this.round(corner.slice()));
    this.discrete = this.observations?.discrete.filter((j) => least[j] < most[j]) ?? [];
    if (remembers && this.discrete.length > 0) this.known = new Map();
  }

  round(x: Float64Array): Float64Array {
    return this.observations?.discrete.length ? this.observations.round(x) : x;
  }

  isUnordered(j: number): boolean {
    return this.observations?.unordered.includes(j) ?? false;
  }

  uniform(): Float64Array {
    return this.context.scatter(new Float64Array(this.space.dimension));
  }

  /** Under noise, a point that was evaluated is not known. */
  forget(): void {
    this.known = undefined;
  }

  /** Runs `steps`. Returns the best of `start` and of their points, and their own result. */
  *track<Result>(start: Point, steps: Steps<Result>): Steps<[Point, Result]> {
    let best = start;
    let step = steps.next();
    while (!step.done) {
      const points = yield step.value;
      for (const point of points) best = this.scores.better(best, point);
      step = steps.next(points);
    }
    return [best, step.value];
  }

  /** Even if they are known. */
  *evaluateAnew(rows: Float64Array[]): Batches<Point[]> {
    const points = yield* super.evaluate(rows);
    for (const point of points) {
      this.best = this.scores.better(this.best, point);
      if (point.value < Infinity) this.largest = Math.max(this.largest, Math.abs(point.value));
    }
    return points;
  }

  override *evaluate(rows: Float64Array[]): Batches<Point[]> {
    for (const x of rows) this.round(x);
    const { known } = this;
    if (!known) return yield* this.evaluateAnew(rows);
    const keys = rows.map((x) => x.join());
    const open = new Map(keys.flatMap((key, i) => (known.has(key) ? [] : [[key, rows[i]]])));
    if (open.size > 0) {
      const points = yield* this.evaluateAnew([...open.values()]);
      for (const [i, key] of [...open.keys()].entries()) known.set(key, points[i]);
    }
    const points = keys.map((key) => known.get(key) as Point);
    if (known.size * this.space.dimension > ROOM) known.clear();
    this.knownInARow = open.size > 0 ? 0 : this.knownInARow + rows.length;
    if (this.knownInARow > MOST_KNOWN) this.forget();
    return points;
  }
}
