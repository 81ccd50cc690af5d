// hyperde.minimize: the library's `minimize`, on functions that are Python's.
import { messageOf, RunError } from '../core/errors.js';
import { Minimization } from '../library/minimization.js';
import type { Evaluate } from '../optimiser/types.js';
import { ObjectiveError } from '../problem/errors.js';
import type { Best, Point } from '../problem/types.js';
import { callPython } from './channel.js';

/** What Python says of one call of a user's function. It keeps what was raised under the call's `id`. */
interface Answer {
  id: number;
  value?: unknown;
  error?: string;
  /** The user's signal is set. */
  stop?: boolean;
}

/** The names of the options that are functions in Python. */
interface Functions {
  objective: string;
  constraints?: string[];
  equalities?: string[];
  onProgress?: boolean;
  onEvaluation?: boolean;
  algorithm?: boolean;
  signal?: boolean;
}

class PythonError extends Error {
  constructor(
    message: string,
    readonly id: number,
  ) {
    super(message);
  }
}

class PythonCalls {
  readonly abort = new AbortController();
  bestSoFar: () => Best<Point> | undefined = () => undefined;
  private told: Best<Point> | undefined;
  private count = 0;
  private readonly waiting = new Map<number, (answer: Answer) => void>();
  private polling: NodeJS.Immediate | undefined;

  /** Python makes the call before it answers. */
  now(name: string, x: unknown): unknown {
    return this.valueOf(callPython('evaluate', [++this.count, name, x, this.news()]));
  }

  /** Python starts the call in a thread. */
  later(name: string, x: unknown): Promise<unknown> {
    const id = ++this.count;
    callPython('start', [id, name, x]);
    this.polling ??= setImmediate(() => this.poll());
    return new Promise<Answer>((resolve) => this.waiting.set(id, resolve)).then((answer) =>
      this.valueOf(answer),
    );
  }

  close(): void {
    clearImmediate(this.polling);
    // Whatever is still started after this is not waited for.
    this.poll = () => {};
  }

  /** What has changed of the best point. Ctrl-C ends this process, so Python must know it beforehand. */
  private news(): Partial<Best<Point>> {
    const { told } = this;
    const best = this.bestSoFar();
    this.told = best;
    const keys = ['value', 'violation', 'standardError'] as const;
    const same = best && told && keys.every((key) => Object.is(best[key], told[key]));
    return same ? { evaluations: best.evaluations } : (best ?? {});
  }

  /** Python waits only briefly for a call to end, so that timers get their turn here. */
  private poll(): void {
    const { answers, stop } = callPython<{ answers: Answer[]; stop: boolean }>('collect', [this.news()]);
    for (const answer of answers) {
      this.waiting.get(answer.id)?.(answer);
      this.waiting.delete(answer.id);
    }
    if (stop) this.abort.abort();
    this.polling = this.waiting.size > 0 ? setImmediate(() => this.poll()) : undefined;
  }

  private valueOf({ id, value, error, stop }: Answer): unknown {
    if (stop) this.abort.abort();
    if (error !== undefined) throw new PythonError(error, id);
    return value;
  }
}

/** An optimiser in Python. Its f gets null once the run is over. */
function optimize(f: Evaluate, lower: number[], upper: number[], budget: number): void {
  const guarded =
    (call: (x: number[]) => unknown) =>
    (x: number[]): unknown => {
      try {
        return call(x);
      } catch {
        // `minimize` has kept the error, if it was one.
        return null;
      }
    };
  const { id, error } = callPython<Answer>('optimize', [lower, upper, budget], {
    f: guarded(f),
    constraints: guarded(f.constraints),
  });
  if (error !== undefined) throw new PythonError(error, id);
}

export async function search(given: { concurrency?: number }, functions: Functions): Promise<object> {
  const calls = new PythonCalls();
  const overlap = (given.concurrency ?? 1) > 1 && !functions.algorithm;
  const stub = (name: string) => (x: unknown) => (overlap ? calls.later(name, x) : calls.now(name, x));
  const tell = (name: string) => (news: unknown) => callPython<boolean>(name, [news]) && calls.abort.abort();
  const options = {
    ...given,
    constraints: functions.constraints?.map(stub),
    equalities: functions.equalities?.map(stub),
    ...(functions.onProgress && { onProgress: tell('on_progress') }),
    ...(functions.onEvaluation && { onEvaluation: tell('on_evaluation') }),
    ...(functions.algorithm && { algorithm: optimize }),
    ...(functions.signal && { signal: calls.abort.signal }),
  };
  try {
    const minimization = new Minimization(stub(functions.objective), options as never);
    calls.bestSoFar = () => minimization.answer.soFar();
    return { best: await minimization.run() };
  } catch (error) {
    if (!(error instanceof ObjectiveError || error instanceof RunError || error instanceof PythonError))
      throw error;
    const { cause = error, best, x } = error as Partial<ObjectiveError>;
    return { failure: messageOf(error), id: cause instanceof PythonError ? cause.id : undefined, best, x };
  } finally {
    calls.close();
  }
}
