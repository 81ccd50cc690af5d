// Several starting points, in every kind of problem file.

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bench, exits, folderWith } from '../support/cli.js';
import { readCsv } from '../support/problems.js';

const OCTAVE = 'bounds = [-5 5; -5 5]; objective = @(x) 10 * x(1) + x(2);';
const NAMED = "variables.a = struct('min', -5, 'max', 5); objective = @(x) 10 * x.a + 2;";

test.each([
  [
    'p.mjs',
    'export default { bounds: [[-5, 5], [-5, 5]], objective: ([a, b]) => 10 * a + b, start: [[3, 4], Float64Array.of(1, 2)] };',
  ],
  ['p.py', 'bounds = [(-5, 5)] * 2\nstart = [(3, 4), (1, 2)]\ndef objective(x): return 10 * x[0] + x[1]'],
  [
    'p.py',
    'variables = {"a": {"min": -5, "max": 5}}\nstart = [{"a": 3}, {"a": 1}]\ndef objective(x): return 10 * x["a"] + 2',
  ],
  ['p.m', `${OCTAVE} start = [3 4; 1 2];`],
  ['p.m', `${OCTAVE} start = {[3; 4], [1; 2]};`],
  ['p.m', 'bounds = [-5 5]; objective = @(x) 10 * x + 2; start = [3; 1];'],
  ['p.m', `${NAMED} start = struct('a', {3, 1});`],
])('%s: %s', async (name, source) => {
  const flags = `run --json --objective ${name} --algorithm hyperde3 --evaluations 2 --workers 1`;
  const { stdout } = await exits(0, flags.split(' '), { cwd: folderWith({ [name]: source }) });
  expect(JSON.parse(stdout).runs[0].best).toBe(12);
});

test("a config's entry takes them, also for an optimiser in Python, and a bad one is named", async () => {
  const config = (a) => `problems:
  - file: p.py
    variables: { a: { min: 0, max: 5 }, k: { choices: [1, 2] } }
    start: [{ a: 3, k: 1 }, { a: ${a}, k: 2 }]
runs: 1
evaluations: 3
algorithms: [mine.py]`;
  const cwd = folderWith({
    'p.py': 'def objective(x): return 10 * x["a"] + x["k"]',
    'mine.py': 'def optimize(f, lower, upper, budget): f(upper)',
    'good.yaml': config(1),
    'bad.yaml': config(6),
  });
  await bench(cwd, 'out', ['--config', 'good.yaml']);
  expect(readCsv(join(cwd, 'out/runs.csv'))).toMatchObject([{ best: '12', evaluations: '3' }]);
  expect((await bench(cwd, 'out', ['--config', 'bad.yaml'], 2)).stderr).toMatch(
    /bad\.yaml.*start\[1\] must give a/s,
  );
});
