import { expect, test } from 'vitest';
import { minimize } from '../../dist/index.js';
import { algorithmNames } from '../../src/algorithms/registry.js';

const bounds = Array(2).fill([-5, 5]);
const bowl = (x) => (x[0] - 1) ** 2 + (x[1] + 2) ** 2;
const line = (count) => Array.from({ length: count }, (_, k) => [4 - (8 * k) / count, 1 / (k + 3)]);

async function pointsOf(options, objective = bowl) {
  const seen = [];
  const result = await minimize((x) => objective(seen[seen.push(x) - 1]), options);
  expect(result.evaluations).toBe(seen.length);
  return seen;
}

test.each(algorithmNames)('%s evaluates all starts first, however many', async (algorithm) => {
  for (const start of [line(3), line(150)]) {
    for (const more of [{}, { equalities: ([a, b]) => a - b }]) {
      const seen = await pointsOf({ bounds, algorithm, start, evaluations: 200, ...more });
      expect(seen.slice(0, start.length)).toEqual(start);
      expect(seen).toHaveLength(200);
    }
  }
});

test.each(['de', 'lshade', 'cmaes', 'hyperde2', 'hyperde3', 'random'])(
  '%s does not pay twice for a start',
  async (algorithm) => {
    const seen = await pointsOf({ bounds, algorithm, start: line(5), evaluations: 30 });
    for (const x of line(5)) expect(seen.filter((other) => String(other) === String(x))).toHaveLength(1);
  },
);

test('an algorithm with room for one start goes on from the best, as if that were the only one', async () => {
  const options = { bounds, algorithm: 'cmaes', evaluations: 60 };
  const several = await pointsOf(
    {
      ...options,
      start: [
        [4, 4],
        [-5, 0],
        [1, -1],
      ],
    },
    (x) => (x[0] === -5 ? Number.NaN : bowl(x)),
  );
  const single = await pointsOf({ ...options, start: [1, -1] });
  expect(several.slice(2)).toEqual(single.slice(0, -2));
  expect(await pointsOf({ ...options, start: [[1, -1]] })).toEqual(single);
});

test('a population takes the starts with their values', async () => {
  const start = line(10).map(([a, b]) => [1 + a / 100, -2 + b / 100]);
  const seen = await pointsOf({
    bounds,
    algorithm: 'de',
    params: { population: 10 },
    start,
    evaluations: 40,
  });
  expect(Math.max(...seen.map(bowl))).toBeLessThan(0.1);
});

test('named points, typed arrays and optimisers of your own take several too', async () => {
  const variables = { rate: { min: 1e-5, max: 1, scale: 'log' }, kind: { choices: ['a', 'b'] } };
  const named = [
    { rate: 0.003, kind: 'b' },
    { rate: 0.07, kind: 'a' },
  ];
  expect(await pointsOf({ variables, start: named, evaluations: 2 }, ({ rate }) => rate)).toEqual(named);
  const start = line(3).map((x) => Float64Array.from(x));
  const generator = {
    *search() {
      expect([...(yield [0, 0])]).toEqual([5]);
    },
  };
  for (const algorithm of [(f) => f([0, 0]), generator])
    expect(await pointsOf({ bounds, start, algorithm })).toEqual([...line(3), [0, 0]]);
});

test.each([
  [
    {
      start: [
        [0, 0],
        [9, 0],
      ],
    },
    /start\[1\] must be 2 numbers inside the bounds, not \[9, ?0\]/,
  ],
  [{ start: [[0, 0], [0]] }, /start\[1\] must be 2 numbers/],
  [
    {
      start: [
        [0, 0],
        [0, Number.NaN],
      ],
    },
    /start\[1\]\[1\] must be a/,
  ],
  [{ start: [[0, 0], 3] }, /start\[1\] must be a point/],
  [{ start: [[0, 0], { a: 1 }] }, /start\[1\] must be 2 numbers/],
  [{ start: [0, 'a'] }, /start\[1\] must be a .*number/],
  [{ start: [] }, /start must be 2 numbers/],
  [{ start: line(5), evaluations: 4 }, /start has 5 points, but the budget is 4 evaluations/],
  [
    { bounds: undefined, variables: { a: { min: 0, max: 1 } }, start: [{ a: 0 }, { a: 2 }] },
    /start\[1\] must give a a number from 0 to 1/,
  ],
])('%j is refused', (options, message) =>
  expect(minimize(bowl, { bounds, ...options })).rejects.toThrow(message),
);
