import { grouped } from '../core/numbers.js';
import { hasShifts } from '../suites/entries.js';
import { knownSuite } from '../suites/registry.js';
import type { CellId, Manifest, ProblemRecord, Run, RunId, Task } from './types.js';

export const problemKey = ({ problem, dimension }: Pick<CellId, 'problem' | 'dimension'>): string =>
  `${dimension ?? ''}\n${problem}`;
export const cellKey = (id: CellId): string => `${problemKey(id)}\n${id.algorithm}`;
export const runKey = (id: RunId): string => `${cellKey(id)}\n${id.run}`;

export const atDimension = (dimension?: number): string =>
  dimension === undefined ? '' : ` at D = ${dimension}`;
export const describeCell = (id: CellId): string =>
  `${id.algorithm} on ${id.problem}${atDimension(id.dimension)}`;
export const describeRun = (id: RunId): string => `run ${id.run} of ${describeCell(id)}`;

/** The suite of users' own problems. */
export const CUSTOM = 'custom';

export function describeInstance({ suite, instance }: Pick<Run, 'suite' | 'instance'>): string {
  if (suite === CUSTOM) return `custom problem ${instance ?? ''}`.trim();
  const known = knownSuite(suite);
  if (known && !known.data) {
    if (!known.numbered) return known.name;
    if (hasShifts(known) && instance !== undefined)
      return `${suite}, ${instance === 'official' ? 'unshifted' : `shifted instance ${instance}`}`;
    if (instance === 'official') return `${suite}, official instances`;
    if (instance !== undefined) return `${suite}, instance ${instance}`;
  }
  const which =
    instance === undefined
      ? 'instance not stated'
      : instance === 'official'
        ? 'official instance'
        : `generated instance ${instance}`;
  return suite === undefined ? which : `${suite}, ${which}`;
}

/** The first few of a list, and how many more there are. */
export function some<T>(items: T[], describe: (item: T) => string, most = 3): string {
  const more = items.length > most ? `; and ${grouped(items.length - most)} more` : '';
  return items.slice(0, most).map(describe).join('; ') + more;
}

export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  let last: K | undefined;
  let group: T[] | undefined;
  const list = Array.isArray(items) ? (items as T[]) : [...items];
  for (let i = 0; i < list.length; i++) {
    const item = list[i];
    const key = keyOf(item);
    // Most runs belong with the one before them.
    if (key !== last || !group) group = groups.get(key);
    last = key;
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The different values of a key. It makes no list of them all, which counts on a million rows. */
export function distinct<T, K>(items: T[], keyOf: (item: T) => K): K[] {
  const keys = new Set<K>();
  let last: K | undefined;
  for (let i = 0; i < items.length; i++) {
    const key = keyOf(items[i]);
    if (key !== last || keys.size === 0) keys.add(key);
    last = key;
  }
  return [...keys];
}

export const unique = <T>(items: Iterable<T>): T[] => [...new Set(items)];

/** 1, 2, 3, 5 as "1–3, 5". */
export function spans(numbers: number[]): string {
  const sorted = unique(numbers).sort((a, b) => a - b);
  const starts = sorted.filter((number, k) => sorted[k - 1] !== number - 1);
  const ends = sorted.filter((number, k) => sorted[k + 1] !== number + 1);
  return starts.map((start, k) => (start === ends[k] ? start : `${start}–${ends[k]}`)).join(', ');
}

/** F1, F2, F3, F5 as "F1–F3, F5". */
export const entryNames = (entries: { number: number }[]): string =>
  spans(entries.map(({ number }) => number)).replace(/\d+/g, 'F$&');

/** Of runs on one suite. */
export function describeInstances(runs: Run[]): string {
  const numbers = knownSuite(runs[0].suite)?.series
    ? unique(runs.flatMap((run) => Number(run.instance) || []))
    : [];
  return numbers.length > 1 ? `${runs[0].suite}, instances ${spans(numbers)}` : describeInstance(runs[0]);
}

/**
 * The suite under which each run is reported. Users' own problems, and those of no stated suite, go with the others
 * while these are of one suite. Beside several they stand alone.
 */
export function suiteFinder(...lists: CellId[][]): { several: boolean; of(id: CellId): string | undefined } {
  const stated = unique(lists.flatMap((list) => distinct(list, ({ suite }) => suite)));
  const named = stated.filter((suite) => suite !== undefined && suite !== CUSTOM);
  const several = named.length > 1;
  return { several, of: ({ suite }) => (several ? (suite ?? CUSTOM) : named[0]) };
}

type Plan = Pick<Manifest, 'problems' | 'shard'> & {
  config: Pick<Manifest['config'], 'algorithms' | 'runs'>;
};

/** An experiment's runs in the order of runs.csv. A shard takes every n-th, and so an even share of every cell. */
export function plannedRuns({ problems, config, shard }: Plan): Task[] {
  const runs = problems.flatMap(({ name, dimension }: ProblemRecord) =>
    config.algorithms.flatMap(({ label }) =>
      Array.from({ length: config.runs }, (_, i) => ({
        problem: name,
        dimension,
        algorithm: label,
        run: i + 1,
      })),
    ),
  );
  return shard ? runs.filter((_, i) => i % shard.count === shard.index - 1) : runs;
}

/** One run is a search for an answer, and compares nothing. */
export const isLoneRun = ({ problems, config }: Plan): boolean =>
  problems.length * config.algorithms.length * config.runs === 1;

/** By the label of each algorithm that has revisions. */
export const revisionsOf = ({ config }: Manifest): Map<string, number> =>
  new Map(
    config.algorithms.flatMap(({ label, revision }) => (revision === undefined ? [] : [[label, revision]])),
  );

export const toolVersionsOf = ({ earlierVersions = [], toolVersion }: Manifest): string[] => [
  ...earlierVersions,
  toolVersion,
];
