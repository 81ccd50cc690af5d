import { resolve } from 'node:path';
import type { Experiment } from '../config/experiment.js';
import { ranges } from '../config/ranges.js';
import type { Config } from '../config/types.js';
import { InputError } from '../core/errors.js';
import { checkKeys } from '../core/names.js';
import { numberIn, rangeComplaint } from '../core/numbers.js';
import { usableCores } from '../execution/cores.js';
import type { Choice, Point } from '../problem/types.js';

export interface ExperimentOptions {
  /** Store the runs and the CSV tables in this folder, and go on from what it holds. */
  out?: string;
  /** Compute the runs again, whatever `out` holds. The old ones stay in its journal. */
  fresh?: boolean;
  /** By default all cores. */
  workers?: number;
  /** The folder of the official data, if it is not in the usual places. */
  data?: string;
  /** Rejects the promise. What is stored stays. */
  signal?: AbortSignal;
  onProgress?(progress: { done: number; total: number }): void;
}

export interface ExperimentResult {
  /** The rows of runs.csv, each with its best point. */
  runs: {
    suite?: string;
    instance?: string;
    problem: string;
    dimension?: number;
    algorithm: string;
    /** Of "auto". */
    revision?: number;
    run: number;
    seed?: number;
    budget?: number;
    evaluations?: number;
    best?: number;
    error?: number;
    relativeError?: number;
    violation?: number;
    /** Under `outside: clip`, the points that were moved into the box. */
    clipped?: number;
    /** Under `onError: skip`, the evaluations that failed, and the message of the first. */
    skipped?: number;
    firstError?: string;
    /** A list; or an object, if the problem has `variables`. */
    x?: number[] & Record<string, Choice>;
  }[];
  failures: {
    problem: string;
    dimension?: number;
    algorithm: string;
    run: number;
    kind: string;
    message: string;
    /** On a problem of your own, the best point until then. */
    best?: { x: Point; value: number; violation?: number; evaluations: number };
  }[];
  /** The rows of ranking.csv: per dimension, best first. */
  ranking: {
    dimension?: number;
    algorithm: string;
    relativeError?: number;
    friedmanRank?: number;
    cecScore?: number;
  }[];
  /** What the command line would print as notices and notes, such as which instance "auto" chose. */
  notes: string[];
}

async function load(config: Config | string, data: string | undefined): Promise<Experiment> {
  if (typeof config === 'string') return (await import('../config/load.js')).loadExperiment(config, { data });
  const [{ parseConfig }, { resolveExperiment }] = await Promise.all([
    import('../config/schema.js'),
    import('../config/resolve.js'),
  ]);
  return resolveExperiment(parseConfig(config), { base: resolve(), data });
}

/** Runs what `hyperde bench` would. `config` is a config, or the path of one. */
export async function runExperiment(
  config: Config | string,
  options: ExperimentOptions = {},
): Promise<ExperimentResult> {
  checkKeys(options, ['out', 'fresh', 'workers', 'data', 'signal', 'onProgress']);
  const { out, fresh, workers = usableCores(), data, signal, onProgress } = options;
  if (numberIn(workers, ranges.workers) !== workers)
    throw new InputError(`workers ${rangeComplaint(workers, ranges.workers)}.`, 'workers');
  const [experiment, { executeInMemory, executeInto }, { Store }, { analyse }, { writeReport }] =
    await Promise.all([
      load(config, data),
      import('../execution/execute.js'),
      import('../store/store.js'),
      import('../analysis/analyse.js'),
      import('../report/write.js'),
    ]);
  let total = 0;
  let done = 0;
  const observer = {
    start(tasks: unknown[]): void {
      total = tasks.length;
    },
    finished: (): void => onProgress?.({ done: ++done, total }),
  };
  const notices = [...experiment.notices];
  const execution = { workers, signal, observer, notify: (more: string[]) => notices.push(...more) };
  const { results, sections, notes } =
    out === undefined
      ? analyse(await executeInMemory(experiment, execution))
      : await Store.with(
          out,
          experiment.manifest,
          async (store) => {
            const analysis = analyse(await executeInto(store, experiment, execution));
            notices.push(...(await writeReport(analysis, store.output, ['csv'])));
            return analysis;
          },
          { fresh: Boolean(fresh) },
        );
  return {
    runs: results.runs.map(
      ({
        details,
        seconds: _s,
        solvedAt: _a,
        remark: _r,
        maximize: _m,
        fingerprint: _f,
        symptoms: _y,
        inherited: _i,
        skipped,
        ...row
      }) => {
        const { x, variables } = details?.() ?? {};
        return {
          ...row,
          ...(skipped && { skipped: skipped.count, firstError: skipped.first }),
          x: (variables ?? x) as ExperimentResult['runs'][number]['x'],
        };
      },
    ),
    failures: results.failures,
    ranking: sections.flatMap(({ grid: { dimension }, ranking }) =>
      ranking.standings.map(({ algorithm, relativeError, friedmanRank, cecScore }) => ({
        dimension,
        algorithm,
        relativeError,
        friedmanRank,
        cecScore,
      })),
    ),
    notes: [...notices, ...notes],
  };
}
