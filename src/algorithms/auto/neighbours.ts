// A local search on integers and choices: it changes one variable, or two, while that gains.
import { type Point, type Steps } from '../../constraints/point.js';
import type { Memory as Sampler } from './memory.js';
import { t } from './tune.js';

/** A variable with at most so many values may be a choice, whose order means nothing. All of them are tried. */
const FEW = 8;

interface Move { j: number; to: number; point: Point }

function targets(sampler: Sampler, x: Float64Array, j: number): number[] {
  const { lower, upper } = sampler.context;
  const found = new Set<number>();
  const y = x.slice();
  const at = (value: number): number => {
    y[j] = Math.max(lower[j], Math.min(upper[j], value));
    return sampler.round(y)[j];
  };
  const range = upper[j] - lower[j];
  for (const side of [-1, 1]) {
    let step = 1e-3 * Math.min(1, range);
    while (step < range && at(x[j] + side * step) === x[j]) step *= 2;
    found.add(at(x[j] + side * step));
    if (range <= FEW) for (let k = 1; k < range; k++) found.add(at(x[j] + side * k));
    else found.add(at(x[j] + side * range * 0.3 * sampler.context.random.uniform() ** 3));
  }
  found.delete(x[j]);
  return [...found];
}

export function* walk(sampler: Sampler, start: Point, refine: ((point: Point, bar?: Point) => Steps<Point>) | undefined): Steps<Point> {
  const { scores, discrete, context } = sampler;
  const order = Int32Array.from(discrete);
  const beats = (a: Point, b: Point): boolean => scores.of(a) < scores.of(b) - 1e-9 * Math.abs(scores.of(b));
  let best = refine ? yield* refine(start) : start;
  const moved = (...moves: Pick<Move, 'j' | 'to'>[]): Float64Array => {
    const x = best.x.slice();
    for (const { j, to } of moves) x[j] = to;
    return x;
  };
  for (let before: Point | undefined; best !== before; ) {
    before = best;
    const moves: Move[] = [];
    for (const j of context.random.sample(order, order.length)) {
      const tos = targets(sampler, best.x, j);
      for (const [k, point] of (yield tos.map((to) => moved({ j, to }))).entries()) {
        moves.push({ j, to: tos[k], point });
        if (beats(point, best)) best = point;
      }
    }
    if (best !== before) {
      if (refine) best = yield* refine(best);
      continue;
    }
    if (t('pairs', 1) && moves.length <= 500) {
      const pairs: [number, Move, Move][] = [];
      const sum = { ...best, constraints: [...best.constraints] };
      const usable = moves.filter(({ point }) => point.value < Infinity);
      for (const [k, a] of usable.entries()) {
        for (const b of usable.slice(0, k)) {
          if (a.j === b.j) continue;
          sum.value = a.point.value + b.point.value - best.value;
          for (let c = 0; c < sum.constraints.length; c++) sum.constraints[c] = a.point.constraints[c] + b.point.constraints[c] - best.constraints[c];
          if (beats(sum, best) || t('pairs', 1) > 1) pairs.push([scores.of(sum), a, b]);
        }
      }
      for (const [, a, b] of pairs.sort((p, q) => p[0] - q[0]).slice(0, Math.ceil(t('pairN', 0.5) * moves.length))) {
        const [point] = yield [moved(a, b)];
        if (!beats(point, best)) continue;
        best = refine ? yield* refine(point) : point;
        break;
      }
    }
    if (best !== before || !refine) continue;
    const near = moves.filter(({ j, to }) => Math.abs(to - best.x[j]) <= t('reach', 9));
    for (const { point } of near.sort((a, b) => scores.of(a.point) - scores.of(b.point) || a.point.value - b.point.value)) {
      const refined = yield* refine(point, best);
      if (!beats(refined, best)) continue;
      best = refined;
      break;
    }
  }
  return best;
}
