// A local search on integers and choices. It changes one variable while that gains, and else tries two at once.
import type { Point, Steps } from '../../constraints/point.js';
import { clamp } from '../../core/math.js';
import type { Memory } from './memory.js';

/** All values are tried of a choice that has no order, and of an integer with few, which may stand for such a choice. */
const ALL_VALUES = { unordered: 64, integer: 8 };
/** Beyond so many single moves, their pairs are too many to rank. */
const MOST_MOVES = 500;
/** Relative to the score. */
const LEAST_GAIN = 1e-9;

/** Sets coordinate j of the best point, which gave `point`. */
interface Move {
  j: number;
  point: Point;
}

/** Takes the continuous variables to their best values. */
type Descend = (start: Point) => Steps<Point>;

export class Neighbours {
  constructor(
    private readonly memory: Memory,
    private readonly triesPairs: boolean,
    private readonly descend?: Descend,
  ) {}

  /** Returns a point that no neighbour beats. */
  *search(start: Point): Steps<Point> {
    // A round of single moves costs less than a descent among poor integers.
    let best = this.descend ? yield* this.descend(yield* this.round(start)) : start;
    for (;;) {
      const [found, moves] = yield* this.singles(best, this.memory.discrete);
      const better = found === best ? yield* this.pairs(best, moves) : found;
      const next = better ? yield* this.descended(better) : yield* this.withDescents(best, moves);
      if (!next) return best;
      best = next;
    }
  }

  /** One round of single moves. */
  *round(start: Point, variables = this.memory.discrete): Steps<Point> {
    return (yield* this.singles(start, variables))[0];
  }

  private beats(a: Point, b: Point): boolean {
    const { scores } = this.memory;
    const bar = scores.of(b);
    return scores.of(a) < (bar < Infinity ? bar - LEAST_GAIN * Math.abs(bar) : bar);
  }

  private *descended(point: Point): Steps<Point> {
    return this.descend ? yield* this.descend(point) : point;
  }

  /** The points that differ from x in coordinate j: by the next value on each side, and by all others or a random jump. */
  private along(x: Float64Array, j: number): Float64Array[] {
    const { lower, upper, random } = this.memory.context;
    const range = upper[j] - lower[j];
    const moved = (step: number): Float64Array =>
      this.memory.round(x.slice().fill(clamp(x[j] + step, lower[j], upper[j]), j, j + 1));
    const rows: Float64Array[] = [];
    for (const side of [-1, 1]) {
      // The box ends half a unit beyond the last value. On a log scale it does not, and the next value is nearer than 1.
      let step = Number.isInteger(upper[j] - 0.5) ? 1 : 1e-3 * Math.min(1, range);
      while (step < range && moved(side * step)[j] === x[j]) step *= 2;
      rows.push(moved(side * step));
      if (range <= (this.memory.isUnordered(j) ? ALL_VALUES.unordered : ALL_VALUES.integer))
        for (let k = 1; k < range; k++) rows.push(moved(side * k));
      else {
        const u = random.uniform();
        rows.push(moved(side * 0.3 * range * u * u * u));
      }
    }
    return [...new Map(rows.map((row) => [row[j], row])).values()].filter((row) => row[j] !== x[j]);
  }

  /** It takes each gain at once. */
  private *singles(start: Point, variables: number[]): Steps<[Point, Move[]]> {
    const { context } = this.memory;
    const moves: Move[] = [];
    let best = start;
    for (const j of context.random.sample(Int32Array.from(variables), variables.length)) {
      for (const point of yield this.along(best.x, j)) {
        if (point.value < Infinity) moves.push({ j, point });
        if (this.beats(point, best)) best = point;
      }
    }
    return [best, moves];
  }

  /** Tries the pairs of moves that would gain if their effects added up, as when one frees what the other uses. */
  private *pairs(best: Point, moves: Move[]): Steps<Point | undefined> {
    if (!this.triesPairs || moves.length > MOST_MOVES) return undefined;
    const promising: [score: number, Move, Move][] = [];
    const sum = { ...best, constraints: [...best.constraints] };
    for (const [k, a] of moves.entries()) {
      for (const b of moves.slice(0, k)) {
        sum.value = a.point.value + b.point.value - best.value;
        for (let c = 0; c < sum.constraints.length; c++)
          sum.constraints[c] = a.point.constraints[c] + b.point.constraints[c] - best.constraints[c];
        if (a.j !== b.j && this.beats(sum, best)) promising.push([this.memory.scores.of(sum), a, b]);
      }
    }
    for (const [, a, b] of promising.sort((p, q) => p[0] - q[0]).slice(0, Math.ceil(moves.length / 2))) {
      const [point] = yield [a.point.x.slice().fill(b.point.x[b.j], b.j, b.j + 1)];
      if (this.beats(point, best)) return point;
    }
    return undefined;
  }

  /** A move may gain only once the continuous variables have followed it. */
  private *withDescents(best: Point, moves: Move[]): Steps<Point | undefined> {
    const { scores } = this.memory;
    if (!this.descend) return undefined;
    for (const point of moves.map((move) => move.point).sort((a, b) => scores.of(a) - scores.of(b))) {
      const end = yield* this.descend(point);
      if (this.beats(end, best)) return end;
    }
    return undefined;
  }
}
