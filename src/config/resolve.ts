// Checks all that a config says, before any long work, and fills in the rest.

import { InputError, within } from '../core/errors.js';
import { limits } from '../core/limits.js';
import { matchName, suggest } from '../core/names.js';
import { grouped } from '../core/numbers.js';
import { version } from '../core/package.js';
import { officialChecksum } from '../data/verify.js';
import type { Code } from '../host/code.js';
import { checkBudgetForStarts } from '../problem/starts.js';
import type { Calling } from '../problem/types.js';
import { unique } from '../results/identity.js';
import { DEFAULT_TOLERANCE } from '../stats/tolerance.js';
import { FORMAT } from '../store/manifest.js';
import { describeCode, named, withTimeout } from '../store/settings.js';
import { findSuite } from '../suites/registry.js';
import { budgetOf } from './budget.js';
import type { ConfigPlace, Experiment, ProblemSpec } from './experiment.js';
import { defaults } from './ranges.js';
import { type ResolvedAlgorithm, resolveAlgorithm } from './resolve-algorithm.js';
import { checkLabel } from './resolve-names.js';
import { type ResolvedProblem, resolveProblems } from './resolve-problems.js';
import { InstanceChoice } from './resolve-suite.js';
import type { Config } from './types.js';

async function resolveAlgorithms(
  config: Config,
  place: ConfigPlace,
  problems: ProblemSpec[],
): Promise<ResolvedAlgorithm[]> {
  const dimensions = unique(problems.map(({ dimension }) => dimension));
  const algorithms: ResolvedAlgorithm[] = [];
  for (const [i, entry] of config.algorithms.entries()) {
    const resolved = await within(`algorithms.${i}`, () =>
      resolveAlgorithm(entry, place, dimensions, config.iterations !== undefined),
    );
    for (const algorithm of resolved) {
      const { label } = algorithm.spec;
      // Labels name files, and some file systems ignore case.
      if (algorithms.some(({ spec }) => spec.label.toLowerCase() === label.toLowerCase())) {
        throw new InputError(
          `Two algorithms are labelled "${label}"; letter case does not count. Give one another label.`,
          `algorithms.${i}`,
        );
      }
      algorithms.push(algorithm);
    }
  }
  return algorithms;
}

/** The label of a whole sweep stands for its first combination. */
function referenceOf(
  given: string | undefined,
  algorithms: ResolvedAlgorithm[],
  notices: Set<string>,
): string {
  const labels = algorithms.map(({ spec }) => spec.label);
  const reference = matchName(given ?? labels[0], labels);
  if (reference) return reference;
  const first = algorithms.find(({ entry }) => entry.sweep && matchName(String(given), [entry.sweep.of]));
  if (!first)
    throw new InputError(
      `No algorithm is labelled "${given}". ${suggest(String(given), labels)}`,
      'reference',
    );
  notices.add(`${given} is a sweep, so the reference is its first combination, "${first.spec.label}".`);
  return first.spec.label;
}

const codeSetting = (checksum: string, { onError, timeout }: Calling): string =>
  onError === 'skip' && timeout !== undefined ? withTimeout(checksum, timeout) : checksum;

function problemSettings(problems: ResolvedProblem[], iterations: number | undefined): string[][] {
  return problems.flatMap(({ name, dimension, suite, instance, budget, code, custom }) => [
    [named.of('suite', name, dimension), suite],
    [code ? named.problemChecksum(name) : named.of('instance', name, dimension), String(instance)],
    ...(code && custom
      ? [
          [named.problemCode(name), codeSetting(code.version.checksum, custom.definition)],
          [named.onError(name), custom.definition.onError ?? 'fail'],
          [named.problemTimeout(name), String(custom.definition.timeout ?? Infinity)],
        ]
      : [[named.suiteCode(suite), describeCode(findSuite(suite).numerics)]]),
    [
      named.of('budget', name, dimension),
      budget === undefined ? `${iterations} iterations` : `${budget} evaluations`,
    ],
  ]);
}

/** `base` is the folder that the config's paths are relative to, `path` its file, and `data` the value of --data. */
export async function resolveExperiment(
  config: Config,
  { data, ...where }: Omit<ConfigPlace, 'notices'> & { data?: string },
): Promise<Experiment> {
  const { runs = defaults.runs, seed = defaults.seed, iterations, target } = config;
  const dimensions = config.dimensions?.toSorted((a, b) => a - b);
  if (dimensions && unique(dimensions).length < dimensions.length)
    throw new InputError('dimensions lists one dimension twice. Keep one.', 'dimensions');
  const choice = new InstanceChoice(
    config.suite ?? defaults.suite,
    config.instance ?? defaults.instance,
    data,
  );
  const place = { ...where, notices: new Set<string>() };
  const problems = (await resolveProblems(config.problems, dimensions, choice, place)).map((problem) => ({
    ...problem,
    budget: budgetOf(config, problem.dimension),
  }));
  const algorithms = await resolveAlgorithms(config, place, problems);
  const total = runs * problems.length * algorithms.length;
  if (total > limits.totalRuns) {
    throw new InputError(
      `This makes ${grouped(total)} runs, and the limit is ${grouped(limits.totalRuns)}. Split the experiment.`,
      'runs',
    );
  }
  for (const { name, custom, budget } of problems) {
    if (custom) checkBudgetForStarts(custom.definition, budget);
    if (target !== undefined && custom && custom.definition.optimum === undefined)
      choice.notices.add(
        `${name} states no optimum, so it has no error, and the target does not apply to it.`,
      );
  }
  const reference = referenceOf(config.reference, algorithms, place.notices);

  const resolved = {
    name: checkLabel(config.name ?? 'experiment', 'name'),
    suite: choice.suite.name,
    instance: unique(problems.filter(({ custom }) => !custom).map(({ instance }) => instance)).join(', '),
    problems: unique(problems.map(({ name }) => name)),
    dimensions: unique(problems.map(({ dimension }) => dimension)),
    runs,
    seed,
    evaluations: iterations === undefined ? (config.evaluations ?? defaults.evaluations) : undefined,
    iterations,
    target,
    reference,
    tolerance: config.tolerance ?? DEFAULT_TOLERANCE,
    alpha: config.alpha,
    correction: config.correction,
    curves: config.curves ?? 'median',
    rankBy: config.rankBy,
    show: config.show,
    algorithms: algorithms.map(({ entry }) => entry),
  };
  const settings = Object.fromEntries([
    ['seed', String(seed)],
    ['target', String(target ?? 'none')],
    ['shard', 'none'],
    ...algorithms.flatMap((algorithm) => Object.entries(algorithm.settings)),
    ...problemSettings(problems, iterations),
  ]);
  const code = new Map([
    ...algorithms.flatMap(({ spec, code }) =>
      code ? [[named.algorithmCode(spec.label), code] as const] : [],
    ),
    ...problems.flatMap(({ name, code }) => (code ? [[named.problemCode(name), code] as const] : [])),
  ]);
  const byName = <T>(part: (own: Code) => T): Record<string, T> | undefined =>
    code.size > 0 ? Object.fromEntries([...code].map(([name, own]) => [name, part(own)])) : undefined;
  return {
    manifest: {
      format: FORMAT,
      toolVersion: version,
      nodeVersion: process.versions.node,
      dataChecksum: choice.folder && choice.suite.data ? officialChecksum(choice.suite.data) : null,
      config: resolved,
      problems: problems.map(({ name, dimension, suite, instance, budget }) => ({
        name,
        dimension,
        suite,
        instance,
        budget,
      })),
      settings,
      code: byName(({ version }) => [structuredClone(version)]),
      programs: byName(({ program }) => program),
    },
    algorithms: algorithms.map(({ spec }) => spec),
    problems: problems.map(({ code: _, ...spec }) => spec),
    code,
    dataFolder: choice.folder,
    notices: [...choice.notices, ...place.notices],
  };
}
