// A trust-region descent on a model of the objective and the constraints. After a step that fails, it evaluates where the
// model knows least. The region takes the shape of the Hessian, and under noise it stays large enough to show a slope.
import type { Space } from '../../../constraints/descent.js';
import { type Point, penalty, type Steps } from '../../../constraints/point.js';
import { dot, norm, scaled } from '../../../constraints/vectors.js';
import { clamp, exp, log, pow } from '../../../core/math.js';
import type { KernelRandom } from '../../../core/random.js';
import { Eigen } from '../../shared/eigen.js';
import { Draws } from '../draws.js';
import type { Parts } from '../parts.js';
import { t } from '../tune.js';
import { Noise } from './noise.js';
import type { GaussianProcess } from './process.js';
import { Region } from './region.js';
import { Spreads } from './spreads.js';
import { Subproblem } from './subproblem.js';
import { type Mean, Surrogate } from './surrogate.js';

/** The points that a model keeps: about as many as a quadratic has coefficients, and more under noise. */
export function capacityOf(n: number, noisy: boolean): number {
  const coefficients = ((n + 1) * (n + 2)) / 2;
  const wanted = noisy ? Math.min(t('ncap', 80), t('nfull', 1.5) * coefficients + t('nextra', 12)) : Math.min(t('cap', 60), t('full', 1.1) * coefficients + t('extra', 2));
  return Math.max(2 * n + 3, Math.round(wanted));
}

export interface Tools {
  space: Space;
  process: GaussianProcess;
  random: KernelRandom;
  parts: Parts;
}

/** The step that the model advises. */
interface Advice {
  step: Float64Array;
  expected: Point;
  /** Levenberg's, on the curvatures. */
  shift: number;
}

export class TrustRegion {
  centre: Mean;
  /** The centre's value, less what the model takes for noise. */
  value: number;
  /** The evaluations of each point. */
  repeats = 1;
  /** What its last iterations gained, if `run` ended before they had stalled. */
  gaining = 0;
  readonly noise: Noise;
  private spreads!: Spreads;
  private readonly points: Mean[];
  private readonly region: Region;
  private readonly eigen: Eigen;
  private readonly directions: Float64Array[];
  /** For each constraint: its multiplier, its weight in the merit, and how far inside it a step aims. */
  private multipliers: number[];
  private weights: number[];
  private margins: number[];
  private failed = false;
  private rise = 0;
  private weakTurns = 0;
  /** A moving average. */
  private blindShare = 0;

  /** `noise` is the standard deviation of the values at one point. */
  constructor(
    private readonly tools: Tools,
    start: Point,
    noise: number,
  ) {
    const { free } = tools.space;
    const n = free.length;
    this.centre = { ...start, count: 1 };
    this.value = start.value;
    this.noise = new Noise(noise);
    this.points = [this.centre];
    this.region = new Region(tools.space, t('radius', 0.2));
    this.eigen = new Eigen(n, new Float64Array(n * n));
    this.directions = free.map((_, k) => this.eigen.vectors.subarray(k * n, (k + 1) * n));
    [this.multipliers, this.weights, this.margins] = [0, 0, 0].map(() => start.constraints.map(() => 0));
  }

  /** Whether it keeps meeting an edge that no model shows: calls that fail, or a constraint that only says yes or no. */
  get blocked(): boolean {
    return this.blindShare > t('blocked', 0.3);
  }

  get capacity(): number {
    return capacityOf(this.directions.length, this.noise.present);
  }

  /** The standard deviation of a new point's value, as the model sees it. */
  get deviation(): number {
    return this.spreads.noise / Math.sqrt(this.repeats);
  }

  merit(point: Point): number {
    return point.value + penalty(point, this.weights);
  }

  /** Until it gains little, also against its lag behind the value `rival`; or for `most` iterations per variable. */
  *run(rival: number, most: number, onStep?: () => void): Steps {
    const n = this.directions.length;
    this.gaining = 0;
    if (!this.spreads && !(yield* this.open())) return;
    const history: Point[] = [];
    const sizes: number[] = [];
    for (let k = 0; yield* this.iterate(); k++) {
      onStep?.();
      if (this.blocked) return;
      const now = { ...this.centre, value: this.value };
      const { present, quantum } = this.noise;
      sizes.push(this.region.longest);
      if (history.push(now) <= (t('window', 4) * n + t('window0', 10)) * (present ? t('nwindow', 2) : 1)) continue;
      const merit = this.merit(now);
      const gain = this.merit(history.shift() as Point) - merit;
      const size = sizes.shift() as number;
      const least = Math.max(t('gain', 1e-7) * Math.abs(now.value), t('lagGain', 0.05) * (merit - rival), present ? t('noiseGain', 0.2) * this.deviation : 0, t('infGain', 0.02) * (merit - now.value));
      // From a good start it gains nothing until the region is small enough.
      const closing = t('closingIn', 1) && merit <= rival && this.rise > Math.max(least, 100 * this.deviation) && this.region.longest < 0.5 * size;
      if (!(gain > least || closing)) return;
      if (k < most * n * (quantum ? 8 : 1)) continue;
      this.gaining = gain;
      return;
    }
  }

  /** Two points on each axis. False if they show nothing to follow. */
  *open(): Steps<boolean> {
    const { space, random } = this.tools;
    const { free, lower, upper } = space;
    const { centre, points } = this;
    const rows = free.flatMap((j) => {
      const h = t('radius', 0.2) * (upper[j] - lower[j]) * (random.uniform() < 0.5 ? 1 : -1);
      const inside = [1, -1, 2, -2].map((k) => centre.x[j] + k * h).filter((x) => x >= this.region.lowest(centre.x, j) && x <= upper[j]);
      return inside.slice(0, 2).map((x) => centre.x.slice().fill(x, j, j + 1));
    });
    for (const point of yield rows) if (this.isUsable(point)) points.push({ ...point, count: 1 });
    const gaps = points.map(({ value }) => Math.abs(value - centre.value)).filter((gap) => gap > 0);
    const constrained = this.weights.length > 0;
    this.spreads = new Spreads(gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 1, free.length, this.noise);
    if (!constrained) this.centre = points.reduce((best, point) => (point.value < best.value ? point : best));
    return this.isUsable(centre) && (gaps.length > 0 || constrained);
  }

  /** Evaluates one point. False if the descent cannot go on. */
  *iterate(): Steps<boolean> {
    const { process } = this.tools;
    const surrogate = this.fit();
    if (!surrogate.valid) return false;
    const { eigen, region, centre, noise } = this;
    eigen.decompose(process.hessian);
    const curvature = eigen.values.reduce((sum, value) => sum + Math.abs(value), 0) / (2 * eigen.values.length);
    this.spreads.learn(process.evidence(), norm(process.gradient(surrogate.lagrangian)), curvature, noise);
    const { step, expected, shift } = this.advise(surrogate);
    const { deviation } = this;
    this.rise = curvature;
    const before = this.merit({ ...centre, value: this.value });
    const promised = before - this.merit(expected);
    const weak = !(promised > t('weak', 0.5) * deviation);
    const drowned = Math.max(promised, 0) + curvature < t('snr', 8) * deviation;
    // Without points near the centre, a model would smooth a curved valley away. Those that come twice measure the noise.
    const probing = weak && noise.measured > 0 && ++this.weakTurns % t('every', 3) === 0;
    const twice = probing && this.weakTurns % (t('twice', 2) * t('every', 3)) === 0;
    const exploring = !probing && (weak || this.failed);
    const x = exploring ? this.leastKnownPoint(surrogate, weak) : region.pointAt(centre.x, step);
    this.makeRoom(surrogate);

    const point = yield* this.evaluate(x, Math.max(this.repeats, twice ? 2 : 1), !exploring);
    const gain = before - this.merit(point);
    const usable = this.isUsable(point);
    const blind = !usable || point.constraints.some((value, c) => value > 0 && this.points.some((other) => other.constraints[c] === value && other.x.some((v, j) => v !== point.x[j])));
    this.blindShare += (Number(blind) - this.blindShare) / (t('blindMemory', 2) * eigen.values.length + t('blindMemory0', 10));
    if (t('trace', 0)) console.log([this.value - t('off', 0), penalty(centre, []), -gain, promised, norm(step), penalty(point, []), curvature, deviation, region.shortest, region.longest, this.weights[0] ?? 0].map((v) => v.toExponential(1).padStart(8)).join(' '), +exploring, +weak, +drowned);
    let factor = 1;
    if (!usable) factor = t('shrinkBad', 0.6);
    else if (probing) factor = promised - gain > t('probeSig', 6) * deviation ? t('probeShrink', 0.7) : 1;
    else if (exploring) factor = drowned ? t('regrow', 1.5) : weak ? t('weakShrink', 0.6) : 1;
    else if (gain > t('good', 0.5) * promised) factor = Math.max(t('grow', 2) * norm(step), t('follow', 0.6));
    else if (gain > t('fair', 0.1) * promised) factor = clamp(norm(step), t('mid', 0.75), 1);
    else if (drowned && promised - gain < t('dsig', 4) * deviation) factor = t('regrow', 1.5);
    else factor = t('shrink', 0.8);
    if (!probing) this.failed = !exploring && !(gain > t('fair', 0.1) * promised);
    if (usable) {
      if (!exploring) this.margins = point.constraints.map((value, c) => t('margin', 0.5) * Math.abs(value - expected.constraints[c]));
      this.points.push(point);
      if (this.tools.parts.rounding) noise.seeValues(point, centre, this.points);
      if (!noise.present && gain > 0) [this.centre, this.value] = [point, point.value];
    }
    this.reshape(factor, Math.max(t('shiftW', 4) * shift, t('floor', 0.01) * curvature, t('noiseW', 1) * deviation));
    return region.longest > 1e-12;
  }

  private isUsable({ value, constraints }: Point): boolean {
    return value < Infinity && constraints.length === this.weights.length && constraints.every(Number.isFinite);
  }

  /** Under noise, the centre moves to the near point that the model thinks best. */
  private fit(): Surrogate {
    const { points, spreads, noise } = this;
    const { process } = this.tools;
    const around = (centre: Mean): Surrogate => new Surrogate(process, this.region, centre, points, this.multipliers, spreads);
    let surrogate = around(this.centre);
    this.value = this.centre.value;
    if (!noise.present || !surrogate.valid) return surrogate;
    const smoothed = (i: number): number => this.merit(points[i]) - process.residual(i);
    let best = points.indexOf(this.centre);
    for (const [i, step] of surrogate.steps.entries())
      if (smoothed(i) < smoothed(best) && norm(step) < t('near', 2) && process.residual(i) < t('resid', 3) * spreads.noise) best = i;
    if (points[best] !== this.centre) {
      this.centre = points[best];
      surrogate = around(this.centre);
    }
    this.value = this.centre.value - process.residual(best);
    return surrogate;
  }

  private advise(surrogate: Surrogate): Advice {
    const { centre, region } = this;
    const { tolerance } = this.tools.space;
    const [gradient, ...slopes] = surrogate.gradients();
    const bounds = region.bounds(centre.x);
    const subproblem = new Subproblem(this.directions, this.eigen.values, gradient, [...slopes, ...bounds.normals]);
    // A step aims a little inside, so that it is feasible. The band of an equality leaves little room for that.
    const rounding = 1e-12 / region.longest;
    const margins = slopes.map((slope, c) => Math.min(this.margins[c] + rounding * norm(slope), tolerance / 2 || Infinity));
    const solve = (values: number[]) => subproblem.solve([...values.map((value, c) => value + margins[c]), ...bounds.offsets]);
    const { step: first, multipliers, shift } = solve(centre.constraints);
    let step = first;
    let expected = surrogate.at(step, this.value);
    // Second-order corrections, for the bend of the constraints.
    for (let k = 0; k < t('soc', 2) && expected.constraints.some((value) => value > 0); k++) {
      ({ step } = solve(expected.constraints.map((value, c) => value - dot(slopes[c], step))));
      expected = surrogate.at(step, this.value);
    }
    // The multipliers of a step that only repairs hold the shift, and would feed on themselves.
    this.multipliers = slopes.map((slope, c) => Math.min(multipliers[c], (t('mcap', 1e3) * (norm(gradient) || 1)) / (norm(slope) || 1)));
    // A weight above the multiplier makes the step go downhill.
    this.weights = this.multipliers.map((multiplier, c) => Math.max(t('w', 2) * multiplier, this.weights[c] / 2 + multiplier));
    return { step, expected, shift };
  }

  /** On the side that the bounds leave more room, or else on the more promising one. */
  private leastKnownPoint(surrogate: Surrogate, weak: boolean): Float64Array {
    const { process, random } = this.tools;
    const { region, centre } = this;
    const direction = process.leastKnown(this.eigen.values.map(() => random.normal()));
    const [a, b] = [direction, scaled(-1, direction)].map((step) => {
      const x = region.pointAt(centre.x, step);
      const clipped = region.stepTo(centre.x, x);
      return { x, reach: dot(clipped, step), merit: weak && t('coin', 1) ? random.uniform() : this.merit(surrogate.at(clipped, this.value)) };
    });
    return (Math.abs(a.reach - b.reach) > 0.2 ? a.reach > b.reach : a.merit < b.merit) ? a.x : b.x;
  }

  /** Drops the farthest point. Under noise the edge tells more than the middle, so of near points it drops the oldest. */
  private makeRoom({ steps }: Surrogate): void {
    const { points, centre } = this;
    if (points.length < this.capacity) return;
    const near = this.noise.present ? t('nfarR', 4) : 0;
    const distances = steps.map((step, i) => (points[i] === centre ? -1 : Math.max(dot(step, step), near)));
    points.splice(distances.indexOf(Math.max(...distances)), 1);
  }

  private *evaluate(x: Float64Array, repeats: number, measures: boolean): Steps<Mean> {
    const points = yield new Array(repeats).fill(x);
    const draws = new Draws(points[0]).add(points);
    if (draws.count > 1 && measures) this.noise.seeRepeats(draws.deviation, draws.count);
    return { ...points[0], value: points[0].value < Infinity ? draws.mean : Infinity, count: draws.count };
  }

  /** Goes part of the way to axes along which the curvature is the same. Curvatures below `floor` count as equal. */
  private reshape(growth: number, floor: number): void {
    const { region, eigen, noise } = this;
    const n = eigen.values.length;
    const factor = growth > 1 && growth * region.shortest > t('longest', 0.2) ? 1 : growth;
    const logs = eigen.values.map((value) => log(Math.abs(value) + floor));
    const mean = logs.reduce((sum, value) => sum + value, 0) / n;
    const rate = (Number(this.tools.parts.shape) * (noise.present ? t('neta', 0.5) : t('eta', 1))) / pow(n, t('etaN', 0.5));
    region.reshape(this.directions, logs.map((value) => factor * (exp(0.5 * rate * (mean - value)) || 1)));
    this.spreads.resize(factor);
  }
}
