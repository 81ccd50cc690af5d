// Results folders across a change of auto's revision.

import { spawnSync } from 'node:child_process';
import { cpSync, readdirSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { auto } from '../../src/algorithms/auto/auto.js';
import { cleanEnv, exits, folderWith, root, scratch, textOf } from '../support/cli.js';
import { calls, filesIn, simulation, tables } from '../support/simulation.js';

const [before, now] = [auto.numerics - 1, auto.numerics];
const unwrapped = (text) => text.replace(/\s+/g, ' ');
let release: string;

/** A copy of the package in which auto has the revision before. */
beforeAll(() => {
  release = scratch();
  for (const name of ['bin', 'dist', 'package.json'])
    cpSync(join(root, name), join(release, name), { recursive: true });
  symlinkSync(join(root, 'node_modules'), join(release, 'node_modules'), 'junction');
  for (const name of readdirSync(join(release, 'dist')).filter((file) => /\.c?js$/.test(file))) {
    const path = join(release, 'dist', name);
    writeFileSync(path, textOf(path).replace(/numerics: ?\w+(?=,\s*revised)/, `numerics: ${before}`));
  }
});

function earlier(status, cwd, command) {
  const result = spawnSync(process.execPath, [join(release, 'bin/hyperde.js'), ...command.split(' ')], {
    cwd,
    env: cleanEnv(),
    encoding: 'utf8',
  });
  expect(result.status, result.stderr).toBe(status);
}

async function current(status, cwd, command) {
  const { stdout, stderr } = await exits(status, command.split(' '), { cwd });
  return unwrapped(stdout + stderr);
}

test('bench, merge, report and compare keep two revisions apart, and name them', async () => {
  const config = {
    suite: 'bbob',
    instance: 1,
    dimensions: [2],
    algorithms: ['auto', 'de'],
    runs: 6,
    evaluations: 40,
  };
  const cwd = folderWith({ 'c.json': config });
  const bench = 'bench --config c.json --no-report';
  earlier(0, cwd, `${bench} --problems F3 --out old`);
  earlier(0, cwd, `${bench} --problems F3 --shard 1/2 --out first`);
  await current(0, cwd, `${bench} --problems F3 --shard 2/2 --out second`);
  expect(await current(2, cwd, 'merge first second --out whole')).toMatch(
    /foreign.*code of algorithm "auto"/,
  );
  await current(0, cwd, `${bench} --problems F4 --out other`);
  expect(await current(2, cwd, 'report old other --out both')).toContain(
    `auto is revision ${before} in old and revision ${now} in other`,
  );
  await current(0, cwd, 'report old other --label old=then --out both');
  expect(textOf(cwd, 'both/report.html')).toMatch(new RegExp(`revision ${before}.*revision ${now}`, 's'));
  cpSync(join(cwd, 'old'), join(cwd, 'new'), { recursive: true });
  expect(await current(0, cwd, `${bench} --problems F3 --out new`)).toContain(
    'Superseded by a change to the revision of auto: 6 stored runs of auto',
  );
  expect(await current(0, cwd, 'compare old new')).toContain(
    `auto is revision ${before} in the baseline and revision ${now} in the candidate`,
  );
  expect(await current(0, cwd, 'list')).toContain(`(revision ${now})`);
});

test('a lone costly run goes on from the log of an earlier revision, and a comparison starts anew', async () => {
  const cwd = folderWith({ 'f.mjs': simulation("if (n === 26 || n === 40) throw new Error('boom');") });
  const run = 'run --objective f.mjs --algorithm auto --evaluations 60 --workers 1 --out out';
  const logs = () =>
    [...tables(cwd), ...filesIn(join(cwd, 'out/evaluations/.replay'), '.jsonl')].map((path) => textOf(path));
  earlier(1, cwd, run);
  const first = logs();
  expect(await current(1, cwd, run)).toContain('of an earlier revision of auto count against the budget');
  expect(await current(0, cwd, run)).toMatch(
    new RegExp(`auto \\(revision ${now}\\) on f.*evaluations 60.*took over 25 evaluations`),
  );
  expect(calls(cwd)).toBe(62);
  const second = logs();
  expect(second).toEqual(expect.arrayContaining(first));
  const { runs } = JSON.parse((await exits(0, `${run} --runs 2 --json`.split(' '), { cwd })).stdout);
  expect(runs.map(({ revision, remark }) => [revision, remark])).toEqual(Array(2).fill([now, undefined]));
  expect(calls(cwd)).toBe(182);
  expect(logs()).toEqual(expect.arrayContaining(second));
});

test('a finished costly run is not paid for again', async () => {
  const cwd = folderWith({ 'f.mjs': simulation() });
  const run = 'run --objective f.mjs --algorithm auto --evaluations 30 --workers 1 --out out';
  earlier(0, cwd, run);
  const table = textOf(cwd, 'out/runs.csv');
  expect(await current(0, cwd, run)).toContain('took over 30 evaluations');
  expect([calls(cwd), textOf(cwd, 'out/runs.csv')]).toEqual([30, table]);
});
