import type { Space } from '../../constraints/descent.js';
import type { Point, Steps } from '../../constraints/point.js';
import { solveQuadratic } from '../../constraints/quadratic.js';
import { addScaled, dot, norm, scaled } from '../../constraints/vectors.js';
import { clamp, exp, log, pow } from '../../core/math.js';
import type { KernelRandom } from '../../core/random.js';
import { Eigen } from '../shared/eigen.js';
import { Model, Spreads } from './model.js';
import { t } from './tune.js';

export function* modelDescent(space: Space, start: Point, radius: number, random: KernelRandom, noisy: boolean, tell: (p: Point, value: number, noise: number) => void): Steps {
  const { free, lower, upper } = space;
  const n = free.length;
  const width = free.map((j) => upper[j] - lower[j]);
  const capacity = Math.round(Math.min(t('cap', 100), t('full', 1.5) * (n + 1) * (n + 2) / 2 + t('extra', 6)) * (noisy ? t('noisyCap', 1) : 1));
  // Rows: axes of the region in the unit cube, and their duals.
  let A = free.map((_, k) => new Float64Array(n).fill(radius, k, k + 1));
  let B = free.map((_, k) => new Float64Array(n).fill(1 / radius, k, k + 1));
  let centre = start;
  let points = [start];
  const place = (s: Float64Array): Float64Array => {
    const u = new Float64Array(n);
    for (let k = 0; k < n; k++) addScaled(u, s[k], A[k]);
    const x = centre.x.slice();
    for (const [k, j] of free.entries()) x[j] = clamp(x[j] + (u[k] || 0) * width[k], lower[j], upper[j]);
    return x;
  };
  const u = new Float64Array(n);
  const stepTo = (x: Float64Array): Float64Array => {
    for (let k = 0; k < n; k++) u[k] = (x[free[k]] - centre.x[free[k]]) / width[k];
    const s = new Float64Array(n);
    for (let k = 0; k < n; k++) s[k] = dot(B[k], u);
    return s;
  };
  // First points
  const rows: Float64Array[] = [];
  for (const [k, j] of free.entries()) {
    const h = radius * width[k];
    const x = start.x[j];
    const moves = x + h > upper[j] ? [-h, x + 0.3 * h < upper[j] ? upper[j] - x : -2 * h] : x - h < lower[j] ? [h, x - 0.3 * h > lower[j] ? lower[j] - x : 2 * h] : random.uniform() < 0.5 ? [h, -h] : [-h, h];
    for (const move of moves.slice(0, t('sides', 2))) {
      const y = start.x.slice();
      y[j] = clamp(x + move, lower[j], upper[j]);
      rows.push(y);
    }
  }
  points.push(...(yield rows).filter(({ value }) => value < Infinity));
  const gaps = points.map(({ value }) => Math.abs(value - start.value)).filter((g) => g > 0).sort((a, b) => a - b);
  if (gaps.length === 0) return;
  const sp = new Spreads();
  const typical = gaps[gaps.length >> 1];
  sp.trend = typical * Math.sqrt(n);
  sp.quadratic = t('q0', 0.3) * typical;
  sp.cubic = t('c0', 0.1) * typical;
  sp.remainder = t('r0', 0.03) * typical;
  sp.noise = (noisy ? t('e0', 0.1) : 1e-4) * typical;
  sp.relative = t('rel0', 0.01);
  centre = points.reduce((a, b) => (b.value < a.value ? b : a));
  const model = new Model(n, capacity + 2 * n + 3, sp);
  const eigen = new Eigen(n, new Float64Array(n * n));
  const V = free.map((_, k) => eigen.vectors.subarray(k * n, (k + 1) * n));
  const resize = (factor: number): void => {
    const longest = Math.max(...A.map(norm));
    const f = Math.min(factor, Math.max(1, t('longest', 0.5) / longest));
    A = A.map((a) => scaled(f, a));
    B = B.map((b) => scaled(1 / f, b));
    sp.rescale(f);
  };
  let failures = 0;
  let explore = false;
  let last: Point | undefined;
  let mark = { value: centre.value, at: 0 };
  for (let it = 0; ; it++) {
    let steps = points.map(({ x }) => stepTo(x));
    if (!model.fit(steps, points.map(({ value }) => value - centre.value))) return;
    if (noisy) {
      let k = points.indexOf(centre);
      const own = k;
      for (let i = 0; i < points.length; i++) if (model.fitted[i] < model.fitted[k] && norm(steps[i]) < t('near', 2) && points[i].value - centre.value - model.fitted[i] < 4 * sp.noise) k = i;
      if (k !== own) {
        centre = points[k];
        steps = points.map(({ x }) => stepTo(x));
        if (!model.fit(steps, points.map(({ value }) => value - centre.value))) return;
      }
    }
    const value = centre.value + (noisy ? model.level : 0);
    tell(centre, value, sp.noise);
    if (value < mark.value - t('gain', 1e-10) * Math.abs(value)) mark = { value, at: it };
    if (it - mark.at > t('patience', 5) * n + 10 && !noisy) return;
    if (points.length > capacity) {
      let drop = -1;
      const loss = (i: number): number => (t('far', 0) ? -norm(steps[i]) : model.worth[i]);
      for (let i = 0; i < points.length; i++) if (points[i] !== centre && points[i] !== last && (drop < 0 || loss(i) < loss(drop))) drop = i;
      points.splice(drop, 1);
    }
    eigen.decompose(model.hessian.slice());
    const lam = eigen.values;
    const rotate = (rows: Float64Array[]): Float64Array[] => V.map((v) => { const r = new Float64Array(n); for (let k = 0; k < n; k++) addScaled(r, v[k], rows[k]); return r; });
    const AV = rotate(A);
    const low = Math.min(...lam);
    const top = Math.max(...lam.map(Math.abs));
    let shift = 0;
    const solve = (gradient: Float64Array): Float64Array => {
      const g = Float64Array.from(V, (v) => dot(v, gradient));
      const least = Math.max(0, -low) * 1.001 + 1e-10 * (top + norm(g));
      const free_ = (l: number): Float64Array => g.map((x, k) => -x / (lam[k] + l));
      const search = (stepAt: (l: number) => Float64Array, guess: number, tol: number): Float64Array => {
        let [lo, hi] = [0, Infinity];
        let extra = guess;
        let s = stepAt(least + extra);
        for (let k = 0; k < 30; k++) {
          const len = norm(s);
          if (Math.abs(len - 1) < tol || (len < 1 && extra === 0)) break;
          if (len > 1) lo = Math.max(extra, 1e-9 * norm(g)); else hi = extra;
          extra = lo === 0 ? 0 : Math.sqrt(lo * Math.min(hi, 2 * norm(g)));
          s = stepAt(least + extra);
        }
        shift = least + extra;
        return s;
      };
      let s = search(free_, 0, 0.02);
      const inside = free.every((j, k) => { let d = 0; for (let a = 0; a < n; a++) d += s[a] * AV[a][k]; const x = centre.x[j] + d * width[k]; return x >= lower[j] && x <= upper[j]; });
      if (!inside) {
        const offsets = [...free.map((j, k) => (centre.x[j] - upper[j]) / width[k]), ...free.map((j, k) => (lower[j] - centre.x[j]) / width[k])];
        s = search((l) => {
          const z = lam.map((x) => 1 / Math.sqrt(x + l));
          const normals = free.map((_, k) => z.map((f, a) => f * AV[a][k]));
          const sol = solveQuadratic(g.map((x, k) => x * z[k]), [...normals, ...normals.map((r) => scaled(-1, r))], offsets);
          return sol ? sol.step.map((x, k) => x * z[k]) : new Float64Array(n);
        }, shift - least, 0.15);
      }
      const out = new Float64Array(n);
      for (let k = 0; k < n; k++) addScaled(out, s[k], V[k]);
      return out;
    };
    let s = solve(model.gradient);
    const firstShift = shift;
    let predicted = model.level - model.predict(s);
    for (let k = 0; k < t('refine', 2); k++) {
      const s2 = solve(addScaled(model.higher(s), 1, model.gradient));
      const p2 = model.level - model.predict(s2);
      if (!(p2 > predicted)) break;
      [s, predicted] = [s2, p2];
    }
    const length = norm(s);
    const [direction, doubt] = model.leastKnown(new Float64Array(n).map(() => random.normal()));
    const curvature = lam.reduce((a, b) => a + Math.abs(b), 0) / n / 2;
    const signal = Math.max(predicted, 0) + curvature;
    const drowned = signal < t('snr', 4) * sp.noise;
    const weak = !(predicted > t('weak', 0.5) * sp.noise) || length < t('short', 0.02);
    const poor = doubt > t('poor', 0.5) * Math.max(predicted, t('poorC', 0.1) * curvature);
    let factor = 1;
    if ((explore && poor) || (weak && (poor || drowned || explore))) {
      explore = false;
      const [p, m] = [place(direction), place(scaled(-1, direction))];
      const [sP, sM] = [stepTo(p), stepTo(m)];
      const [dp, dm] = [Math.abs(dot(sP, direction)), Math.abs(dot(sM, direction))];
      const x = Math.abs(dp - dm) > 0.2 ? (dp > dm ? p : m) : (noisy && weak ? random.uniform() < 0.5 : model.predict(sP) < model.predict(sM)) ? p : m;
      [last] = yield [x];
      if (last.value === Infinity) factor = 0.7;
      else if (drowned) factor = t('regrow', 1.2);
      else if (weak) factor = t('weakShrink', 0.7);
    } else {
      [last] = yield [place(s)];
      const gain = value - last.value;
      const ratio = predicted > 0 ? gain / predicted : -1;
      explore = ratio < 0.1 || weak;
      if (ratio > t('good', 0.6)) factor = clamp(t('grow', 2) * length, t('follow', 0.5), 10);
      else if (ratio > 0.1) factor = clamp(length, t('mid', 0.7), 1);
      else if (drowned) factor = t('regrow', 1.2);
      else if (predicted - gain > t('sig', 2) * sp.noise) factor = poor ? t('poorShrink', 0.8) : t('shrink', 0.5);
    }
    if (t('trace', 0)) console.log(it, [value - t('off', 0), last.value - value, predicted, length, doubt, curvature, sp.quadratic, sp.cubic, sp.remainder, sp.noise, sp.relative, Math.max(...A.map(norm)), Math.min(...A.map(norm)), factor].map((v) => v.toExponential(1).padStart(8)).join(' '), +explore, +poor, +weak, +drowned);
    if (last.value < Infinity) points.push(last);
    if (!noisy && last.value < centre.value) centre = last;
    // Metric
    const floor = Math.max(firstShift * t('shiftW', 1), t('floor', 0.02) * curvature, t('noiseW', 1) * sp.noise);
    const logs = lam.map((x) => log(Math.abs(x) + floor));
    const mean = logs.reduce((a, b) => a + b, 0) / n;
    const rate = t('eta', 0.5) / pow(n, t('etaN', 0.5));
    const BV = rotate(B);
    const f = logs.map((x, k) => Math.min(exp(-0.5 * rate * (x - mean)) || 1, t('longest', 0.5) / norm(AV[k])));
    A = AV.map((a, k) => scaled(f[k], a));
    B = BV.map((b, k) => scaled(1 / f[k], b));
    resize(factor);
    if (Math.max(...A.map(norm)) < 1e-12) return;
  }
}
