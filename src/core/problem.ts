export interface Box {
  readonly dimension: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
}

/** All that another WebAssembly host needs to compute a problem's values, to the bit. See kernel.ts. */
export interface KernelCode {
  /** The module, in base64. */
  binary: string;
  program: Uint8Array;
  /**
   * Set if each value has a new random number in it. The program then starts with two 64-bit integers: the seed, and how
   * many points were evaluated, which the kernel counts there. So a host must evaluate each point once, and in order.
   */
  noisy?: boolean;
}

/** What lies behind the score of one point. */
export interface Judgement {
  /** To be minimised. */
  value: number;
  violation: number;
  /** Each is met at 0 and below. */
  constraints: readonly number[];
}

/** What the user's functions gave at one point. A call that was skipped has the value NaN. */
export interface Observation {
  /** To be minimised: negated, if the user maximises. */
  value: number;
  /** Met at 0 and below. */
  inequalities: readonly number[];
  /** Met within the tolerance of 0. */
  equalities: readonly number[];
}

/** What a search that handles constraints and integers itself must know of one run's problem. */
export interface Observations {
  /** Of the equalities. */
  readonly tolerance: number;
  /** The coordinates that are rounded: integers and choices. */
  readonly discrete: readonly number[];
  /** Those of them that are choices among texts, so that neighbours need not be alike. */
  readonly unordered: readonly number[];
  /** The point of the box that stands for all those with the same integers and choices. It changes `x`. */
  round(x: Float64Array): Float64Array;
  /** One observation for each point that was evaluated since the last call, in the order of the points. */
  take(): Observation[];
}

/** A function to minimise over a box. */
export interface Problem extends Box {
  /** F*, where it is known. */
  readonly optimum?: number;
  /** The most points per call. The driver can stop between calls, which matters for a costly function. */
  readonly slice?: number;
  /** Writes the value of each row of `points` to `values`, which has one entry per row. */
  evaluate(points: Float64Array, values: Float64Array): void | Promise<void>;
  /** Present if the problem may have constraints. The listener then hears of each point that is evaluated, in order. */
  listen?(listener: (judgement: Judgement) => void): void;
  /** Present if it may have constraints or integers. From this call on it keeps its observations, until they are taken. */
  observe?(): Observations;
  /** The same problem, with its noise from this seed, as after so many evaluations. Without noise, it may be itself. */
  seeded?(seed: number, evaluations?: number): Problem;
  /** Present if `evaluate` does nothing but run this code. Python then computes the values in its own process. */
  kernelCode?(): KernelCode;
}
