import type { Estimate, GeneHistory, Symptoms } from './outcome.js';
import type { Box, Problem } from './problem.js';
import { KernelRandom } from './random.js';
import { inOrder, Offset } from './views.js';
import type { Workspace } from './workspace.js';

/** One of the two is set. */
export interface Budget {
  evaluations?: number;
  iterations?: number;
}

const MAX_WINDOWS_KEPT = 200;

/** All that an algorithm may know: the box and the budget, but nothing of the problem. */
export class RunContext implements Box {
  readonly dimension: number;
  /** The lower bounds, then the upper. */
  readonly box: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** Infinite under a budget in iterations, and the other way round. */
  readonly budget: number;
  readonly iterations: number;
  readonly random: KernelRandom;
  evaluations = 0;
  /** Points to start from, row after row. `scatter` hands them out. */
  start: Float64Array | undefined;
  genes: GeneHistory | undefined;
  remark: string | undefined;
  /** Points that were moved into the box, and the evaluations that those of the latest batch are due to be. */
  clipped: { count: number; latest: number[] } | undefined;
  /** Set only while a run is inspected. Call it as `log?.({ … })`, so that other runs compute nothing for it. */
  log?: (numbers: Record<string, number>) => void = undefined;
  /** For a search that has found noise, to tell which point it believes best. */
  estimate?: (estimate: Estimate) => void = undefined;
  observe: Problem['observe'];
  /** These three are for a user's optimiser: see src/optimiser/checked-run.ts. */
  about = { problem: 'objective', run: 1 };
  listen: Problem['listen'];
  symptoms: ((best: Float64Array) => Symptoms) | undefined;
  private windowStride = 1;
  private readonly boxAt: number;
  private readonly parents = new Offset();

  constructor(
    box: Box,
    budget: Budget,
    readonly seed: number,
    readonly workspace: Workspace,
  ) {
    this.dimension = box.dimension;
    this.box = workspace.floats(2 * box.dimension);
    this.boxAt = this.box.byteOffset;
    this.lower = this.box.subarray(0, box.dimension);
    this.upper = this.box.subarray(box.dimension);
    this.lower.set(box.lower);
    this.upper.set(box.upper);
    this.budget = budget.evaluations ?? Infinity;
    this.iterations = budget.iterations ?? Infinity;
    this.random = new KernelRandom(workspace, seed);
  }

  /** The papers' t/T once t iterations are evaluated: the share of the budget that is spent. */
  progress(t: number): number {
    return this.iterations === Infinity ? this.evaluations / this.budget : t / this.iterations;
  }

  /** The papers' T: the iterations that the rest of the budget allows at `cost` evaluations each. */
  expectedIterations(cost: number): number {
    return this.iterations === Infinity
      ? Math.ceil((this.budget - this.evaluations) / cost)
      : this.iterations;
  }

  /** Zeroed room for `rows` points. */
  matrix(rows: number): Float64Array {
    return this.workspace.floats(rows * this.dimension);
  }

  /** 0, 1, …, count − 1. */
  indices(count: number): Int32Array {
    return inOrder(this.workspace.integers(count));
  }

  uniformCoordinate(j: number): number {
    const { lower, upper } = this;
    return Math.min(lower[j] + this.random.uniform() * (upper[j] - lower[j]), upper[j]);
  }

  /** Fills `points` with uniform points of the box. */
  scatter(points: Float64Array): Float64Array {
    for (let row = 0; row < points.length; row += this.dimension) {
      for (let j = 0; j < this.dimension; j++) points[row + j] = this.uniformCoordinate(j);
    }
    const { start } = this;
    if (start) points.set(start.subarray(0, points.length));
    this.start = start && start.length > points.length ? start.subarray(points.length) : undefined;
    return points;
  }

  /** Clips coordinate j; NaN keeps the parent's value. */
  clip(j: number, x: number, parent: number): number {
    const low = this.lower[j];
    const high = this.upper[j];
    if (x > high) return high;
    if (x >= low) return x;
    return x < low ? low : parent;
  }

  /** `clip` for every row of `points`, with its parent in the same row of `parents`. */
  clipAll(points: Float64Array, parents: Float64Array): Float64Array {
    const { dimension, workspace, boxAt } = this;
    const at = points.byteOffset;
    const parentsAt = parents === points ? at : this.parents.of(parents);
    workspace.operators.clipRows(at, parentsAt, points.length / dimension, dimension, boxAt);
    return points;
  }

  /** out = A·B, where B is D × D. */
  multiply(out: Float64Array, A: Float64Array, B: Float64Array): void {
    const D = this.dimension;
    this.workspace.operators.multiply(out.byteOffset, A.byteOffset, D, 1, B.byteOffset, A.length / D, D, D);
  }

  /** out = A·U, where U is D × D and upper triangular. */
  multiplyByUpper(out: Float64Array, A: Float64Array, U: Float64Array): void {
    const D = this.dimension;
    this.workspace.operators.multiplyByUpper(out.byteOffset, A.byteOffset, U.byteOffset, A.length / D, D);
  }

  /** The upper triangle of the D × D matrix Aᵀ·B. */
  upperOfProduct(out: Float64Array, A: Float64Array, B: Float64Array): void {
    const D = this.dimension;
    this.workspace.operators.upperOfProduct(out.byteOffset, A.byteOffset, B.byteOffset, B.length / D, D);
  }

  /** out = Aᵀ·B, where B has D columns and A as many rows as B. */
  multiplyTransposed(out: Float64Array, A: Float64Array, B: Float64Array): void {
    const D = this.dimension;
    const rows = out.length / D;
    this.workspace.operators.multiply(
      out.byteOffset,
      A.byteOffset,
      1,
      rows,
      B.byteOffset,
      rows,
      B.length / D,
      D,
    );
  }

  recordGenes(genes: GeneHistory['genes'], window: number, values: ArrayLike<number>): void {
    this.genes ??= { genes, windows: [] };
    const { windows } = this.genes;
    // The newest window is always kept, and gives way to the next unless it lies on the stride.
    if (windows.length > 0 && (window - 2) % this.windowStride !== 0) windows.pop();
    if (windows.length === MAX_WINDOWS_KEPT) {
      this.genes.windows = windows.filter((_, i) => i % 2 === 0);
      this.windowStride *= 2;
    }
    this.genes.windows.push({ window, evaluations: this.evaluations, genes: Array.from(values) });
  }
}
