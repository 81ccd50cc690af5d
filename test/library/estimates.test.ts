// What minimize makes of the estimates of a search under noise. A script stands in for auto, to fix when they come.
import { afterEach, expect, test, vi } from 'vitest';
import { auto } from '../../src/algorithms/auto/auto.js';
import { minimize } from '../../src/library/minimize.js';

afterEach(() => vi.restoreAllMocks());

/** It proposes x = 0, 1, 2, … in pairs. `estimates` has [x, score, samples] by the evaluations before it. */
function script(estimates) {
  vi.spyOn(auto, 'search').mockImplementation(function* (context) {
    for (let k = 0; ; k += 2) {
      const [x, value, samples = 5] = estimates[k] ?? [];
      if (x !== undefined) context.estimate({ x: Float64Array.of(x), value, standardError: 0.5, samples });
      yield Float64Array.of(k, k + 1);
    }
  });
}

const options = { bounds: [[0, 99]], evaluations: 20 };
const lucky = ([x]) => (x === 5 ? -100 : 50 - x);
const believed = { x: [3], value: 7, standardError: 0.5, noisy: true, feasible: true };

test('the result and the progress follow the belief, also when it gets worse', async () => {
  script({ 2: [1, 4], 8: [3, 7] });
  const reports = [];
  const result = await minimize(lucky, { ...options, onProgress: (best) => reports.push(best) });
  expect(result).toMatchObject({ ...believed, evaluations: 20, reason: 'budget' });
  expect(reports.map(({ value, evaluations }) => [evaluations, value])).toEqual([
    [1, 50],
    [2, 49],
    [2, 4],
    [8, 7],
    [20, 7],
  ]);
});

test('it has the sense and the names of the problem', async () => {
  script({ 4: [2.6, -7] });
  const variables = { n: { min: 0, max: 99, integer: true } };
  const result = await minimize(({ n }) => n, { variables, maximize: true, evaluations: 20 });
  expect(result).toMatchObject({ ...believed, x: { n: 3 } });
});

test('a time limit, a signal and an error leave the belief', async () => {
  script({ 4: [3, 7] });
  const until = (end) => (x) => (x[0] === 9 ? end() : lucky(x));
  const never = () => new Promise(() => {});
  const controller = new AbortController();
  const abort = () => controller.abort() ?? 0;
  expect(await minimize(until(never), { ...options, timeLimit: 0.3 })).toMatchObject({
    ...believed,
    reason: 'time',
  });
  expect(await minimize(until(abort), { ...options, signal: controller.signal })).toMatchObject({
    ...believed,
    reason: 'aborted',
  });
  const error = await minimize(
    until(() => 'text'),
    options,
  ).catch((caught) => caught);
  expect(error.best).toMatchObject({ ...believed, evaluations: 9 });
});

test('only an estimate that is clearly good enough reaches the target, and then no call follows', async () => {
  script({ 2: [1, 40], 6: [5, -100, 1], 8: [2, 9.5], 10: [2, 7, 2], 12: [3, 7] });
  const objective = vi.fn(lucky);
  expect(await minimize(objective, { ...options, target: 10 })).toMatchObject({
    ...believed,
    evaluations: 12,
    reason: 'target',
  });
  expect(objective).toHaveBeenCalledTimes(12);
});

test('stall goes by the estimate, whatever the draws do', async () => {
  script({ 6: [1, 9], 10: [2, 6], 12: [3, 7] });
  expect(await minimize(lucky, { ...options, stall: 5 })).toMatchObject({
    ...believed,
    evaluations: 15,
    reason: 'stall',
  });
});
