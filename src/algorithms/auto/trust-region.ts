// A trust-region descent on a model of the values and the constraints. The region takes the shape of the model's Hessian.
import type { Space } from '../../constraints/descent.js';
import { type Point, penalty, type Steps } from '../../constraints/point.js';
import { dot, norm, scaled } from '../../constraints/vectors.js';
import { clamp, exp, log, pow } from '../../core/math.js';
import type { KernelRandom } from '../../core/random.js';
import { Eigen } from '../shared/eigen.js';
import type { Data, Model } from './model.js';
import { Region } from './region.js';
import { Spreads } from './spreads.js';
import { Subproblem } from './step.js';
import { t } from './tune.js';

export const capacityOf = (n: number, noisy: boolean): number =>
  Math.max(2 * n + 3, Math.round(noisy ? Math.min(t('ncap', 70), (t('nfull', 1.5) * (n + 1) * (n + 2)) / 2 + t('nextra', 10)) : Math.min(t('cap', 60), (t('full', 1) * (n + 1) * (n + 2)) / 2 + t('extra', 3))));

interface Mean extends Point { count: number; }

export class TrustRegion {
  centre: Mean;
  /** The model's value at the centre. */
  value: number;
  repeats = 1;
  spreads!: Spreads;
  private points: Mean[];
  private readonly region: Region;
  private readonly eigen: Eigen;
  private readonly directions: Float64Array[];
  private readonly steps: Float64Array[] = [];
  private multipliers: number[];
  private weights: number[];
  private margins: number[];
  private explore = false;
  drowned = false;
  quantum = 0;
  lastGain = 0;
  get capacity(): number { return capacityOf(this.space.free.length, this.noisy); }
  private turns = 0;
  private weakTurns = 0;
  get noisy(): boolean { return this.measured > 0 || this.quantum > 0; }

  constructor(
    private readonly space: Space,
    private readonly model: Model,
    private readonly random: KernelRandom,
    start: Point,
    private readonly radius: number,
    public measured: number,
  ) {
    const n = space.free.length;
    this.centre = { ...start, count: 1 };
    this.value = start.value;
    this.points = [this.centre];
    this.region = new Region(space, radius);
    this.eigen = new Eigen(n, new Float64Array(n * n));
    this.directions = space.free.map((_, k) => this.eigen.vectors.subarray(k * n, (k + 1) * n));
    [this.multipliers, this.weights, this.margins] = [0, 0, 0].map(() => start.constraints.map(() => 0));
  }

  *open(known: Point[] = []): Steps<boolean> {
    const { free, lower, upper } = this.space;
    const { centre, radius } = this;
    const rows = free.flatMap((j) => {
      const h = radius * (upper[j] - lower[j]) * (this.random.uniform() < 0.5 ? 1 : -1);
      const x = centre.x[j];
      const inside = (move: number): boolean => x + move >= lower[j] && x + move <= upper[j];
      return [h, -h, 2 * h, -2 * h].filter(inside).slice(0, t('sides', 2)).map((move) => centre.x.slice().fill(x + move, j, j + 1));
    });
    for (const point of yield rows) if (this.usable(point)) this.points.push({ ...point, count: 1 });
    const gaps = this.points.map(({ value }) => Math.abs(value - centre.value)).filter((gap) => gap > 0).sort((a, b) => a - b);
    if (gaps.length === 0 && this.weights.length === 0) return false;
    this.spreads = new Spreads(gaps[gaps.length >> 1] ?? 1, free.length, this.measured);
    if (this.weights.length === 0) this.centre = this.points.reduce((a, b) => (b.value < a.value ? b : a));
    return true;
  }

  private usable(point: Point): boolean {
    return point.value < Infinity && point.constraints.length === this.weights.length && point.constraints.every(Number.isFinite);
  }

  private fit(): Data | undefined {
    const { points, centre, multipliers } = this;
    const steps = points.map(({ x }, i) => (this.steps[i] = this.region.stepTo(centre.x, x, this.steps[i])));
    const values = new Float64Array(points.length);
    for (const [i, { value, constraints }] of points.entries()) {
      values[i] = value - centre.value;
      for (let c = 0; c < multipliers.length; c++) values[i] += multipliers[c] * (constraints[c] - centre.constraints[c]);
    }
    const data = { steps, values, counts: points.map(({ count }) => count) };
    return this.model.fit(data, this.spreads) ? data : undefined;
  }

  merit(point: Point = this.centre): number {
    return point.value + penalty(point, this.weights);
  }

  *iterate(): Steps<boolean> {
    const { model, spreads, region, points, eigen, noisy, random } = this;
    const { free, lower, upper, tolerance } = this.space;
    const n = free.length;
    let data = this.fit();
    if (data && noisy) {
      const merit = (i: number): number => this.merit(points[i]) - model.residual(i);
      let best = points.indexOf(this.centre);
      for (const [i, step] of data.steps.entries()) if (merit(i) < merit(best) && norm(step) < t('near', 2) && model.residual(i) < t('resid', 4) * spreads.noise) best = i;
      if (points[best] !== this.centre) {
        this.centre = points[best];
        data = this.fit();
      }
    }
    if (!data) return false;
    const { centre } = this;
    this.value = centre.value - (noisy ? model.residual(points.indexOf(centre)) : 0);
    const column = (of: (point: Point) => number): Float64Array => { const out = new Float64Array(points.length); for (let i = 0; i < out.length; i++) out[i] = of(points[i]) - of(centre); return out; };
    const values = column(({ value }) => value);
    const columns = centre.constraints.map((_, c) => column(({ constraints }) => constraints[c]));
    const gradient = model.gradient(values);
    const slopes = columns.map((numbers) => model.gradient(numbers));
    eigen.decompose(model.hessian);
    const curvature = eigen.values.reduce((sum, value) => sum + Math.abs(value), 0) / (2 * n);
    spreads.learn(model.evidence(data), norm(model.gradient(data.values)), curvature, t('qLo', 0.3) * this.quantum, Math.max(t('qHi', 0.3) * this.quantum, t('capNoise', 2) * this.measured));
    const noise = spreads.noise / Math.sqrt(this.repeats);

    const normals = [...slopes];
    const bounds: number[] = [];
    for (const [k, j] of free.entries()) {
      const normal = gradient.map((_, a) => region.axes[a][k]);
      const reach = 1.1 * norm(normal);
      const width = upper[j] - lower[j];
      const [up, down] = [(centre.x[j] - upper[j]) / width, (lower[j] - centre.x[j]) / width];
      if (up + reach > 0) { normals.push(normal); bounds.push(up); }
      if (down + reach > 0) { normals.push(scaled(-1, normal)); bounds.push(down); }
    }
    const subproblem = new Subproblem(this.directions, eigen.values, gradient, normals);
    const base = centre.constraints.map((c, i) => c + this.margins[i] + Math.min(1e-12 * norm(slopes[i]) / region.longest, tolerance ? tolerance / 2 : Infinity));
    let found = subproblem.solve([...base, ...bounds]);
    const expected = (step: Float64Array): Point => {
      const weights = model.weightsAt(step);
      return { x: centre.x, value: this.value + dot(values, weights), constraints: columns.map((numbers, c) => centre.constraints[c] + dot(numbers, weights)) };
    };
    let forecast = expected(found.step);
    const { multipliers, shift } = found;
    for (let k = 0; k < t('soc', 2) && forecast.constraints.some((c) => c > 0); k++) {
      const { step } = found;
      found = subproblem.solve([...base.map((c, i) => c + forecast.constraints[i] - centre.constraints[i] - dot(slopes[i], step)), ...bounds]);
      forecast = expected(found.step);
    }
    const { step } = found;
    // Multipliers of a step that only repairs hold the shift, and would feed on themselves.
    const cap = (c: number): number => (t('mcap', 1e3) * (norm(gradient) + 1e-3 * spreads.trend * 0) || 1) / (norm(slopes[c]) || 1);
    this.multipliers = slopes.map((_, c) => Math.min(multipliers[c], cap(c)));
    this.weights = this.weights.map((weight, c) => Math.max(t('w', 2) * this.multipliers[c], weight / 2 + this.multipliers[c]));
    const before = this.value + penalty(centre, this.weights);
    const predicted = before - this.merit(forecast);
    const length = norm(step);
    const direction = gradient.map(() => random.normal());
    const doubt = model.leastKnown(direction);
    const drowned = Math.max(predicted, 0) + curvature < t('snr', 4) * noise;
    this.drowned = drowned;
    const weak = !(predicted > t('weak', 0.5) * noise) || length < t('short', 0.02);
    const poor = doubt > t('poor', 0.5) * Math.max(predicted, t('poorC', 0.1) * curvature);
    if (weak) this.weakTurns++;
    const probing = this.measured > 0 && weak && this.weakTurns % t('every', 3) === 0;
    const twice = probing && this.repeats === 1 && this.weakTurns % (t('every', 3) * t('twice', 2)) === 0;
    const exploring = !probing && ((this.explore && poor) || (weak && (poor || drowned || this.explore)));
    let x: Float64Array;
    if (exploring) {
      const [a, b] = [direction, scaled(-1, direction)].map((s) => {
        const x = region.pointAt(centre.x, s);
        const clipped = region.stepTo(centre.x, x);
        return { x, reach: dot(clipped, s), merit: noisy && weak ? random.uniform() : this.merit(expected(clipped)) };
      });
      x = (Math.abs(a.reach - b.reach) > 0.2 ? a.reach > b.reach : a.merit < b.merit) ? a.x : b.x;
    } else x = region.pointAt(centre.x, step);

    if (points.length >= capacityOf(n, noisy)) {
      const far = noisy ? t('nfar', 3) : 1;
      const loss = data.steps.map((s, i) => (points[i] === centre ? Infinity : far === 1 ? -dot(s, s) : far === 2 ? i : far === 3 ? -Math.max(dot(s, s), t('nfarR', 4)) : model.worth(i)));
      points.splice(loss.indexOf(Math.min(...loss)), 1);
    }

    const samples = yield new Array(twice ? 2 : this.repeats).fill(x);
    const point: Mean = { ...samples[0], value: samples.reduce((sum, { value }) => sum + value / samples.length, 0), count: samples.length };
    const gain = before - this.merit(point);
    if (samples.length > 1 && this.usable(point) && !exploring) {
      const variance = samples.reduce((sum, { value }) => sum + (value - point.value) * (value - point.value), 0) / (samples.length - 1);
      const share = (samples.length - 1) / (samples.length + t('pool', 2));
      this.measured = Math.sqrt((1 - share) * this.measured * this.measured + share * variance);
    }
    if (t('ties', 1) && !this.measured && (this.quantum > 0 || (point.value === centre.value && x.some((v, j) => v !== centre.x[j])))) {
      const sorted = [...points, point].map(({ value }) => value).sort((a, b) => a - b);
      const least = Math.min(...sorted.slice(1).map((v, i) => v - sorted[i] || Infinity));
      if (least < Infinity && least > 1e-9 * Math.abs(centre.value)) this.quantum = this.quantum ? Math.min(least, this.quantum) : least;
    }
    let factor = 1;
    if (probing) { if (predicted - gain > t('probeSig', 3) * noise) factor = t('probeShrink', 0.7); }
    else if (exploring) {
      this.explore = false;
      if (!this.usable(point)) factor = 0.7;
      else if (drowned) factor = t('regrow', 1.2);
      else if (weak) factor = t('weakShrink', 0.7);
    } else {
      const ratio = predicted > 0 ? gain / predicted : -1;
      this.explore = !(ratio >= 0.1) || weak;
      if (ratio > t('good', 0.6)) factor = clamp(t('grow', 2) * length, t('follow', 0.5), 10);
      else if (ratio > 0.1) factor = clamp(length, t('mid', 0.7), 1);
      else if (drowned && this.usable(point) && predicted - gain < t('dsig', 4) * noise) factor = t('regrow', 1.2);
      else if (predicted - gain > t('sig', 2) * noise) factor = poor ? t('poorShrink', 0.8) : t('shrink', 0.5);
      if (this.usable(point)) this.margins = this.margins.map((_, c) => Math.min(t('margin', 0.1) * Math.abs(point.constraints[c] - forecast.constraints[c]), tolerance ? tolerance / 2 : Infinity));
    }
    if (t('trace', 0)) console.log([this.value - t('off', 0), penalty(centre, []), -gain, predicted, length, doubt, curvature, ...spreads.terms, spreads.noise, spreads.relative, region.longest, factor].map((v) => v.toExponential(1).padStart(8)).join(' '), +exploring, +poor, +weak, +drowned);
    if (this.usable(point)) {
      points.push(point);
      if (!noisy && gain > 0) { this.centre = point; this.value = point.value; }
    }
    const floor = Math.max(shift * t('shiftW', 1), t('floor', 0.02) * curvature, t('noiseW', 1) * noise);
    const logs = eigen.values.map((value) => log(Math.abs(value) + floor));
    const mean = logs.reduce((a, b) => a + b, 0) / n;
    const rate = t(noisy ? 'neta' : 'eta', 1) / pow(n, t('etaN', 0.5));
    if (factor > 1 && Math.min(...region.axes.map(norm)) * factor > t('longest', 0.5)) factor = 1;
    region.reshape(this.directions, logs.map((value) => factor * (exp(0.5 * rate * (mean - value)) || 1)));
    spreads.resize(factor);
    return region.longest > 1e-12;
  }

  *run(tell: () => void, known: Point[]): Steps {
    if (!(yield* this.open(known))) return;
    let [mark, idle] = [this.centre, 0];
    while (yield* this.iterate()) {
      tell?.();
      if (this.merit() < this.merit(mark) - t('gain', 1e-10) * Math.abs(this.value)) [mark, idle] = [this.centre, 0];
      if (++idle > t('patience', 5) * this.space.free.length + 10 && !this.measured) return;
    }
  }
}
