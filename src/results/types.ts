import type { GeneHistory, Symptoms, Trace } from '../core/outcome.js';
import type { Program, Versions } from '../host/types.js';
import type { Choice, Point } from '../problem/types.js';
import type { Correction } from '../stats/significance.js';

export interface CellId {
  /** A foreign file need not say. */
  suite?: string;
  problem: string;
  /** A foreign CSV need not say. */
  dimension?: number;
  /** The label. */
  algorithm: string;
}

export interface RunId extends CellId {
  /** Counts from 1. */
  run: number;
}

/** A run that is to be done. */
export type Task = Required<Omit<RunId, 'suite'>>;

/** What is stored beside a row of runs.csv. Values are in the problem's own sense, as `best` is. */
export interface Details {
  /** A choice is its place in the list. */
  x?: number[];
  /** The same point, if the problem names its variables. */
  variables?: Record<string, Choice>;
  /** On a user's problem with noise: the point that the algorithm believes best. It is not what the run is judged by. */
  estimate?: { x: Point; value: number; standardError: number | null };
  trace: Trace;
  genes?: GeneHistory;
}

/** How finely a source prints its results. */
export interface Precision {
  /** Significant digits. */
  digits: number;
  /** Set if it never prints more than these, however small the value. */
  decimals?: number;
  /** The column that was printed; the other follows from F*. */
  of: 'error' | 'best';
}

/** One run. Ours have every column of runs.csv; a foreign CSV may give only `error` or `best`. */
export interface Run extends RunId {
  /** "official" or an instance's number. */
  instance?: string;
  seed?: number;
  /** Evaluations allowed; absent under a budget in iterations. */
  budget?: number;
  /** Evaluations spent. */
  evaluations?: number;
  /** The largest value of a maximisation, and otherwise the smallest. */
  best?: number;
  /** How much worse `best` is than F*; absent where F* is unknown or the best point infeasible. */
  error?: number;
  relativeError?: number;
  maximize?: boolean;
  /** The best point's total constraint violation: above 0 it is infeasible. Absent without constraints. */
  violation?: number;
  seconds?: number;
  /** The evaluation that first reached an error of 1e-8. */
  solvedAt?: number;
  /** How many of its points were outside the box, under `outside: clip`. */
  clipped?: number;
  /** Under `onError: skip`, the evaluations that failed, and the message of the first. */
  skipped?: { count: number; first: string };
  /** Of a built-in algorithm whose numbers may change with a release. */
  revision?: number;
  /** The evaluations that it took over from earlier revisions. Such a run is no sample of any one revision. */
  inherited?: number;
  /** Something irregular that did not void the run. */
  remark?: string;
  /** Of its evaluated points. Runs on one instance that have the same are copies of each other. */
  fingerprint?: number;
  symptoms?: Symptoms;
  /** Set if this is no run, but the mean that a paper gives of its runs. */
  mean?: { std?: number; runs?: number };
  /** Set where a foreign file printed fewer digits than a double has. */
  precision?: Precision;
  /** Reads them on demand, so that memory grows by the rows alone. */
  details?(): Details;
}

/** A run that gave no result. */
export interface Failure extends RunId {
  /** A short name for the cause, such as "exception" or "worker-died". */
  kind: string;
  message: string;
  /** Of an exception in a Python optimiser. */
  traceback?: string;
  /** On a user's problem, the best point until then. */
  best?: { x: Point; value: number; violation?: number; evaluations: number };
}

/** A problem at one dimension, as an experiment runs it. */
export interface ProblemRecord {
  name: string;
  dimension: number;
  suite: string;
  instance?: string;
  budget?: number;
}

export interface Shard {
  /** From 1. */
  index: number;
  count: number;
}

/** One version of a user's optimiser or problem. */
export interface CodeVersion {
  /** Its name in the settings. */
  checksum: string;
  /** Of the keys, and of the files that are known before any run. */
  base: string;
  /** Digests of the entry's keys that decide its numbers, and of all files that it was seen to load. */
  keys: Record<string, string>;
  files: Record<string, string>;
  /** Set if it may depend on more than these files. */
  unseen?: boolean;
  /** Of Python and the packages that its stored runs imported. Several are joined by commas. */
  versions?: Versions;
}

export interface Manifest {
  format: number;
  toolVersion: string;
  /** Other releases that have computed runs in this folder. */
  earlierVersions?: string[];
  nodeVersion: string;
  /** Of the official numbers; null where none were used. */
  dataChecksum: string | null;
  config: {
    name: string;
    runs: number;
    seed: number;
    iterations?: number;
    target?: number;
    reference: string;
    tolerance: number;
    alpha?: number;
    correction?: Correction;
    curves: 'median' | 'mean';
    rankBy?: 'median' | 'mean';
    show?: 'errors' | 'values';
    algorithms: {
      label: string;
      /** Of a built-in algorithm. */
      name?: string;
      /** Of a built-in algorithm whose numbers may change with a release. */
      revision?: number;
      /** Of a user's optimiser. */
      points?: 'rows' | 'columns';
      penalty?: number;
      deterministic?: boolean;
      /** What its function's signature gives the parameters that the config does not set. They are part of its code. */
      defaults?: Record<string, string>;
      /** If it is one combination of a sweep: the label of the swept entry, and the values of the swept parameters. */
      sweep?: { of: string; values: Record<string, number | string> };
    }[];
  };
  problems: ProblemRecord[];
  shard?: Shard;
  /** All that decides the stored numbers, by name. Results mix only where these agree. */
  settings: Record<string, string>;
  /** By the name of a setting of users' code: each version that has run. */
  code?: Record<string, CodeVersion[]>;
  /** By the same names: where that code is. This is never stored. */
  programs?: Record<string, Program>;
  /** How often each cell was started again, as by --fresh. */
  fresh?: Record<string, number>;
  /** The settings of the journal lines that format 1 wrote. */
  unstamped?: Record<string, string>;
}

/** CEC 2017 withdrew its F2. Its program still counts to 30, and its revised report counts to 29. */
export type Numbering = '1-30' | '1-29';

/** As a title states it. */
export interface Budget {
  evaluations: number;
  perDimension: boolean;
}

/** Runs to be analysed together. */
export interface ResultSet {
  runs: Run[];
  failures: Failure[];
  /** Planned, but not run yet. */
  missing: RunId[];
  /** One per results folder; none for a bare CSV. */
  manifests: Manifest[];
  /** What was assumed while reading. */
  notes: string[];
}

/** The results of one folder, file or entry, before they are joined with others. */
export interface Source extends ResultSet {
  path: string;
  /** Set if it does not say whether its numbers are errors or function values. Until that is settled they are in `best`. */
  unlabelled?: boolean;
  /** Set if its algorithm is only called after the file. */
  nameless?: boolean;
  /** Why it may hold something else than results, such as times. */
  doubt?: string;
  /** The suite that its title, name or footnote tells, and which of these does. */
  named?: { name: string; where: string };
  /** The suites whose submission files have its form. Unless something tells otherwise, it is of the first. */
  lookalikes?: string[];
  /** For its runs that state none. They get it once their dimension is settled. */
  budget?: Budget;
  /** The columns that were found under the headers that the user named, if any. */
  columns?: string[];
  /** How the rules of its format number the problems. `certain` if hyperde itself says so. */
  numbering?: { usual: Numbering; certain?: boolean };
  /** Set once its problems are found to count from 1 to 29. */
  renumbered?: boolean;
}
