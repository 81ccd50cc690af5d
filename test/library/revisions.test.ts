// Resuming from the records of an earlier release.
import { describe, expect, test } from 'vitest';
import { minimize } from '../../dist/index.js';
import { auto } from '../../src/algorithms/auto/auto.js';

const revision = auto.numerics;
const options = { bounds: Array(3).fill([-5, 5]), evaluations: 120 };
const rugged = (x) => x.reduce((sum, v) => sum + (v - 1) * (v - 1) + 3 * Math.abs(v - Math.round(v)), 0);

async function recorded(given, objective = rugged) {
  const records = [];
  const result = await minimize(objective, { ...given, onEvaluation: (record) => records.push(record) });
  return { result, records };
}

/** Points that no revision of auto would propose. */
async function earlierRecords(count, given = options, objective = rugged, of = revision - 1) {
  const { records } = await recorded(
    { ...given, algorithm: 'random', evaluations: count, seed: 9 },
    objective,
  );
  return records.map((record) => ({ ...record, revision: of }));
}

test('the result and the records name the revision of auto, and of no other algorithm', async () => {
  const { result, records } = await recorded(options);
  expect(result).toMatchObject({ algorithm: 'auto', revision });
  expect(new Set(records.map((record) => JSON.parse(JSON.stringify(record)).revision))).toEqual(
    new Set([revision]),
  );
  const named = await recorded({ ...options, algorithm: 'LSHADE' });
  expect(named.result.algorithm).toBe('lshade');
  expect([named.result, ...named.records].some((item) => 'revision' in item)).toBe(false);
});

test('records without a revision go on under hyperde3, however often they are resumed', async () => {
  const whole = await recorded({ ...options, algorithm: 'hyperde3' });
  let resume = whole.records
    .slice(0, 30)
    .map((record, k) => (k % 2 ? record : { ...record, revision: null }));
  for (const more of [40, 50, 0]) {
    const { result, records } = await recorded({ ...options, resume });
    expect([result, records.length]).toEqual([whole.result, 120 - resume.length]);
    resume = [...resume, ...records.slice(0, more)];
  }
});

test('a search that is given more evaluations pays only for those', async () => {
  const first = await recorded(options);
  const longer = { ...options, evaluations: 400 };
  const { result, records } = await recorded({ ...longer, resume: first.records });
  expect([result.evaluations, records.length]).toEqual([400, 280]);
  expect(result.value).toBeLessThanOrEqual(first.result.value);
  const again = await recorded({ ...longer, resume: [...first.records, ...records.slice(0, 80)] });
  expect([again.result, again.records.length]).toEqual([result, 200]);
});

describe('records of another revision', () => {
  const variables = {
    a: { min: 1e-3, max: 5, scale: 'log' },
    n: { min: 0, max: 9, integer: true },
    k: { choices: ['x', 'y'] },
  };
  const named = ({ a, n, k }) => -rugged([a, n, k === 'y' ? 1 : 0]);

  test.each([
    ['earlier', options, rugged, revision - 1],
    ['later', options, rugged, revision + 1],
    ['none, with auto named', { ...options, algorithm: 'auto' }, rugged, null],
    [
      'with constraints',
      { ...options, constraints: ([a]) => 2 - a, equalities: ([, b]) => b, equalityTolerance: 2 },
      rugged,
      0,
    ],
    ['with names', { variables, maximize: true, evaluations: 120 }, named, 0],
  ])('count, are not called again, and survive a second break: %s', async (_, given, objective, of) => {
    const made = await earlierRecords(50, given, objective, of);
    // With a gap, and one of them twice.
    const earlier = [...made.slice(0, 44), ...made.slice(47), made[3]].map((record) => ({
      ...record,
      revision: of ?? undefined,
    }));
    const { result, records } = await recorded({ ...given, resume: earlier }, objective);
    expect(result).toMatchObject({
      algorithm: 'auto',
      revision,
      evaluations: 120,
      reason: 'budget',
      feasible: true,
    });
    expect(records.map(({ evaluation }) => evaluation)).toEqual(Array.from({ length: 73 }, (_, k) => 48 + k));
    const sign = given.maximize ? -1 : 1;
    const feasible = earlier.filter(({ violation }) => !violation);
    expect(sign * result.value).toBeLessThan(Math.min(...feasible.map(({ value }) => sign * value)));
    expect(result.value).toBe(objective(result.x));
    const resume = [...earlier, ...records.slice(0, 31)].reverse().map((record) => JSON.stringify(record));
    const again = await recorded({ ...given, resume }, objective);
    expect([again.result, again.records.length]).toEqual([result, 42]);
  });

  test('their best point is the start', async () => {
    const needle = (x) => Math.min(1, 100 * x.reduce((sum, v) => sum + (v - 3.3) ** 2, 0));
    const resume = await earlierRecords(30, { ...options, start: [3.31, 3.28, 3.3] }, needle);
    const { value } = await minimize(needle, { ...options, evaluations: 400, resume });
    expect(value).toBeLessThan(resume[0].value / 10);
  });

  test.each([
    [{}, 120, 'budget'],
    [{ evaluations: 10 }, 120, 'budget'],
    [{ evaluations: 500, target: 1e9 }, 120, 'target'],
    [{ evaluations: 500, timeLimit: 0 }, 120, 'time'],
  ])('if nothing is left to do, their best is the result: %j', async (more, evaluations, reason) => {
    const resume = await earlierRecords(120);
    const { x, value } = resume.reduce((a, b) => (b.value < a.value ? b : a));
    const { result, records } = await recorded({ ...options, ...more, resume });
    expect(result).toMatchObject({ x, value, evaluations, reason });
    expect(records).toEqual([]);
  });

  test('a search that went through two revisions and back loses nothing', async () => {
    const first = (await recorded(options)).records.slice(0, 30);
    const later = (await earlierRecords(50, options, rugged, revision + 1)).slice(30);
    const { result, records } = await recorded({ ...options, resume: [...first, ...later] });
    expect(records).toHaveLength(70);
    const again = await recorded({ ...options, resume: [...first, ...later, ...records.slice(0, 5)] });
    expect([again.result, again.records.length]).toEqual([result, 65]);
  });

  test('starts that they did not reach are still evaluated', async () => {
    const start = [
      [1, 2, 3],
      [2, 3, 4],
      [3, 4, 5],
    ];
    const resume = (await earlierRecords(3, { ...options, start })).slice(0, 1);
    const { records } = await recorded({ ...options, start, resume });
    expect(records.slice(0, 2).map(({ x }) => x)).toEqual(start.slice(1));
  });

  test('those of other bounds are refused', async () => {
    const resume = await earlierRecords(20);
    await expect(minimize(rugged, { bounds: Array(3).fill([0, 1]), resume })).rejects.toThrow(
      /resume holds records of another problem: x of evaluation 1 must be 3 numbers inside/,
    );
  });

  test('under noise, their luckiest draw passes neither for the result nor for the target', async () => {
    const record = (x, value, k) => ({ evaluation: k + 1, x, value, seconds: 0, revision: revision - 1 });
    const draws = [
      [[0, 0, 0], -9],
      [[1, 1, 1], 1],
      [[1, 1, 1], 2],
      [[1, 1, 1], 3],
    ];
    const resume = draws.map(([x, value], k) => record(x, value, k));
    expect(await minimize(rugged, { ...options, evaluations: 4, target: 0, resume })).toMatchObject({
      x: [1, 1, 1],
      value: 2,
      noisy: true,
      standardError: Math.sqrt(1 / 3),
      reason: 'budget',
    });
  });
});
