// The config as a program gives it. schema.ts checks it, and reads the same from YAML and JSON.
import type { Calling, Point, Variables } from '../problem/types.js';

export interface AlgorithmEntry {
  /** A built-in algorithm. */
  name?: string;
  /** "original" or "mealpy". */
  variant?: string;
  /** The path of a Python, Octave, MATLAB, TypeScript or JavaScript file with an optimiser that calls f. */
  file?: string;
  /** An expression in the file's language. By default optimize(f, lower, upper, budget). */
  call?: string;
  /** The Python, Octave or MATLAB that runs the file. */
  interpreter?: string;
  /** What a point outside the box does. By default it fails the run. */
  outside?: 'fail' | 'clip';
  /** How a matrix given to f lies. By default a point is a row. */
  points?: 'rows' | 'columns';
  /** For an infeasible point, f returns the value plus this times the violation. */
  penalty?: number;
  /** Its runs are copies by design, so they get no warning. They are still no evidence. */
  deterministic?: boolean;
  /** The path of a JavaScript generator. */
  module?: string;
  /** The path of a JavaScript optimiser with genes, to run under the hyper-heuristic. */
  agent?: string;
  /** An optimiser in any language: the program and its arguments. */
  command?: string[];
  /** More files and folders that the results depend on. One that starts with "!" is left out. */
  files?: string[];
  label?: string;
  /** A list makes one algorithm of each combination. */
  params?: Record<string, number | string | (number | string)[]>;
  /** Seconds that an optimiser of your own may take to propose its next points. */
  timeout?: number;
}

export interface ProblemEntry extends Calling {
  /** The path of a module that defines the problem. */
  module?: string;
  /** Or of a Python or Octave file with an objective. The keys below count before what the file states. */
  file?: string;
  /** An expression of x in the file's language. By default objective(x), or the function of a .m file. */
  call?: string;
  /** The Python, Octave or MATLAB that runs the file. */
  interpreter?: string;
  /** Or a program that computes it; the keys below describe that problem. */
  command?: string[];
  /** More files and folders that the results depend on. One that starts with "!" is left out. */
  files?: string[];
  name?: string;
  bounds?: number[][];
  optimum?: number;
  maximize?: boolean;
  integers?: number[];
  variables?: Variables;
  start?: Point | Point[];
  /** How many of the last numbers of the program's answer are equalities. */
  equalities?: number;
  equalityTolerance?: number;
}

export interface Config {
  name?: string;
  suite?: string;
  instance?: string | number;
  problems?: string | number | (string | number | ProblemEntry)[];
  dimensions?: number[];
  runs?: number;
  seed?: number;
  /** A number, a multiple of the dimension such as "10000*D", or a number per dimension. */
  evaluations?: number | string | Record<string, number>;
  iterations?: number;
  target?: number;
  reference?: string;
  tolerance?: number;
  alpha?: number;
  correction?: 'holm' | 'holm-per-algorithm' | 'none';
  curves?: 'median' | 'mean';
  rankBy?: 'median' | 'mean';
  show?: 'errors' | 'values';
  algorithms: (string | AlgorithmEntry)[];
}
