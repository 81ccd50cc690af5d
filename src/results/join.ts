// Joins the results of several sources, and refuses what must not be ranked together.
import { InputError } from '../core/errors.js';
import { findEntry, fixedAmongScalable, ownDimension } from '../suites/entries.js';
import { knownSuite } from '../suites/registry.js';
import {
  atDimension,
  describeInstance,
  describeRun,
  distinct,
  entryNames,
  groupBy,
  revisionsOf,
  runKey,
  suiteFinder,
  unique,
} from './identity.js';
import { completeErrors } from './optima.js';
import { quoted } from './quoted.js';
import type { ResultSet, Run, RunId, Source } from './types.js';

/** The rows of each problem at each dimension. */
const byProblem = <T extends RunId>(rows: T[]): T[][] =>
  [...groupBy(rows, (row) => row.dimension).values()].flatMap((own) => [
    ...groupBy(own, (row) => row.problem).values(),
  ]);

/** A title such as "D = 30" is not meant for the classic F14–F23. */
function restoreOwnDimensions({ path, runs, notes }: Source): void {
  for (const [name, own] of groupBy(runs, (run) => run.suite)) {
    const fixed = fixedAmongScalable(knownSuite(name));
    const problems = groupBy(fixed.length > 0 ? own : [], (run) => run.problem);
    const moved = fixed.filter((entry) => {
      const rows = problems.get(entry.name) ?? [];
      const stated = distinct(rows, (row) => row.dimension);
      if (stated.length > 1)
        throw new InputError(
          `${path} has ${entry.name} at D = ${stated.join(' and ')}, and in ${name} it exists only at D = ${ownDimension(entry)}. Keep one of them, or name another suite with --suite.`,
        );
      for (const row of rows) row.dimension = ownDimension(entry);
      return stated[0] !== undefined && stated[0] !== ownDimension(entry);
    });
    if (moved.length > 0)
      notes.push(`In ${path}, ${entryNames(moved)} were taken to be at their own dimensions.`);
  }
}

/** A table without dimensions takes that of the others of its suite, if they have only one. */
export function alignDimensions(sources: Source[]): void {
  for (const source of sources) restoreOwnDimensions(source);
  const lacks = ({ dimension }: RunId): boolean => dimension === undefined;
  if (!sources.some(({ runs, failures }) => runs.some(lacks) || failures.some(lacks))) return;
  const suites = suiteFinder(...sources.map(({ runs }) => runs));
  const dimensions = new Map<string | undefined, Set<number>>();
  for (const [suite, own] of sources.flatMap(({ runs }) => [...groupBy(runs, suites.of)])) {
    const fixed = new Set(fixedAmongScalable(knownSuite(suite)).map(({ name }) => name));
    for (const dimension of distinct(own, (run) => (fixed.has(run.problem) ? undefined : run.dimension)))
      if (dimension !== undefined) dimensions.set(suite, (dimensions.get(suite) ?? new Set()).add(dimension));
  }
  for (const { path, runs, failures, notes } of sources) {
    const lacking = groupBy((runs as RunId[]).concat(failures).filter(lacks), (row) => row.suite);
    for (const rows of [...lacking.values()].flatMap(byProblem)) {
      const suite = knownSuite(suites.of(rows[0]));
      const entry = suite && findEntry(suite, rows[0].problem);
      const own = entry && ownDimension(entry);
      const known = own ? [own] : [...(dimensions.get(suites.of(rows[0])) ?? [])];
      if (known.length > 1) {
        throw new InputError(
          `${path} has no column "dimension", and the other results have D = ${known.join(' and ')}. Add the column, or --dimension.`,
        );
      }
      for (const row of rows) row.dimension = known[0];
      if (!own && known.length > 0)
        notes.push(`${path} states no dimension and was taken to be at D = ${known[0]}.`);
    }
  }
}

/** Gives the runs that state no budget that of their source's title. Their dimensions must be settled. */
export function applyBudgets(sources: Source[]): void {
  for (const { budget, runs } of sources) {
    if (!budget) continue;
    for (const run of runs) {
      const factor = budget.perDimension ? run.dimension : 1;
      if (factor) run.budget ??= budget.evaluations * factor;
    }
  }
}

/** Each source has checked itself. */
function refuseDoubles(sources: Source[]): void {
  if (sources.length === 1) return;
  const suites = suiteFinder(...sources.map(({ runs }) => runs));
  const paths = new Map<string, string>();
  for (const { path, runs } of sources) {
    for (const run of runs) {
      const key = `${suites.of(run)}\n${runKey(run)}`;
      const earlier = paths.get(key);
      if (earlier) {
        throw new InputError(
          `${describeRun(run)} is doubled: it is in ${earlier} and in ${path}. Leave one out, or give one another label: add --label ${quoted(`${path}=NAME`)}`,
        );
      }
      paths.set(key, path);
    }
  }
}

/** Two revisions are two algorithms, even on different problems. */
function refuseMixedRevisions(sources: Source[]): void {
  const seen = new Map<string, { revision: number; path: string }>();
  for (const { path, manifests } of sources) {
    for (const [label, revision] of manifests.flatMap((manifest) => [...revisionsOf(manifest)])) {
      const first = seen.get(label) ?? { revision, path };
      seen.set(label, first);
      if (first.revision === revision) continue;
      throw new InputError(
        `${label} is revision ${first.revision} in ${first.path} and revision ${revision} in ${path}. Compute one again, or give one another label: add --label ${quoted(`${path}=NAME`)}`,
      );
    }
  }
}

/** Runs on different functions must not be ranked together. */
function refuseMixedProblem(group: Run[]): void {
  const where = `${group[0].problem}${atDimension(group[0].dimension)}`;
  const series = distinct(group, (run) => run.suite)
    .map(knownSuite)
    .find(Boolean)?.series;
  for (const field of series ? (['suite'] as const) : (['suite', 'instance'] as const)) {
    const first = group.find((run) => run[field] !== undefined);
    const other = first && group.find((run) => run[field] !== undefined && run[field] !== first[field]);
    if (first && other) {
      throw new InputError(
        `On ${where}, ${first.algorithm} ran on ${describeInstance(first)} and ${other.algorithm} on ` +
          `${describeInstance(other)}. These are different functions: report them apart.`,
      );
    }
  }
  if (group.some((run) => run.maximize !== group[0].maximize)) {
    throw new InputError(`Some rows maximise ${where} and others minimise it. Give all the same "sense".`);
  }
}

function concatenate(sets: ResultSet[]): ResultSet {
  const all = <T>(part: (set: ResultSet) => T[]): T[] => ([] as T[]).concat(...sets.map(part));
  return {
    runs: all((set) => set.runs),
    failures: all((set) => set.failures),
    missing: all((set) => set.missing),
    manifests: all((set) => set.manifests),
    notes: all((set) => set.notes),
  };
}

/** Sources that must not share a run. */
export function gather(sources: Source[]): ResultSet {
  refuseMixedRevisions(sources);
  refuseDoubles(sources);
  return concatenate(sources);
}

/** Gives each problem one F* and one sense. */
export function joinResults(...sets: ResultSet[]): ResultSet {
  const { runs, failures, missing, manifests, notes } = concatenate(sets);
  const suites = suiteFinder(runs, failures);
  const keyOf = (id: RunId): string => `${suites.of(id)}\n${runKey(id)}`;
  const done = new Set(failures.length + missing.length > 0 ? runs.map(keyOf) : []);
  for (const own of groupBy(runs, suites.of).values()) {
    const problems = byProblem(own);
    for (const group of problems) refuseMixedProblem(group);
    completeErrors(problems, notes);
  }
  return {
    runs,
    failures: failures.filter((id) => !done.has(keyOf(id))),
    missing: missing.filter((id) => !done.has(keyOf(id))),
    manifests,
    notes: unique(notes),
  };
}
