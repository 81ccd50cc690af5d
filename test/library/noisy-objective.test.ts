// auto and minimize together, on an objective with noise.
import { expect, test } from 'vitest';
import { minimize } from '../../dist/index.js';
import { exits, folderWith } from '../support/cli.js';

const bounds = Array(2).fill([-5, 5]);
const hill = ([a, b]) => 10 - (a - 1) ** 2 - (b + 2) ** 2;

/** Uniform noise in [−1, 1]. */
function noisy(seed) {
  let state = 12_345 * seed;
  return (x) => {
    state = (state * 48_271) % 2_147_483_647;
    return hill(x) + state / 2 ** 30 - 1;
  };
}

test('the value estimates the mean at x, and resuming gives the same', async () => {
  const records = [];
  const options = { bounds, maximize: true, evaluations: 400 };
  const result = await minimize(noisy(1), { ...options, onEvaluation: (record) => records.push(record) });
  expect(result).toMatchObject({ noisy: true, x: records.at(-1).x, evaluations: 400 });
  expect(Math.abs(result.value - hill(result.x))).toBeLessThan(4 * result.standardError);
  expect(result.value).toBeLessThan(Math.max(...records.map(({ value }) => value)));
  const unused = () => expect.unreachable();
  expect(await minimize(unused, { ...options, resume: records })).toEqual(result);
  const earlier = records.map((record) => ({ ...record, revision: record.revision - 1 }));
  const upgraded = await minimize(unused, { ...options, resume: earlier });
  expect(upgraded).toMatchObject({ noisy: true, x: result.x });
  expect(Math.abs(upgraded.value - hill(result.x))).toBeLessThan(4 * upgraded.standardError);
});

test('once noise is found, a target that only lucky draws pass does not end the search', async () => {
  for (let seed = 1; seed <= 5; seed++) {
    const { reason, noisy: found } = await minimize(noisy(seed), {
      bounds,
      maximize: true,
      evaluations: 400,
      target: 10.7,
      seed,
    });
    expect(reason).toBe(found ? 'budget' : 'target');
  }
});

test('run is judged by the best draw, and gives the estimate beside it', async () => {
  const cwd = folderWith({
    'f.mjs':
      'let k = 0; export default { bounds: [[-5, 5]], objective: ([a]) => a * a + ((k++ * 0.618) % 1) };',
  });
  const flags = 'run --objective f.mjs --algorithm auto --evaluations 200 --workers 1 --json';
  const { stdout, stderr } = await exits(0, flags.split(' '), { cwd });
  const [{ best, estimate }] = JSON.parse(stdout).runs;
  expect(best).toBeLessThan(0.2);
  expect(Math.abs(estimate.value - estimate.x[0] ** 2 - 0.5)).toBeLessThan(3 * estimate.standardError);
  expect(stderr.replace(/\s+/g, ' ')).toMatch(/is noisy.*believes best/);
});
