/**
 * Improvements of the best value: `values[k]` was found by evaluation number `evaluations[k]`.
 * Thinned, but exact at the first and last improvement, at the competition's 16 checkpoints, at 20
 * checkpoints a decade, at every fortieth of the budget, and where the error first falls to 10^(2 − k/5) for k = 0…50.
 */
export interface Trace {
  evaluations: number[];
  values: number[];
}

/** The genes of a hyper-heuristic's fittest agent after each window; thinned evenly beyond 200 windows. */
export interface GeneHistory {
  /** A gene with `choices` is stored as an index into them. */
  genes: { name: string; min: number; max: number; choices?: readonly string[] }[];
  windows: { window: number; evaluations: number; genes: number[] }[];
}

/** What a run showed that may be a mistake. docs/debugging.md says how each is found. */
export interface Symptoms {
  /** All its matrices were square, and its entry does not say how they lie. */
  square?: boolean;
  /** The range that it searched in place of the problem's box. */
  box?: [number, number];
  /** It found no feasible point, and did not follow the scores of the infeasible ones. */
  stuck?: boolean;
  /** Two values that the objective gave at one point. */
  noise?: [number, number];
  /** Fingerprints of the rehearsals before it. Those of one algorithm on one problem should all be equal. */
  rehearsals?: number[];
}

/** The feasible point that a search under noise believes best, and its mean value. */
export interface Estimate {
  x: Float64Array;
  value: number;
  /** NaN if it is unknown. */
  standardError: number;
  /** The evaluations at `x` behind `value`. */
  samples: number;
}

/** What one run found. */
export interface Outcome {
  /** The best point ever evaluated. */
  x: number[];
  value: number;
  evaluations: number;
  trace: Trace;
  genes?: GeneHistory;
  /** Something irregular that did not void the run. */
  remark?: string;
  /** The evaluated points that were moved into the box; absent unless that was allowed. */
  clipped?: number;
  symptoms?: Symptoms;
}
