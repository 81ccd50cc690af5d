// run and bench on an objective that is costly, fails or hangs.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { bench, exits, folderWith, root, start, textOf, until } from '../support/cli.js';
import { readCsv } from '../support/problems.js';
import { args, calls, HOLD, json, simulation, tables } from '../support/simulation.js';

test('a failure keeps its best point and its log, unless the code changes or --fresh is given', async () => {
  const source = simulation("if (n % 100 === 30) throw new Error('boom');");
  const cwd = folderWith({ 'f.mjs': source });
  const flags = '--out out --workers 1';
  const [failure] = (await json(cwd, flags, 1)).failures;
  expect(failure.message).toMatch(/threw at a = .*boom\nThe best of 29 evaluations until then/);
  expect(failure.best.value).toBe(failure.best.x.a * failure.best.x.a + failure.best.x.kind.length);
  writeFileSync(join(cwd, 'f.mjs'), source.replace('return a', 'return 100 + a'));
  const edited = await exits(0, args(flags), { cwd });
  expect([edited.stdout, edited.stderr]).toEqual([
    expect.stringMatching(/best +10\d/),
    expect.stringMatching(/Starting 1 run again/),
  ]);
  expect(calls(cwd)).toBe(90);
  writeFileSync(join(cwd, 'f.mjs'), source);
  await json(cwd, `${flags} --on-error skip --timeout 50`);
  expect(calls(cwd)).toBe(121);
  writeFileSync(join(cwd, 'calls'), '.'.repeat(30));
  await json(cwd, `${flags} --fresh`);
  expect(calls(cwd)).toBe(90);
});

test('skip survives a throw, an exit, a kill and an endless loop, and a longer timeout tries the late call again', async () => {
  const faults = `if (n === 3) throw new Error('boom'); if (n === 5) process.exit(1);
    if (n === 7) process.kill(process.pid, 'SIGKILL'); while (n === 60);`;
  const cwd = folderWith({ 'f.mjs': simulation(faults, "onError: 'skip'") });
  expect((await json(cwd, '--out out --workers 1 --timeout 1')).runs).toMatchObject([
    { evaluations: 60, skipped: 4, firstError: expect.stringMatching(/boom/) },
  ]);
  expect(textOf(tables(cwd)[0])).toMatch(/boom.*status 1.*SIGKILL.*within 1 s/s);
  expect((await exits(0, args('--out out --workers 1 --timeout 9'), { cwd })).stdout).toMatch(
    /skipped +3 of them failed/,
  );
  expect(calls(cwd)).toBe(61);
});

test('if all early calls fail the run stops, and the same command tries them again', async () => {
  const cwd = folderWith({
    'f.mjs': simulation("if (n <= 25) throw new Error('no licence');", "onError: 'skip'"),
  });
  expect((await json(cwd, '--out out --workers 1', 1)).failures).toMatchObject([
    { kind: 'all-failed', message: expect.stringMatching(/first 25 calls.*no licence/) },
  ]);
  expect((await json(cwd, '--out out --workers 1')).runs[0].skipped).toBeUndefined();
});

test('a long run without --out says how to keep its work, and shows how far it is', async () => {
  const cwd = folderWith({ 'f.mjs': simulation() });
  const { child, done } = start(['run', '--objective', 'f.mjs', '--workers', '1'], { cwd });
  let said = '';
  child.stderr.on('data', (text) => {
    said += text;
  });
  await until(() => /\d+ of 40,000 evaluations, best \S+, .* left/.test(said));
  child.kill('SIGINT');
  await done;
  expect(said).toMatch(/--algorithm auto is usually better.*With --out DIR/s);
});

test('concurrency and start work in a module; a cheap objective leaves no log; bench names the descents', async () => {
  const cwd = folderWith({
    'overlap.mjs': `let running = 0, most = 0;
      export default { bounds: [[0, 1]], concurrency: 5, maximize: true,
        async objective() { most = Math.max(most, ++running); await new Promise(setImmediate); running--; return most; } };`,
    'started.mjs':
      'export default { bounds: [[0, 1]], start: [0.123], objective: ([a]) => Number(a !== 0.123), equalities: () => 0 };',
    'c.json': {
      problems: ['./overlap.mjs', './started.mjs'],
      runs: 1,
      evaluations: 5000,
      algorithms: ['de'],
    },
  });
  expect((await bench(cwd, 'out', ['--workers', '2'])).stderr).toMatch(
    /equalities of started, local descents/,
  );
  expect(readCsv(join(cwd, 'out/runs.csv')).map(({ best }) => best)).toEqual(['5', '0']);
  expect(tables(cwd).filter((path) => path.includes('started-de'))).toEqual([]);
});

test('a config gives a command its variables and equalities, and an edit to them is another problem', async () => {
  const config = (max) => `problems:
  - command: [node, f.cjs]
    variables: { a: { min: 0, max: ${max} }, k: { choices: [1, 2.0] } }
    start: { a: 1, k: 2 }
    equalities: 1
    onError: skip
runs: 1
evaluations: 150
algorithms: [de]`;
  const cwd = folderWith({
    'f.cjs': `require('node:readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const [a, k] = line.split(' ').map(Number); console.log(a, -1, a * k - 3); });`,
  });
  const bestOf = async (max) => {
    writeFileSync(join(cwd, 'c.yaml'), config(max));
    await bench(cwd, 'out', ['--config', 'c.yaml', '--workers', '1']);
    return readCsv(join(cwd, 'out/runs.csv'))[0];
  };
  expect(Number((await bestOf(4)).best)).toBeCloseTo(1.5, 3);
  expect(Number((await bestOf(1)).violation)).toBeCloseTo(1, 3);
});

const solver = (call, keys = '') => `import { execSync } from 'node:child_process';
  let n = 0;
  export default { bounds: [[0, 1]], ${keys} objective([a]) { n++; ${call}; return a; } };`;

test("Ctrl-C ends the objective's program too, and the penalty for that is not logged", async () => {
  const cwd = folderWith({
    'f.mjs':
      solver(`try { execSync(n === 3 ? 'test -e waits || { touch waits; exec sleep 60; }' : 'sleep 0.02'); }
      catch { return -999; }`),
  });
  const flags = '--out out --workers 1 --evaluations 5';
  const { child, done } = start(args(flags), { cwd, detached: true });
  await until(() => existsSync(join(cwd, 'waits')));
  process.kill(-child.pid, 'SIGINT');
  expect(await done).toMatchObject({ status: 130, stdout: expect.stringMatching(/best +0\./) });
  expect((await json(cwd, flags)).runs[0].best).toBeGreaterThan(0);
});

test('a timeout ends the program that the objective waits for', async () => {
  const cwd = folderWith({ 'f.mjs': solver("if (n === 3) execSync('sleep 20; touch outlived')") });
  expect((await json(cwd, '--workers 1 --timeout 1', 1)).failures).toMatchObject([
    { kind: 'timeout', message: expect.not.stringMatching(/flush/), best: { evaluations: 2 } },
  ]);
  expect(existsSync(join(cwd, 'outlived'))).toBe(false);
});

const overlapping = (fault) => `let running = 0, most = 0;
  export default { bounds: [[0, 1]], start: [0.5], concurrency: 4, onError: 'skip', timeout: 1, maximize: true,
    async objective([a]) {
      const nap = () => new Promise((resolve) => setTimeout(resolve, 50));
      if (a === 0.5) { ${fault} }
      most = Math.max(most, ++running); await nap(); running--; return most;
    } };`;

test.each([
  ['await new Promise(() => {});', 1, /within 1 s/],
  ['for (;;);', 1, /within 1 s/],
  ['process.exit(3);', 1, /status 3/],
  ['await nap(); process.exit(3);', 4, /status 3.*beside \d other call/],
  ['await nap(); for (;;);', 8, /within 1 s/],
])('calls overlap in one module, and skip survives %s', async (fault, most, error) => {
  const [run] = (await json(folderWith({ 'f.mjs': overlapping(fault) }), '--evaluations 30')).runs;
  expect(run).toMatchObject({ evaluations: 30, best: 4, firstError: expect.stringMatching(error) });
  expect(run.skipped).toBeLessThanOrEqual(most);
});

test('with concurrency, the time of a synchronous call starts when it does', async () => {
  const cwd = folderWith({
    'f.mjs': simulation('wait(150);', "concurrency: 12, onError: 'skip', timeout: 1"),
  });
  expect((await json(cwd, '--evaluations 12')).runs[0].skipped).toBeUndefined();
});

test('off a terminal a long bench prints lines, and Ctrl-C the best point, also of the stored runs', async () => {
  const cwd = folderWith({
    'f.mjs': simulation(`${HOLD.replace('=== 30', '> 60')} if (n === 1) return -1;`),
    'c.json': { problems: ['./f.mjs'], runs: 1, evaluations: 60, algorithms: ['de'] },
  });
  await bench(cwd, 'out');
  writeFileSync(join(cwd, 'hold'), '');
  const { child, done } = start('bench --config c.json --out out --runs 2'.split(' '), { cwd });
  let said = '';
  child.stderr.on('data', (text) => {
    said += text;
  });
  await until(() => /0%: 0 of 1 run/.test(said));
  child.kill('SIGINT');
  expect((await done).stdout).toMatch(/de on f, run 1\)\n\nbest +-1\npoint +a = .*\n +kind = /);
});

test('a module that is rewritten during the run stops the log with a notice, and --files leaves it out', async () => {
  const cwd = folderWith({
    'job.py': '',
    'f.py': `import os, time, job
bounds = [(0, 1)]
def objective(x):
    with open("calls", "a") as calls: calls.write(".")
    with open("job.py", "w") as text: text.write("# %s" % x)
    time.sleep(0.003)
    assert os.path.getsize("calls") != 10
    return x[0]
`,
  });
  const run = (status, more = '') =>
    exits(status, args(`--objective f.py --out out --workers 1 ${more}`), { cwd });
  await run(1);
  expect((await run(0)).stderr).toMatch(
    /Starting 1 run again.*change to job\.py.*job\.py has changed.*--files/s,
  );
  writeFileSync(join(cwd, 'calls'), '');
  await run(1, '--files !job.py');
  expect((await run(0, '--files !job.py')).stderr).toMatch(/Going on from/);
  expect(calls(cwd)).toBe(10 + 60 - 9);
});

test('the report and designs.csv name the variables, also beside choices', async () => {
  const cwd = folderWith({
    'f.mjs': simulation(),
    'c.json': { problems: ['./f.mjs'], runs: 2, evaluations: 20, algorithms: ['de', 'random'] },
  });
  await exits(0, 'bench --config c.json --out out'.split(' '), { cwd });
  expect(readCsv(join(cwd, 'out/designs.csv'))[0].x).toMatch(/^a = \S+, kind = (=x|y,z)$/);
  expect(textOf(cwd, 'out/report.html')).toMatch(/Best feasible designs of f.*>a<.*>kind<.*>(=x|y,z)</s);
});

test("eval takes a problem's points in order, or by name as a failure's message has them", async () => {
  const input =
    '5 6.366197723675814 0.01 1 steel\nmetal = steel, radius = 2, height = 25, wall = 0.01, ribs = 0\n';
  const flags = ['eval', '--objective', join(root, 'examples/can.mjs')];
  expect(await exits(1, [...flags, '--constraints'], { input })).toMatchObject({
    stdout: expect.stringMatching(
      /^point +radius = 5, .*metal = steel\nvalue +2\.6495\d+\ng1 +-0\.011\d+\nh1 .*\nfeasible +yes\n/,
    ),
    stderr: expect.stringMatching(/line 2: A constraint threw at radius = 2.*too slender/),
  });
  expect((await exits(2, flags, { input: '5 6 0.01 1.5 steel' })).stderr).toMatch(
    /line 1: .*ribs a whole number/,
  );
  const cwd = folderWith({
    'f.py': 'bounds = [(0, 9)] * 2\ndef objective(x):\n    print("noise")\n    return x[0] * x[1]\n',
  });
  expect((await exits(0, ['eval', '--objective', 'f.py'], { cwd, input: '2 3\nx = [4, 5]' })).stdout).toBe(
    '6\n20\n',
  );
});
