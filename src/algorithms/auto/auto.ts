// The default of `minimize`. docs/auto.md gives the method.
import { descend } from '../../constraints/descent.js';
import { isFeasible, type Point, type Steps } from '../../constraints/point.js';
import { defineAlgorithm, type Search } from '../../core/algorithm.js';
import type { RunContext } from '../../core/context.js';
import { clamp, pow } from '../../core/math.js';
import { resolveParams } from '../../core/parameters.js';
import { hyperde3 } from '../hyperde3/hyperde3.js';
import { lshade } from '../lshade.js';
import { Model } from './model.js';
import { walk } from './neighbours.js';
import { Sampler } from './sampler.js';
import { capacityOf, TrustRegion } from './trust-region.js';
import { t } from './tune.js';

function* search(context: RunContext): Search {
  const { dimension: D, budget, random } = context;
  const sampler = new Sampler(context);
  const { space, scores, discrete } = sampler;
  const n = space.free.length;
  const uniform = (): Float64Array => context.scatter(new Float64Array(D));
  const given = (context.start?.length ?? 0) / D;
  const starts = yield* sampler.evaluate(Array.from({ length: Math.max(1, given) }, uniform));
  const constrained = starts[0].constraints.length > 0;
  const size = given && !constrained ? 0 : clamp(Math.floor(t('sample', 0.05) * budget), 3, t('sampleMost', 32));
  const sample = [...starts, ...(yield* sampler.evaluate(Array.from({ length: size }, uniform)))];
  scores.calibrate(sample);
  let first = (given ? starts : sample).reduce((a, b) => scores.better(a, b));
  while (first.value === Infinity) [first] = yield* sampler.evaluate([uniform()]);
  const [again] = yield* sampler.evaluate([first.x]);
  const noisy = Math.abs(again.value - first.value) > 1e-9 * Math.abs(first.value) && again.value < Infinity;
  if (!noisy && discrete.length > 0 && t('cache', 1)) sampler.known = new Map();
  const model = n > 0 && n <= 50 ? new Model(context.workspace, n, capacityOf(n, true)) : undefined;
  let modelled = 0;
  const closing = noisy ? clamp(Math.floor(0.03 * budget), 3, 100) : 0;
  let belief: { point: Point; value: number; region?: TrustRegion } = { point: first, value: Infinity };

  function* tracked(start: Point, steps: Steps): Steps<Point> {
    let best = start;
    for (let step = steps.next(); !step.done; ) {
      const points = yield step.value;
      for (const point of points) best = scores.better(best, point);
      step = steps.next(points);
    }
    return best;
  }

  function* trust(start: Point, radius: number, smooth: boolean, bar: Point | undefined): Steps {
    const region = new TrustRegion(space, model as Model, random, start, radius, smooth ? Math.abs(again.value - first.value) || 1e300 : 0);
    const before = context.evaluations;
    if (yield* region.open()) {
      const window = Math.round(t('window', 4) * n + t('window0', 10)) * 1;
      const history: Point[] = [];
      while (yield* region.iterate()) {
        const now = { ...region.centre, value: region.value };
        if (noisy && isFeasible(now) && (region === belief.region || now.value < belief.value)) {
          belief = { point: now, value: now.value, region };
          context.estimate?.({ x: now.x, value: now.value, standardError: Number.NaN, samples: 1 });
        }
        history.push(now);
        if (history.length <= window * (region.noisy ? t('nwindow', 2) : 1)) continue;
        const gain = region.merit(history.shift()) - region.merit(now);
        const lag = noisy ? region.merit(now) - belief.value : bar && isFeasible(bar) ? region.merit(now) - bar.value : 0;
        if (gain <= Math.max(t('gain', 1e-7) * Math.abs(now.value), t('lagGain', 0.05) * lag, region.noisy ? t('noiseGain', 0.2) * region.spreads.noise : 0, isFeasible(now) ? 0 : t('infGain', 0.02) * (region.merit(now) - now.value))) break;
      }
    }
    modelled += context.evaluations - before;
  }

  let turn = 0;
  function* refine(start: Point, bar = sampler.best): Steps<Point> {
    if (start.value === Infinity) return start;
    turn++;
    const mode = t('local', 0);
    const radius = t('radius', 0.1);
    const sqp = (from: Point, spacing: number): Steps<Point> => tracked(from, descend(space, from, spacing));
    const spacing = turn === 1 ? 1e-7 : 1e-8 * pow(1e5, random.uniform());
    if (noisy) return model ? yield* tracked(start, trust(start, radius, true, bar)) : start;
    if (!model || mode === 1 || modelled > t('modelMost', 200) * D) return yield* sqp(start, spacing);
    if (mode === 2 && turn % 2 === 0) return yield* sqp(start, spacing);
    if (mode === 3 && turn % 2 === 1) return yield* sqp(start, spacing);
    if (mode === 4) { const p = yield* sqp(start, spacing); return p === sampler.best || p === start ? yield* tracked(p, trust(p, radius, false, bar)) : p; }
    const end = yield* tracked(start, trust(start, radius, false, bar));
    if (t('polish', 0) && end === sampler.best) return yield* sqp(end, 1e-7);
    if (t('smooth', 0) && end === sampler.best) return yield* tracked(end, trust(end, radius, true, bar));
    return end;
  }
  const local = (start: Point): Steps<Point> => (discrete.length > 0 ? walk(sampler, start, n > 0 ? refine : undefined) : refine(start));

  function* explore(): Search {
    yield* sampler.play(local(first));
    for (const start of given > 1 ? starts : []) if (start !== first) yield* sampler.play(local(start));
    const opened = context.evaluations;
    const share = budget < t('globalFrom', 150) * D ? 0 : discrete.length > 0 ? t('ishare', 0.5) : constrained ? t('cshare', 0.5) : t('share', 0.7);
    const own: RunContext = Object.assign(Object.create(context), { evaluations: 0, budget: Math.ceil(share * ((noisy ? t('explore', 0.6) : 1) * budget - opened)), start: t('seed', 0) ? sampler.best?.x : undefined });
    const algorithm = (discrete.length > 0 ? t('iglobal', 1) : t('global', 0)) ? lshade : hyperde3;
    const asked = algorithm === lshade ? { population: Math.round(clamp(t('pop', 1) * Math.sqrt(own.budget), 8, 18 * D)) } : noisy || t('noDescent', 0) ? { descent: 0, polish: 0, groups: 0, sweep: 0 } : {};
    const global = algorithm.search(own, resolveParams(algorithm, asked, D)) as Search;
    let values = new Float64Array(0);
    let lead: Point | undefined;
    let spent = 0;
    let top = Infinity;
    for (;;) {
      if (own.evaluations < own.budget && spent <= (share + t('pace', 0.2) * (1 - share)) * (context.evaluations - opened)) {
        const batch = global.next(values).value as Float64Array;
        const before = context.evaluations;
        const points = yield* sampler.evaluate(Array.from({ length: batch.length / D }, (_, i) => batch.slice(i * D, (i + 1) * D)));
        values = Float64Array.from(points, (point) => scores.of(point));
        const cost = Math.max(context.evaluations - before, 0.1 * points.length);
        own.evaluations += cost;
        spent += cost;
        for (const point of points) if (scores.of(point) < top || t('anyLead', 0)) { lead = scores.better(lead, point); top = scores.of(lead); }
        continue;
      }
      let start = lead;
      lead = undefined;
      if (!start) {
        const x = uniform();
        if (random.uniform() < (discrete.length > 0 ? t('ihop', 0.7) : t('hop', 0.5))) {
          const keep = 1 - pow(D / 2, -random.uniform()) * t('hopMost', 0.7);
          const forced = random.integer(D);
          const base = noisy ? belief.point : (sampler.best as Point);
          for (let j = 0; j < D; j++) if (j !== forced && random.uniform() < keep) x[j] = base.x[j];
        }
        [start] = yield* sampler.evaluate([x]);
      }
      yield* sampler.play(local(start));
    }
  }

  function* until(search: Search, end: number, soft = false): Search {
    for (let step = search.next(); !step.done; ) {
      const left = end - context.evaluations;
      if (step.value.length > left * D) {
        if (left > 0) { yield step.value.subarray(0, left * D); sampler.observations?.take(); }
        return;
      }
      step = search.next(yield step.value);
    }
  }

  if (!noisy) return yield* explore();
  yield* until(explore(), Math.floor(t('explore', 0.6) * budget));
  const { region } = belief;
  if (region) {
    yield* until(sampler.play((function* (): Steps {
      const capacity = capacityOf(n, true);
      for (let k = 1; yield* region.iterate(); k++) {
        if (region.drowned || t('always', 1)) region.repeats = Math.max(region.repeats, Math.floor(Math.min(1 + k / t('ramp', 10), (budget - context.evaluations) / (t('final', 2) * capacity))));
        if (isFeasible(region.centre)) belief = { point: region.centre, value: region.value, region };
        context.estimate?.({ x: belief.point.x, value: belief.value, standardError: Number.NaN, samples: 1 });
      }
    })()), budget - closing);
  }
  const x = belief.value < Infinity ? belief.point.x : (sampler.best as Point).x;
  for (let sum = 0, k = 1; ; k++) {
    sum += (yield* sampler.evaluate([x]))[0].value;
    context.estimate?.({ x, value: sum / k, standardError: Number.NaN, samples: k });
  }
}

export const auto = defineAlgorithm<Record<string, number>>({
  name: 'auto',
  title: 'Chooses its methods from the budget, the constraints and the noise that it finds',
  numerics: 1,
  revised: true,
  observes: true,
  parameters: {},
  evaluationsOnly: true,
  size: (_, D) => Math.max(500, hyperde3.size?.({}, D) ?? 0),
  search,
});
