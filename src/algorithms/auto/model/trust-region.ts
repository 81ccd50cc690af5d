// A trust-region descent on a model of the objective and the constraints. The region takes the shape of the Hessian, and
// under noise it stays large enough to show a slope.
import type { Space } from '../../../constraints/descent.js';
import type { Point, Steps } from '../../../constraints/point.js';
import { dot, norm, scaled } from '../../../constraints/vectors.js';
import type { KernelRandom } from '../../../core/random.js';
import { Draws } from '../draws.js';
import type { Parts } from '../parts.js';
import { Hessian } from './hessian.js';
import { Merit } from './merit.js';
import { Noise } from './noise.js';
import type { GaussianProcess } from './process.js';
import { RadiusRule } from './radius.js';
import { Region } from './region.js';
import { Spreads } from './spreads.js';
import { type Mean, Surrogate } from './surrogate.js';

/** In radii. Within this, points are equally near. */
const NEAR = 2;
/** A point that lies so many standard deviations above the model does not become the centre. */
const OUTLIER = 3;
/** The region's shape follows the Hessian at this rate over √n. Curvatures well below these others are not trusted. */
const SHAPE = { rate: 1, noisyRate: 0.5, shifts: 4, rise: 0.01 };
/** Of the recent points. */
const BLOCKED_SHARE = 0.3;

/** The points that a model keeps: about as many as a quadratic has coefficients, and more under noise. */
export function capacityOf(n: number, noisy: boolean): number {
  const coefficients = ((n + 1) * (n + 2)) / 2;
  const wanted = noisy ? Math.min(70, 1.5 * coefficients + 12) : Math.min(60, 1.1 * coefficients + 2);
  return Math.max(2 * n + 3, Math.round(wanted));
}

export interface Tools {
  space: Space;
  process: GaussianProcess;
  random: KernelRandom;
  parts: Parts;
}

export class TrustRegion {
  readonly noise: Noise;
  readonly merit: Merit;
  readonly region: Region;
  readonly hessian: Hessian;
  /** The evaluations of each new point. */
  repeats = 1;
  private centre: Mean;
  /** The part of the centre's value that the model takes for noise. */
  private residual = 0;
  private readonly points: Mean[];
  private readonly rule = new RadiusRule();
  private spreads: Spreads;
  /** A moving average. */
  private blindShare = 0;

  /** `noise` is the standard deviation of the values at one point. */
  constructor(
    private readonly tools: Tools,
    start: Point,
    noise: number,
  ) {
    const { space } = tools;
    this.centre = { ...start, count: 1 };
    this.points = [this.centre];
    this.noise = new Noise(noise);
    this.merit = new Merit(start.constraints.length, space.tolerance);
    this.region = new Region(space);
    this.hessian = new Hessian(space.free.length);
    this.spreads = new Spreads(1, space.free.length, this.noise);
  }

  /** The centre, with the model's value. */
  get best(): Mean {
    return { ...this.centre, value: this.centre.value - this.residual };
  }

  get capacity(): number {
    return capacityOf(this.tools.space.free.length, this.noise.present);
  }

  /** The standard deviation of a new point's value, as the model sees it. */
  get deviation(): number {
    return this.spreads.noise / Math.sqrt(this.repeats);
  }

  /** Whether it keeps meeting an edge that no model shows: calls that fail, or a constraint that only says yes or no. */
  get blocked(): boolean {
    return this.blindShare > BLOCKED_SHARE;
  }

  /** Evaluates two points on each axis. False if they show nothing to follow. */
  *open(): Steps<boolean> {
    const { space, random } = this.tools;
    const { centre, points } = this;
    if (!this.isUsable(centre)) return false;
    for (const point of yield this.region.firstPoints(centre.x, random))
      if (this.isUsable(point)) points.push({ ...point, count: 1 });
    const gaps = points.map(({ value }) => Math.abs(value - centre.value)).filter((gap) => gap > 0);
    this.spreads = new Spreads(
      gaps.sort((a, b) => a - b)[gaps.length >> 1] ?? 1,
      space.free.length,
      this.noise,
    );
    if (this.merit.constraints > 0) return true;
    this.centre = points.reduce((best, point) => (point.value < best.value ? point : best));
    return gaps.length > 0;
  }

  /** Evaluates one more point. False if the descent cannot go on. */
  *iterate(): Steps<boolean> {
    const { merit, hessian, region, rule, noise, spreads } = this;
    const { process } = this.tools;
    const surrogate = this.fit();
    if (!surrogate) return false;
    hessian.set(process.hessian);
    spreads.learn(process.evidence(), norm(process.gradient(surrogate.lagrangian)), hessian.rise, noise);
    const { step, expected, shift } = merit.propose(surrogate, hessian, region);
    const before = merit.of(this.best);
    const outlook = { promised: before - merit.of(expected), rise: hessian.rise, deviation: this.deviation };
    const move = rule.next(outlook, noise.measured > 0);
    const x = move === 'geometry' ? this.leastKnownPoint(surrogate) : region.pointAt(this.centre.x, step);
    this.makeRoom(surrogate.steps);

    const points = yield new Array(Math.max(this.repeats, move === 'check' && rule.measures ? 2 : 1)).fill(x);
    const draws = new Draws(points[0]).add(points);
    const point = { ...points[0], value: draws.mean, count: draws.count };
    const usable = this.isUsable(points[0]);
    const gain = usable ? before - merit.of(point) : -Infinity;
    this.blindShare +=
      (Number(!usable || this.isOnPlateau(point)) - this.blindShare) / (2 * step.length + 10);
    if (usable) this.add(point, gain);
    if (usable && move !== 'geometry') {
      merit.seeError(point, expected);
      noise.seeRepeats(draws);
    }
    const floor = Math.max(SHAPE.shifts * shift, SHAPE.rise * outlook.rise, outlook.deviation);
    this.reshape(rule.growth(move, outlook, gain, norm(step)), floor);
    return !region.collapsed;
  }

  private isUsable({ value, constraints }: Point): boolean {
    return (
      value < Infinity && constraints.length === this.merit.constraints && constraints.every(Number.isFinite)
    );
  }

  /** Whether it violates a constraint by exactly as much as another point does. */
  private isOnPlateau({ x, constraints }: Point): boolean {
    const ties = (other: Point): boolean =>
      constraints.some((value, c) => value > 0 && value === other.constraints[c]);
    return this.points.some((other) => ties(other) && other.x.some((coordinate, j) => coordinate !== x[j]));
  }

  private add(point: Mean, gain: number): void {
    this.points.push(point);
    if (this.tools.parts.rounding) this.noise.seeValues(point, this.centre, this.points);
    if (!this.noise.present && gain > 0) this.centre = point;
  }

  /** Under noise, the centre moves to the near point that the model thinks best. */
  private fit(): Surrogate | undefined {
    const { points, spreads, merit, region } = this;
    const { process } = this.tools;
    const around = (centre: Mean): Surrogate | undefined =>
      Surrogate.fit(process, spreads, centre, points, region.stepsTo(centre.x, points), merit.multipliers);
    let surrogate = around(this.centre);
    if (!surrogate || !this.noise.present) return surrogate;
    const smoothed = (i: number): number => merit.of(points[i]) - process.residual(i);
    let best = points.indexOf(this.centre);
    for (const [i, step] of surrogate.steps.entries())
      if (smoothed(i) < smoothed(best) && norm(step) < NEAR && process.residual(i) < OUTLIER * spreads.noise)
        best = i;
    if (points[best] !== this.centre) surrogate = around(points[best]);
    if (!surrogate) return undefined;
    this.centre = points[best];
    this.residual = process.residual(best);
    return surrogate.lowered(this.residual);
  }

  /** On the side that the bounds leave more room, or else on the more promising one. */
  private leastKnownPoint(surrogate: Surrogate): Float64Array {
    const { process, random } = this.tools;
    const { region, centre } = this;
    const direction = process.leastKnown(this.hessian.curvatures.map(() => random.normal()));
    const [a, b] = [direction, scaled(-1, direction)].map((step) => {
      const x = region.pointAt(centre.x, step);
      const clipped = region.stepTo(centre.x, x);
      return { x, reach: dot(clipped, step), merit: this.merit.of(surrogate.at(clipped)) };
    });
    return (Math.abs(a.reach - b.reach) > 0.2 ? a.reach > b.reach : a.merit < b.merit) ? a.x : b.x;
  }

  /** Drops the farthest point. Under noise the edge tells more than the middle, so of near points it drops the oldest. */
  private makeRoom(steps: Float64Array[]): void {
    const { points, centre } = this;
    if (points.length < this.capacity) return;
    const near = this.noise.present ? NEAR : 0;
    const distances = steps.map((step, i) => (points[i] === centre ? -1 : Math.max(norm(step), near)));
    points.splice(distances.indexOf(Math.max(...distances)), 1);
  }

  private reshape(growth: number, floor: number): void {
    const { region, hessian } = this;
    const rate = this.tools.parts.shape ? (this.noise.present ? SHAPE.noisyRate : SHAPE.rate) : 0;
    const factor = region.allowed(growth);
    const stretches = hessian.stretches(rate / Math.sqrt(hessian.curvatures.length), floor);
    region.reshape(hessian.directions, scaled(factor, stretches));
    this.spreads.resize(factor);
  }
}
