import { expect, test } from 'vitest';
import { minimize } from '../../dist/index.js';
import { algorithmNames } from '../../src/algorithms/registry.js';

const options = { bounds: Array(2).fill([-5, 5]), stall: 37 };
const steps = ([a, b]) => Math.floor((a - 1) ** 2 + (b + 2) ** 2);

async function recorded(objective, given) {
  const records = [];
  const result = await minimize(objective, { ...given, onEvaluation: (record) => records.push(record) });
  return { result, records };
}

test.each([
  ...algorithmNames,
  (f) => {
    for (;;) f([Math.random(), -5 * Math.random()]);
  },
])('%s stops exactly so many evaluations after its last gain', async (algorithm) => {
  const { result, records } = await recorded(steps, { ...options, algorithm });
  const found = records.find(({ value }) => value === result.value).evaluation;
  expect(result).toMatchObject({ reason: 'stall', evaluations: found + 37 });
  expect(records).toHaveLength(found + 37);
});

test.each([
  {},
  { algorithm: 'lshade' },
  { constraints: ([a]) => 9 - Math.round(a) },
  { maximize: true, equalities: ([a]) => a },
])('overlapping calls, batches and resuming stall alike, and waste no call: %j', async (more) => {
  const given = { ...options, ...more };
  const { result, records } = await recorded(steps, given);
  expect(result.reason).toBe('stall');
  for (const [objective, how, calls] of [
    [async (x) => steps(x), { concurrency: 7 }, records.length],
    [(points) => points.map(steps), { batched: true }, records.length],
    [steps, { resume: records.slice(0, -20) }, 20],
    [steps, { resume: records }, 0],
  ]) {
    const other = await recorded(objective, { ...given, ...how });
    expect([other.result, other.records.length]).toEqual([result, calls]);
  }
});

test('it does not stall among the starts, and the budget comes first', async () => {
  const start = Array.from({ length: 9 }, (_, k) => [k / 2, 0]);
  const flat = (more) => minimize(() => 1, { ...options, stall: 3, ...more });
  expect(await flat({ start })).toMatchObject({ reason: 'stall', evaluations: 9 });
  expect(await flat({ evaluations: 4 })).toMatchObject({ reason: 'budget', evaluations: 4 });
  await expect(flat({ stall: 0 })).rejects.toThrow(/stall must be a whole number/);
});
