// The options `target` and `stall`. They go by the values alone, so a search ends alike under any concurrency.
import type { StopRule } from '../core/ledger.js';
import type { Estimate } from '../core/outcome.js';

interface Terms {
  /** As a score. */
  target?: number;
  stall?: number;
  /** The search does not stall before its starts are evaluated. */
  starts: number;
  /** Nor does it end among the earlier records, of which the best comes last. */
  earlier: number;
  /** Those records show noise. */
  noisy: boolean;
}

/** In standard errors: about the 97.5 % quantile of Student's t. One draw has none. */
const marginOf = (samples: number): number => 2 + 10 / ((samples - 1) * (samples - 1));

export class TargetOrStall implements StopRule {
  private reached = false;
  private evaluations = 0;
  private estimated = false;
  /** The least score, or the least estimate once there is one, and when it came. */
  private least = Infinity;
  private improvedAt = 0;

  constructor(private readonly terms: Terms) {}

  get end(): number {
    const { stall = Infinity, starts } = this.terms;
    return this.reached ? this.evaluations : Math.max(starts, this.improvedAt + stall);
  }

  get reason(): 'target' | 'stall' | undefined {
    return this.reached ? 'target' : this.evaluations >= this.end ? 'stall' : undefined;
  }

  count(scores: Float64Array): number {
    const { target = Number.NaN, earlier, noisy } = this.terms;
    for (let i = 0; i < scores.length; i++) {
      this.evaluations++;
      if (this.estimated) continue;
      this.offer(scores[i]);
      this.reached = this.least <= target && !noisy && this.evaluations >= earlier;
      if (this.reached) return i + 1;
    }
    return scores.length;
  }

  believe({ value, standardError, samples }: Estimate): void {
    if (this.reason) return;
    const { target = Number.NaN } = this.terms;
    // No honest estimate would beat the luckiest draw.
    if (!this.estimated) this.least = Infinity;
    this.estimated = true;
    this.offer(value);
    // Of the many estimates of a search, some are lucky too. An unknown error is NaN, and reaches nothing.
    this.reached = value + marginOf(samples) * standardError <= target;
  }

  private offer(value: number): void {
    if (!(value < this.least)) return;
    this.least = value;
    this.improvedAt = this.evaluations;
  }
}
