import { describe, expect, test } from 'vitest';
import { Draws } from '../../src/algorithms/auto/draws.js';
import { Hessian } from '../../src/algorithms/auto/model/hessian.js';
import { Noise } from '../../src/algorithms/auto/model/noise.js';
import { GaussianProcess } from '../../src/algorithms/auto/model/process.js';
import { Region } from '../../src/algorithms/auto/model/region.js';
import { Subproblem } from '../../src/algorithms/auto/model/subproblem.js';
import { dot, norm } from '../../src/constraints/vectors.js';
import { boxOf, contextOn, cube } from '../support/problems.js';

const vector = (...numbers) => Float64Array.from(numbers);
const near = (numbers, digits) => Array.from(numbers, (number) => expect.closeTo(number, digits));
const pointAt = (value, ...x) => ({ x: vector(...x), value, constraints: [] });

describe('the Gaussian process', () => {
  const GRADIENT = [1, -2, 0.5];
  const HESSIAN = [4, 1, 0, 1, -3, 2, 0, 2, 6];
  const quadratic = (s) =>
    dot(GRADIENT, s) + HESSIAN.reduce((sum, h, k) => sum + (h * s[k % 3] * s[Math.floor(k / 3)]) / 2, 0);
  const EXACT = { trend: 1, quadratic: 1, cubic: 0, noise: 1e-7, relative: 0 };

  function fitted(count, spreads, { noise = 0, squeeze = 1, repeats = 1 } = {}) {
    const { workspace, random } = contextOn(cube(3));
    const steps = Array.from({ length: count }, (_, i) =>
      i === 0 ? vector(0, 0, 0) : vector(random.signed(), squeeze * random.signed(), random.signed()),
    );
    const values = Float64Array.from(steps, (s) => quadratic(s) + noise * random.normal());
    const process = new GaussianProcess(workspace, 3, count);
    expect(process.fit({ steps, values, counts: steps.map(() => repeats) }, spreads)).toBe(true);
    return { process, steps, values };
  }

  test('finds a quadratic from as many points as that has coefficients', () => {
    const { process, values } = fitted(10, EXACT);
    expect([...process.gradient(values)]).toEqual(near(GRADIENT, 6));
    expect([...process.hessian]).toEqual(near(HESSIAN, 6));
    const step = vector(0.3, -0.7, 2);
    expect(dot(values, process.weightsAt(step))).toBeCloseTo(quadratic(step), 5);
  });

  test('passes through fewer points', () => {
    const { process, steps, values } = fitted(7, { ...EXACT, cubic: 0.3 });
    expect(steps.map((step) => dot(values, process.weightsAt(step)))).toEqual(near(values, 8));
  });

  test('takes most of the noise out of many points', () => {
    const { process, steps, values } = fitted(80, { ...EXACT, noise: 0.3 }, { noise: 0.3 });
    const errors = Float64Array.from(steps, (step, i) => values[i] - process.residual(i) - quadratic(step));
    // A regression on 10 coefficients leaves √(10/80) = 0.35 of it.
    expect(norm(errors) / Math.sqrt(80)).toBeLessThan(0.5 * 0.3);
  });

  test('says which way the noise that it assumes should go, also for means of several values', () => {
    const evidence = (noise, repeats) =>
      fitted(80, { ...EXACT, noise }, { noise: 0.3, repeats }).process.evidence().noise;
    expect(evidence(0.03, 1)).toBeGreaterThan(50);
    expect(evidence(3, 1)).toBeLessThan(0.1);
    expect(evidence(0.3, 1)).toBeCloseTo(1, 0);
    expect(evidence(0.9, 9)).toBeCloseTo(evidence(0.3, 1), 6);
  });

  test('knows least in the direction in which its points hardly differ', () => {
    const { process } = fitted(20, { ...EXACT, noise: 0.1 }, { squeeze: 0.01 });
    expect(Math.abs(process.leastKnown(vector(1, 1, 1))[1])).toBeCloseTo(1, 3);
  });
});

describe('the step', () => {
  function solve(matrix, gradient, normals = [], offsets = []) {
    const hessian = new Hessian(2);
    hessian.set(vector(...matrix));
    return new Subproblem(
      hessian,
      vector(...gradient),
      normals.map((normal) => vector(...normal)),
    ).solve(offsets);
  }

  test("is Newton's where that fits", () => {
    expect([...solve([4, 1, 1, 2], [-1.5, 0.5]).step]).toEqual(near([0.5, -0.5], 8));
  });

  test.each([
    [
      [4, 1, 1, 2],
      [-15, 5],
    ],
    [
      [-3, 2, 2, 1],
      [0.5, 0.2],
    ],
    [
      [0, 0, 0, 0],
      [3, 4],
    ],
  ])('else ends near the edge, at the lowest point of its length: %j', (H, g) => {
    const value = ([a, b]) => g[0] * a + g[1] * b + (H[0] * a * a + 2 * H[1] * a * b + H[3] * b * b) / 2;
    const { step } = solve(H, g);
    const length = norm(step);
    expect(Math.abs(length - 1)).toBeLessThan(0.1);
    const circle = Array.from({ length: 1000 }, (_, k) =>
      value([Math.cos(k / 159), Math.sin(k / 159)].map((v) => length * v)),
    );
    expect(value(step)).toBeLessThanOrEqual(Math.min(...circle) + 1e-9);
  });

  test('stops at a constraint, and gives its multiplier', () => {
    const { step, multipliers } = solve([2, 0, 0, 2], [-1, -1], [[2, 0]], [-0.2]);
    expect([...step, ...multipliers]).toEqual(near([0.1, 0.5, 0.4], 6));
  });

  test('removes part of a violation that the region cannot remove', () => {
    expect([...solve([2, 0, 0, 2], [0, 0.2], [[1, 0]], [50]).step]).toEqual(near([-0.8, -0.1], 6));
  });
});

describe('the region', () => {
  const regionIn = (bounds) => new Region({ ...boxOf(bounds), free: [...bounds.keys()], tolerance: 0 });

  test('takes the shape in which the curvatures are equal', () => {
    const hessian = new Hessian(2);
    hessian.set(vector(50, 48, 48, 50));
    const region = regionIn(cube(2, 5));
    region.reshape(
      hessian.directions,
      hessian.stretches(1, 0).map((factor) => 0.1 * factor),
    );
    const centre = vector(0, 0);
    for (const step of [vector(1, 0), vector(0, 1), vector(0.6, -0.8)]) {
      const x = region.pointAt(centre, step);
      // The first axes were 2 long, and the curvatures 98 and 2 have the geometric mean 14.
      const [a, b] = x.map((v) => v / 2);
      expect(50 * a * a + 96 * a * b + 50 * b * b).toBeCloseTo(0.01 * 14, 10);
      expect([...region.stepTo(centre, x)]).toEqual(near(step, 10));
    }
  });

  test('keeps to the bounds, and takes a positive variable only part of the way to 0', () => {
    const region = regionIn([
      [0, 100],
      [0.01, 100],
      [0, 100],
    ]);
    const centre = vector(5, 5, 50);
    expect([...region.pointAt(centre, vector(-1, -1, -1))]).toEqual(near([0, 2, 30], 10));
    expect(region.bounds(centre).offsets).toEqual(near([-0.05, -3 / 99.99], 10));
  });
});

test('draws give their mean and its standard error, without the calls that failed', () => {
  const draws = new Draws(pointAt(0)).add([1, 2, Infinity, 6].map((value) => pointAt(value)));
  expect([draws.count, draws.mean, draws.standardError]).toEqual(near([3, 3, Math.sqrt(7 / 3)], 12));
});

test('a few draws that tie leave the standard error unknown', () => {
  expect(new Draws(pointAt(0)).add([pointAt(1), pointAt(1)]).standardError).toBeNaN();
});

test('rounding is taken for noise only once two different points tie', () => {
  const noise = new Noise(0);
  const points = [pointAt(1.5, 0), pointAt(2.25, 1), pointAt(2.5, 2)];
  for (const latest of [points[1], pointAt(1.5, 0)]) noise.seeValues(latest, points[0], points);
  expect(noise.present).toBe(false);
  noise.seeValues(pointAt(1.5, 3), points[0], points);
  expect([noise.quantum, noise.limited(9)]).toEqual(near([0.25, 0.25 / Math.sqrt(12)], 2));
});
