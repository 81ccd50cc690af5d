// Evaluates the problems for peers.py. Arguments: the set, and the filter.
// It prints the problems as a line of JSON. After that, requests and answers are arrays of doubles.
import { readSync, writeSync } from 'node:fs';
import { gapOf } from './judge.js';
import { observed } from './observed.js';
import { select } from './sets.js';
import { fingerprintOf } from './stored-peers.js';

/** A request is one of these, and then the problem's index and the seed, or a point. */
const BEGIN = 0;
const EVALUATE = 1;

const problems = select(process.argv[2], process.argv[3]);
const listed = problems.map((problem) => {
  const { name, kind, bounds, integers = [], start = null, best, budget } = problem;
  const corner = bounds.map(([lower]) => lower);
  return {
    name,
    kind,
    bounds,
    integers,
    start,
    best,
    evaluations: budget * bounds.length,
    constraints: problem.constraints?.(corner).length ?? 0,
    equalities: problem.equalities?.(corner).length ?? 0,
    fingerprint: fingerprintOf(problem),
  };
});
writeSync(1, `${JSON.stringify(listed)}\n`);

let problem = problems[0];
let objective = problem.objective;

function answer([request, ...x]: Float64Array): number[] {
  if (request === BEGIN) {
    problem = problems[x[0]];
    objective = observed(problem, x[1]);
    return [0];
  }
  if (request !== EVALUATE) return [gapOf(problem, x)];
  return [objective(x), ...(problem.constraints?.(x) ?? []), ...(problem.equalities?.(x) ?? [])];
}

// A pipe delivers a write of this size whole.
const buffer = new Float64Array(512);
for (let size = readSync(0, buffer); size > 0; size = readSync(0, buffer))
  writeSync(1, Float64Array.from(answer(buffer.subarray(0, size / 8))));
