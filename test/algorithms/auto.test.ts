// What `auto` is for. The published problems here are among those that it was tuned on.
import { describe, expect, test } from 'vitest';
import { medianRun } from '../../bench/practical/judge.js';
import { runOnce } from '../../bench/practical/run.js';
import { select } from '../../bench/practical/sets.js';
import { minimize } from '../../src/library/minimize.js';
import { contextOn, cube } from '../support/problems.js';
import { range, sum } from './support/stepping.js';

const seeds = (count) => range(count).map((k) => k + 1);
const squares = (x, centre = 1) => sum(x.map((v) => (v - centre) ** 2));

async function each(count, run) {
  const results = [];
  for (const seed of seeds(count)) results.push(await run(seed));
  return results;
}

test.each([
  ['bard/noise', 20],
  ['brown-dennis/noise', 50],
  ['danwood/decimals', 100],
  ['RC29', 100],
  ['HS104', 30],
  ['RC25', 300],
  ['RC12', 100],
  ['laminate', 50],
])("its median run solves %s in %i·D evaluations, and hyperde3's does not", async (name, budget) => {
  const problem = { ...select('tuning', name)[0], budget };
  const median = async (algorithm) =>
    medianRun(await each(5, async (seed) => (await runOnce(problem, algorithm, seed)).gap));
  expect(await median('auto')).toBeLessThanOrEqual(1);
  expect(await median('hyperde3')).toBeGreaterThan(1);
});

describe('noise', () => {
  const noisy = (seed, f) => {
    const { random } = contextOn(cube(1), 1000 + seed);
    return (x) => f(x) + random.normal();
  };

  test('the value has no bias, and the standard error is its size', async () => {
    const errors = await each(40, async (seed) => {
      const { x, value, standardError } = await minimize(noisy(seed, squares), {
        bounds: cube(2, 5),
        evaluations: 200,
        seed,
      });
      return [value - squares(x), standardError];
    });
    const rms = (numbers) => Math.sqrt(sum(numbers.map((v) => v * v)) / numbers.length);
    const size = rms(errors.map(([, standardError]) => standardError));
    // The luckiest of 200 draws is 2.7 too low.
    expect(Math.abs(sum(errors.map(([error]) => error)) / 40)).toBeLessThan((3 * size) / Math.sqrt(40));
    expect(rms(errors.map(([error]) => error)) / size).toBeCloseTo(1, 0);
  });

  test('more evaluations take it far below the noise', async () => {
    const { x } = await minimize(noisy(1, squares), { bounds: cube(3, 5), evaluations: 6000 });
    expect(squares(x)).toBeLessThan(0.02);
  });

  test('is found later, if the first point shows none', async () => {
    const f = noisy(1, squares);
    const result = await minimize((x) => (squares(x) < 1 ? f(x) : squares(x)), {
      bounds: cube(3, 5),
      start: [-4, -4, -4],
      evaluations: 300,
    });
    expect(result.noisy).toBe(true);
  });

  test.each([
    ['calls that fail', (f, random) => (x) => (random.uniform() < 0.2 ? Number.NaN : f(x)), {}],
    [
      'a region where the value is constant',
      (f) => (x) => (squares(x) > 9 ? 20 : f(x)),
      { start: [3, 3, 2.1] },
    ],
    ['a vast penalty at the start', (f) => (x) => (x[0] > 4 ? 1e20 : f(x)), { start: [4.5, 0, 0] }],
  ])('is not hidden by %s', async (_, hide, options) => {
    const found = await each(10, async (seed) => {
      const f = hide(noisy(seed, squares), contextOn(cube(1), seed).random);
      return (await minimize(f, { bounds: cube(3, 5), evaluations: 60, seed, ...options })).noisy;
    });
    expect(found).toEqual(new Array(10).fill(true));
  });

  test('a search among choices that the budget cuts off keeps its gains', async () => {
    const choices = [...'abcdefgh'];
    const variables = {
      r: { min: 0, max: 1 },
      ...Object.fromEntries(range(5).map((j) => [`c${j}`, { choices }])),
    };
    const cost = ({ r, ...chosen }) =>
      r + 100 * sum(Object.values(chosen).map((text) => choices.indexOf(text)));
    expect(cost((await minimize(noisy(1, cost), { variables, evaluations: 60 })).x)).toBeLessThan(2);
  });

  test('a sum in another order is none', async () => {
    let calls = 0;
    const f = (x) => (1 + squares(x)) * (1 + (calls++ % 3) * 1e-15);
    expect((await minimize(f, { bounds: cube(3, 5), evaluations: 300 })).noisy).toBeUndefined();
  });

  test.each([2, 60])('leaves the answer feasible at D = %i', async (D) => {
    const options = { bounds: cube(D, 5), equalities: (x) => [sum(x) - 3 * D], evaluations: 60 * D };
    const { x, feasible } = await minimize(noisy(1, squares), options);
    expect([feasible, Math.abs(sum(x) - 3 * D) <= 1e-4]).toEqual([true, true]);
  });
});

describe('integers and choices', () => {
  test('only the search for noise evaluates a point again', async () => {
    const seen = [];
    const f = (x) => seen.push(x.join()) && squares(x, 1.2);
    const { x } = await minimize(f, { bounds: cube(4, 3), integers: range(4), evaluations: 900 });
    expect(x).toEqual([1, 1, 1, 1]);
    // Two tests in the opening, two as the evaluations grow, and one at the end.
    expect(seen.length - new Set(seen).size).toBeLessThanOrEqual(5);
  });

  test('a box with fewer points than the budget still ends', async () => {
    const result = await minimize(squares, { bounds: cube(2, 1), integers: [0, 1], evaluations: 500 });
    expect([result.x, result.evaluations]).toEqual([[1, 1], 500]);
  });

  test('every text of a choice is tried', async () => {
    const choices = range(30).map((k) => `m${k}`);
    const variables = { a: { choices }, b: { choices }, c: { choices } };
    const f = ({ a, b, c }) => Number(a !== 'm17') + Number(b !== 'm3') + Number(c !== 'm22');
    expect((await minimize(f, { variables, evaluations: 110 })).value).toBe(0);
  });

  test('a model follows a narrow valley of integers with many values', async () => {
    const f = ([a, b, c]) => 100 * (a - b - 7) ** 2 + 100 * (b + c) ** 2 + (a + b - 607) ** 2;
    const { value } = await minimize(f, { bounds: cube(3, 1000), integers: range(3), evaluations: 100 });
    expect(value).toBe(0);
  });

  test('it exchanges two items where neither change gains alone', async () => {
    const worth = (x) => sum(x.map((v, j) => v * (j + 1)));
    const start = range(20).map((j) => Number(j < 5));
    const options = { bounds: range(20).map(() => [0, 1]), integers: range(20), start, evaluations: 200 };
    expect(
      (await minimize(worth, { ...options, constraints: (x) => sum(x) - 5, maximize: true })).value,
    ).toBe(90);
  });
});

test('each start gets a descent', async () => {
  // The deeper well is narrow, and its start is the worse one.
  const f = (x) => Math.min(squares(x, 3), 400 * squares(x, -3) - 1);
  const start = [
    [2.9, 3.1],
    [-3.1, -2.95],
  ];
  expect((await minimize(f, { bounds: cube(2, 5), start, evaluations: 300 })).value).toBeCloseTo(-1, 6);
});

test.each([
  ['a constraint that only says yes or no', squares, { constraints: (x) => Number(x.some((v) => v > -1)) }],
  ['calls that fail', (x) => (x.some((v) => v > -1) ? Number.NaN : squares(x)), {}],
])('it follows the edge of %s', async (_, f, options) => {
  const values = await each(5, async (seed) => {
    const { value, feasible } = await minimize(f, {
      bounds: cube(3, 5),
      evaluations: 1500,
      seed,
      ...options,
    });
    expect(feasible).toBe(true);
    return value;
  });
  expect(medianRun(values)).toBeCloseTo(12, 1);
});

test('it runs at D = 1,000', async () => {
  const { value } = await minimize(squares, { bounds: cube(1000, 5), evaluations: 20_000, target: 1e-8 });
  expect(value).toBeLessThanOrEqual(1e-8);
});
