// What a search would return if it ended now: its best point, or under noise the one that it believes best.
import type { Estimate } from '../core/outcome.js';
import type { Found } from '../problem/best-point.js';
import type { Calls } from '../problem/calls.js';
import { copyOf } from '../problem/space.js';
import type { Best, Point } from '../problem/types.js';
import type { RecordedNoise } from './recorded-noise.js';

const PROGRESS_INTERVAL = 100;

/** The driver's best point, and its score. */
interface Standing {
  x: ArrayLike<number>;
  value: number;
  evaluations: number;
}

type Belief = Found & { standardError: number };

export class Answer {
  private belief: Belief | undefined;
  private reported: { what: Belief | number; evaluations: number } | undefined;

  constructor(
    private readonly calls: Calls,
    private readonly noise: RecordedNoise | undefined,
    private readonly onProgress?: (best: Best<Point>) => void,
  ) {}

  believe(estimate: Estimate): void {
    this.belief = this.calls.problem.believed(estimate);
  }

  /** After a batch that the driver has seen. */
  at({ x, value, evaluations }: Standing): Best<Point> | undefined {
    if (value === Infinity) return undefined;
    const { problem } = this.calls;
    const solution = problem.solution(x, value);
    return this.bestOf({ ...solution, x: problem.space.pointOf(solution.x) }, evaluations);
  }

  /** Also in the middle of a batch. */
  soFar(): Best<Point> | undefined {
    const { problem, ended } = this.calls;
    return problem.best.found && this.bestOf(problem.best.found, ended);
  }

  /** Tells `onProgress` of a change, and now and then of none. */
  report(standing: Standing): void {
    const { reported, onProgress } = this;
    if (!onProgress) return;
    const { evaluations } = standing;
    const what = this.beliefAt(evaluations) ?? standing.value;
    if (what === reported?.what && evaluations - reported.evaluations < PROGRESS_INTERVAL) return;
    const best = this.at(standing);
    if (!best) return;
    this.reported = { what, evaluations };
    onProgress(best);
  }

  /** The last report is the result. */
  reportLast(best: Best<Point>): void {
    const { reported, belief } = this;
    if (best.evaluations !== reported?.evaluations || (belief && belief !== reported.what))
      this.onProgress?.({ ...best, x: copyOf(best.x) });
  }

  private beliefAt(evaluations: number): Belief | undefined {
    return this.belief ?? (evaluations <= this.calls.earlier.length ? this.noise?.closing : undefined);
  }

  private bestOf(found: Found, evaluations: number): Best<Point> {
    const belief = this.beliefAt(evaluations);
    const { x, value, violation = 0 } = belief ?? found;
    const best = { x: copyOf(x), value, feasible: violation === 0, violation, evaluations };
    if (!belief && !this.noise) return best;
    return { ...best, noisy: true, standardError: belief?.standardError ?? Number.NaN };
  }
}
