import { describe, expect, test } from 'vitest';
import { cec2022, minimize, ObjectiveError, runExperiment } from '../../dist/index.js';
import { algorithmNames } from '../../src/algorithms/registry.js';

const bounds = [
  [-5, 5],
  [-5, 5],
];
const bowl = (x) => (x[0] - 1) ** 2 + (x[1] + 2) ** 2;
const later = (value) => new Promise((resolve) => setImmediate(resolve, value));

test('it finds the minimum in exactly its budget, whatever the objective does to its argument', async () => {
  let calls = 0;
  const vandal = (x) => {
    calls++;
    return bowl(x.splice(0));
  };
  const { x, value, evaluations, reason } = await minimize(vandal, {
    bounds,
    algorithm: 'hyperde',
    evaluations: 10_000,
    seed: 1,
  });
  expect([bowl(x), evaluations, calls, reason]).toEqual([value, 10_000, 10_000, 'budget']);
  expect(value).toBeLessThan(1e-12);
});

test('asynchronous, overlapping and batched objectives, and calls side by side, give one result', async () => {
  const options = { bounds, evaluations: 700 };
  let running = 0;
  let most = 0;
  const counted = async (x) => {
    most = Math.max(most, ++running);
    await later();
    running--;
    return bowl(x);
  };
  const results = await Promise.all([
    minimize((x) => later(bowl(x)), options),
    minimize(counted, { ...options, concurrency: 4 }),
    minimize((points) => points.map(bowl), { ...options, batched: true }),
  ]);
  expect(results).toEqual(new Array(3).fill(await minimize(bowl, options)));
  expect(most).toBe(4);
});

test('it maximises over integers under constraints, and shows the objective only valid points', async () => {
  const seen = new Set();
  const profit = ([a, b]) => {
    seen.add(a);
    return 3 * a + 2 * b;
  };
  const options = {
    bounds: [
      [-0.7, 4.2],
      [0, 9],
    ],
    integers: [0],
    maximize: true,
    constraints: [([a, b]) => 2 * a + b - 9.5, ([, b]) => b - 4],
  };
  const { x, value, feasible } = await minimize(profit, options);
  expect([x[0], feasible]).toEqual([3, true]);
  expect(value).toBeCloseTo(16, 9);
  expect([...seen].sort()).toEqual([0, 1, 2, 3, 4]);
});

test('where nothing is feasible it says so, and returns the closest point with its own value', async () => {
  const { x, value, feasible, violation } = await minimize(bowl, {
    bounds,
    constraints: ([a]) => 7 - a,
    evaluations: 3000,
  });
  expect([feasible, value, violation]).toEqual([false, bowl(x), 7 - x[0]]);
  expect(violation).toBeCloseTo(2, 3);
});

test.each(algorithmNames)('%s evaluates the starting point first', async (algorithm) => {
  expect(await minimize(bowl, { bounds, algorithm, start: [1, -2], target: 0 })).toMatchObject({
    x: [1, -2],
    evaluations: 1,
    reason: 'target',
  });
});

describe('stopping', () => {
  test('at a target, without one call more', async () => {
    const values = [];
    const result = await minimize((x) => values[values.push(-bowl(x)) - 1], {
      bounds,
      maximize: true,
      target: -0.01,
    });
    expect(values.findIndex((value) => value >= -0.01)).toBe(values.length - 1);
    expect(result).toMatchObject({ value: values.at(-1), evaluations: values.length, reason: 'target' });
  });

  test('at a time limit', async () => {
    expect(await minimize(bowl, { bounds, evaluations: 1e12, timeLimit: 0.05 })).toMatchObject({
      reason: 'time',
    });
  });

  test('on a signal from a timer, though the objective never yields, with the best so far', async () => {
    const reports = [];
    const result = await minimize(bowl, {
      bounds,
      evaluations: 1e12,
      signal: AbortSignal.timeout(30),
      onProgress: (best) => reports.push(best),
    });
    expect(result).toMatchObject({ ...reports.at(-1), reason: 'aborted' });
    expect(reports.every((best, k) => k === 0 || best.value <= reports[k - 1].value)).toBe(true);
    expect(bowl(result.x)).toBe(result.value);
  });

  test('on a signal that the objective throws on', async () => {
    const controller = new AbortController();
    let calls = 0;
    const objective = (x) => {
      if (++calls === 9) controller.abort();
      controller.signal.throwIfAborted();
      return bowl(x);
    };
    expect(await minimize(objective, { bounds, signal: controller.signal })).toMatchObject({
      evaluations: 8,
      reason: 'aborted',
    });
  });

  test('when an optimiser of your own returns', async () => {
    const algorithm = {
      *search({ lower, upper }) {
        yield [lower, upper];
      },
    };
    expect(await minimize(bowl, { bounds, algorithm })).toMatchObject({
      x: [-5, -5],
      evaluations: 2,
      reason: 'finished',
    });
  });
});

test.each(
  [
    [bowl, {}, /bounds must hold \[lower, upper\]/],
    [bowl, { bounds: [-5, 5] }, /bounds\[0\] must be a pair/],
    [bowl, { bounds: [[0, Infinity]] }, /bounds\[0\]\[1\] must be a number from .* not Infinity/],
    [
      bowl,
      {
        bounds: [
          [0, 1],
          [3, 2],
        ],
      },
      /bounds\[1\] has its lower bound 3 above/,
    ],
    [bowl, { bounds: [[0.2, 0.8]], integers: [0] }, /holds no whole number/],
    [bowl, { bounds, start: [9, 0] }, /start must be 2 numbers inside/],
    [bowl, { bounds, evaluations: 0.5 }, /evaluations must be a whole number/],
    [bowl, { bounds, maximise: true }, /Did you mean "maximize"/],
    [() => {}, { bounds }, /must return a number, but returned undefined at x = \[/],
    [() => [1], { bounds, batched: true }, /must return \d+ numbers/],
    [() => Number.NaN, { bounds, evaluations: 50 }, /never finite in 50 evaluations/],
    [() => Infinity, { bounds, timeLimit: 0 }, /never finite in 1 evaluation/],
  ].map(([f, options, message]) => [message, f, options]),
)('it rejects with %s', async (message, f, options) => {
  await expect(minimize(f, options)).rejects.toThrow(message);
});

test.each([(f) => f, (f) => async (x) => f(x)])(
  "the objective's exception reaches the caller with its point",
  async (wrap) => {
    const cause = new RangeError('boom');
    let last;
    const failing = (x) => {
      last = x;
      if (x[0] > 2) throw cause;
      return -x[0];
    };
    const error = await minimize(wrap(failing), { bounds }).catch((caught) => caught);
    expect(error).toBeInstanceOf(ObjectiveError);
    expect([error.cause, error.x]).toEqual([cause, last]);
  },
);

test("minimize with a row's seed repeats that row of an experiment", async () => {
  const progress = [];
  const config = { instance: 3, problems: ['F9'], runs: 2, evaluations: 900, algorithms: ['jso'] };
  const { runs, ranking } = await runExperiment(config, { onProgress: (step) => progress.push(step) });
  const { objective, bounds: box, optimum } = cec2022('F9', { instance: 3 });
  const { x, value } = await minimize(objective, {
    bounds: box,
    algorithm: 'jso',
    evaluations: 900,
    seed: runs[1].seed,
  });
  expect(runs[1]).toMatchObject({ x, best: value, error: value - optimum });
  expect([ranking.length, progress.at(-1)]).toEqual([1, { done: 2, total: 2 }]);
});

test('the exports are these, for ever', async () => {
  expect(Object.keys(await import('../../dist/index.js')).sort()).toEqual([
    'ObjectiveError',
    'cec2022',
    'minimize',
    'runExperiment',
    'suiteProblem',
  ]);
});

test('the default is auto, and hyperde2 for a program that sets parameters and names no algorithm', async () => {
  const best = async (options) => (await minimize(bowl, { bounds, evaluations: 12, ...options })).x;
  expect(await best()).toEqual(await best({ algorithm: 'auto' }));
  expect(await best()).not.toEqual(await best({ algorithm: 'hyperde2' }));
  const params = { tabu: 0 };
  expect(await best({ params })).toEqual(await best({ algorithm: 'hyperde2', params }));
});

test('the default soon leaves a half of the box where the objective has no value', async () => {
  const objective = (x: number[]) => (x[0] < 0 ? Number.NaN : x.reduce((sum, v) => sum + (v - 1) ** 2, 0));
  for (let seed = 1; seed <= 10; seed++) {
    const { value } = await minimize(objective, { bounds: Array(4).fill([-5, 5]), evaluations: 200, seed });
    expect(value).toBeLessThan(0.1);
  }
});

test('null stands for a default, and variables may be an instance of a class', async () => {
  class Variables {
    width = { min: 0, max: 1 };
  }
  const run = (options) => minimize(({ width }) => width, { evaluations: 50, seed: 1, ...options });
  const plain = await run({ variables: { width: { min: 0, max: 1 } } });
  const other = await run({ variables: new Variables(), algorithm: null, params: null });
  expect([other.x, other.value]).toEqual([plain.x, plain.value]);
});
