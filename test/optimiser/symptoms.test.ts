import { describe, expect, test } from 'vitest';
import { algorithms, findAlgorithm } from '../../src/algorithms/registry.js';
import { Fingerprint } from '../../src/core/fingerprint.js';
import { openSuiteProblem } from '../../src/execution/open-problem.js';
import { NoiseCheck } from '../../src/problem/noise.js';
import { sampleOf } from '../../src/problem/sample.js';
import { ScoredProblem } from '../../src/problem/scored-problem.js';
import { auditSuite } from '../../src/suites/registry.js';
import { symptomsOf } from '../support/as-users.js';

const sphere = (where, dimension) =>
  auditSuite.create(auditSuite.entries[where === 'centred' ? 0 : 5], dimension, 1);
const design = (name, dimension) =>
  openSuiteProblem({ suite: 'engineering', name, dimension, instance: 'official' }).forRun().problem;
const impossible = () =>
  new ScoredProblem({ bounds: Array(5).fill([-5, 5]) }, (points) =>
    points.map((x) => sampleOf([0, x.reduce((sum, v) => sum + (v - 1) * (v - 1), 1)], 0)),
  );

/** Gaussian steps from `start`, as a share of the box. It accepts only what is below `best`. */
const climber = ({ best: worst = Infinity, step = 0.05, start = undefined, wall = Infinity }) => ({
  name: 'climber',
  parameters: {},
  size: () => 0,
  *search(context) {
    const { lower, upper, random } = context;
    let x = lower.map((_, j) => start ?? context.uniformCoordinate(j));
    for (let best = worst; ; ) {
      const y = x.map((v, j) =>
        Math.min(
          wall,
          upper[j],
          Math.max(-wall, lower[j], v + step * (upper[j] - lower[j]) * random.normal()),
        ),
      );
      const [value] = yield y;
      if (value < best) [x, best] = [y, value];
    }
  },
});

test.each(algorithms.map((own) => [`${own.name} ${own.variant ?? ''}`, own]))(
  "%s shows no symptom where it is taken for a user's",
  async (_, algorithm) => {
    for (const [problem, evaluations] of [
      [sphere('centred', 2), 600],
      [sphere('centred', 10), 150],
      [sphere('moved', 10), 600],
      [design('speed-reducer', 7), 310],
      [impossible(), 600],
    ])
      expect(await symptomsOf(algorithm, problem, evaluations)).toEqual({});
  },
);

describe('another box', () => {
  test.each(['random', 'de', 'pso', 'gwo'])('is found when %s searches it', async (name) => {
    for (const [box, rules] of [[[-5, 5]], [[0, 100]], [[-600, 600], { outside: 'clip' }]]) {
      const found = await symptomsOf(findAlgorithm(name), sphere('moved', 10), 1000, { box, rules });
      for (const k of [0, 1]) expect(Math.abs(found.box[k] - box[k])).toBeLessThan(0.05 * (box[1] - box[0]));
    }
  });

  test('is found where a search starts in the right box, and clips to its own', async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const late = {
        ...climber({}),
        *search(context) {
          for (let k = 0; k < 30; k++) yield context.lower.map((_, j) => context.uniformCoordinate(j));
          yield* climber({ wall: 5 }).search(context);
        },
      };
      expect(await symptomsOf(late, sphere('moved', 10), 1000, { seed })).toEqual({ box: [-5, 5] });
    }
  });

  test('is not found in steps of one size around the optimum', async () => {
    const compass = {
      ...climber({}),
      *search({ lower, random }) {
        for (;;) yield lower.map(() => Math.floor(3 * random.uniform()) - 1);
      },
    };
    for (const dimension of [2, 4])
      expect(await symptomsOf(compass, sphere('centred', dimension), 1000)).toEqual({});
  });

  test('is found by its walls, and a local search without walls has none', async () => {
    for (let seed = 1; seed <= 10; seed++) {
      const search = (where, options, dimension = 10) =>
        symptomsOf(climber({ start: 0, step: 0.005, ...options }), sphere(where, dimension), 1000, { seed });
      expect(await search('moved', { wall: 5 })).toEqual({ box: [-5, 5] });
      for (const dimension of [1, 2, 10]) {
        expect(await search('moved', {}, dimension)).toEqual({});
        expect(await search('centred', {}, dimension)).toEqual({});
      }
    }
  });
});

test('a search that accepts no infeasible score is stuck, unless it starts from infinity or gets a penalty', async () => {
  let stuck = 0;
  for (let seed = 1; seed <= 10; seed++) {
    const search = (best, rules) => symptomsOf(climber({ best }), impossible(), 1000, { seed, rules });
    stuck += Number((await search(1e10)).stuck ?? 0);
    expect(await search(Infinity)).toEqual({});
    expect(await search(1e10, { penalty: 1e6 })).toEqual({});
  }
  expect(stuck).toBeGreaterThanOrEqual(8);
});

test('a fingerprint depends on the points, and not on how they are batched', () => {
  const of = (points, size, best = [0, 0]) => {
    const fingerprint = new Fingerprint(2);
    for (let k = 0; k < points.length; k += 2 * size) {
      const batch = points.subarray(k, k + 2 * size);
      fingerprint.add(batch, batch.length / 2);
    }
    return fingerprint.finish(best);
  };
  const points = Float64Array.from({ length: 20_000 }, (_, k) => k / 7);
  expect(of(points, 1)).toBe(of(points, 333));
  const others = [
    of(points, 1),
    of(points, 1, [0, 1]),
    of(points.subarray(0, -2), 1),
    of(
      points.map((x, k) => (k < 19_000 ? x : -x)),
      1,
    ),
    ...Array.from({ length: 128 }, (_, k) => of(points.with(k, -1 - points[k]), 500)),
  ];
  expect(new Set(others).size).toBe(others.length);
});

test('noise is two values of one point, beyond rounding, early or late in a run', () => {
  const after = (others, value) => {
    const check = new NoiseCheck();
    check.add([1, 2], 5, 5);
    for (let k = 0; k < others; k++)
      check.add([1, 3 + k], k + (others > 10 ? 6 : 0), k + (others > 10 ? 6 : 0));
    check.add([1, 2], value, value);
    return check.found;
  };
  for (const others of [0, 10, 5000]) {
    expect(after(others, 5.001)).toEqual([5, 5.001]);
    for (const alike of [5, 5 + 1e-14, Number.NaN]) expect(after(others, alike)).toBeUndefined();
  }
});
