import type { RunContext } from './context.js';
import { copyRow } from './population.js';
import { TraceRecorder } from './trace.js';

/** Sees every point that counts as evaluated, with its value; NaN has become +∞. Both arrays are reused afterwards. */
export type PointObserver = (points: Float64Array, values: Float64Array) => void;

/** A caller's own reason to end a run. */
export interface StopRule {
  /** The run ends after this many evaluations, as things stand. */
  readonly end: number;
  /** Sees the next values, and returns how many of them count. */
  count(values: Float64Array): number;
}

/** The first place from `start` whose value is below `record`, or NaN. Nearly all values are neither. */
function nextBelow(values: Float64Array, start: number, record: number): number {
  let i = start;
  while (i < values.length && values[i] >= record) i++;
  return i;
}

/** Counts evaluations and keeps the best point. */
export class Ledger {
  readonly x: Float64Array;
  value = Infinity;
  reachedTarget = false;
  readonly recorder: TraceRecorder;

  /** The target is an error where the optimum is known, and a value otherwise. */
  constructor(
    private readonly context: RunContext,
    private readonly optimum: number | undefined,
    private readonly target: number | undefined,
    checkpoints?: number[],
    private readonly observer?: PointObserver,
    private readonly rule?: StopRule,
  ) {
    this.x = new Float64Array(context.dimension);
    this.recorder = new TraceRecorder(context.dimension, context.budget, optimum, checkpoints);
  }

  get evaluations(): number {
    return this.context.evaluations;
  }

  /** How many more evaluations the run may make, as things stand. */
  get left(): number {
    const { context, rule } = this;
    return this.reachedTarget
      ? 0
      : (rule ? Math.min(context.budget, rule.end) : context.budget) - context.evaluations;
  }

  /** Turns NaN into +∞. Points behind the one that reaches the target count as never evaluated. */
  record(points: Float64Array, values: Float64Array): void {
    const { context } = this;
    let best = context.evaluations === 0 ? 0 : -1;
    let count = this.rule ? this.rule.count(values) : values.length;
    for (let i = nextBelow(values, 0, this.value); i < count; i = nextBelow(values, i + 1, this.value)) {
      const value = values[i];
      if (Number.isNaN(value)) {
        values[i] = Infinity;
        continue;
      }
      best = i;
      this.value = value;
      this.recorder.improve(context.evaluations + i + 1, value);
      if (this.target !== undefined && value - (this.optimum ?? 0) <= this.target) {
        this.reachedTarget = true;
        count = i + 1;
      }
    }
    if (best >= 0) copyRow(this.x, 0, points, best, context.dimension);
    context.evaluations += count;
    if (count === values.length) this.observer?.(points, values);
    else this.observer?.(points.subarray(0, count * context.dimension), values.subarray(0, count));
  }
}
