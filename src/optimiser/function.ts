// Calls a plain JavaScript function as an optimiser, in this thread.
import { andThen } from '../core/awaitable.js';
import type { Referee } from '../core/caller.js';
import type { RunContext } from '../core/context.js';
import { afterSeconds } from '../core/deadline.js';
import { RunError } from '../core/errors.js';
import { answerOf, isNested, RUN_OVER } from '../core/points.js';
import { Prefixes } from '../core/views.js';
import { mathRandom } from '../host/javascript/math-random.js';
import { equipped } from '../host/javascript/objective.js';
import type { Given } from '../host/javascript/script.js';
import { CheckedRun } from './checked-run.js';
import { LAST_SECONDS, type Rules } from './rules.js';

/** A function that calls f this often after the end catches everything, and will not end by itself. */
const MAX_LATE_CALLS = 100;

export interface FunctionRules extends Rules {
  /** Whether f may return a promise, where the objective does. */
  mayWait?: boolean;
  /** Makes what the function threw into the run's error. */
  explain?(error: unknown): unknown;
  /** Adds the line of the user's that called f to an error about a NaN. */
  locate?(error: unknown): unknown;
}

export async function callFunction(
  invoke: (given: Given) => unknown,
  context: RunContext,
  referee: Referee,
  rules: FunctionRules,
): Promise<void> {
  const { deadline, timeout, mayWait, explain = (error) => error, locate = (error) => error } = rules;
  const { dimension, budget, seed, start } = context;
  const run = new CheckedRun(context, rules);
  const valueBuffer = new Prefixes();
  /** Ours or the objective's. It stands even if the function catches it. */
  let failure: { error: unknown } | undefined;
  let lateCalls = 0;
  let returned = false;
  let pending: Promise<unknown> | undefined;
  let giveUp = (): void => {};
  let cancelGivingUp: (() => void) | undefined;

  function refuse(): never {
    if (++lateCalls > MAX_LATE_CALLS && !returned) referee.abandon(failure?.error);
    throw RUN_OVER;
  }

  function fail(error: unknown): never {
    failure ??= { error };
    return giveBack(undefined) as never;
  }

  /** Without an answer, the run ended before the call did. */
  function giveBack(answer: unknown): unknown {
    deadline.start(timeout);
    if (failure || referee.over)
      cancelGivingUp ??= afterSeconds(Math.min(timeout / 2, LAST_SECONDS), () => giveUp());
    return answer ?? refuse();
  }

  function valuesAt(x: unknown): unknown {
    const points = run.check(run.fromList(x));
    const values = valueBuffer.first(points.length / dimension);
    const single = typeof (x as unknown[])[0] === 'number';
    const whole = referee.evaluate(points, values);
    if (typeof whole === 'boolean') return whole ? answerOf(run.answer(values), single) : undefined;
    return whole.then((all) => (all ? answerOf(run.answer(values), single) : undefined));
  }

  function constraintsAt(x: unknown): unknown {
    const single = !isNested(x);
    return andThen(run.constraints(run.fromList(x), referee), (lists) => (single ? lists?.flat() : lists));
  }

  function serve(x: unknown, compute: (x: unknown) => unknown): unknown {
    // The constraints of the last call are free, also at the end of the budget.
    if (returned || failure || (referee.over && compute === valuesAt)) refuse();
    deadline.stop();
    const seeded = mathRandom.use(false);
    let answer: unknown;
    try {
      answer = compute(x);
    } catch (error) {
      return fail(locate(error));
    } finally {
      mathRandom.use(seeded);
    }
    if (!(answer instanceof Promise)) return giveBack(answer);
    if (mayWait) return answer.then(giveBack, fail);
    answer.catch(() => {});
    const why =
      'The objective or a constraint returned a promise that the optimiser cannot wait for. Declare it async.';
    return fail(new RunError('exception', why));
  }

  /** Calls that overlap take their turns. One that waits keeps a copy, since the caller may reuse its array. */
  function serveInTurn(x: unknown, compute: (x: unknown) => unknown): unknown {
    const copy = pending && copyOf(x);
    const result = pending ? pending.then(() => serve(copy, compute)) : serve(x, compute);
    if (result instanceof Promise) pending = result.catch(() => {});
    return result;
  }

  const call = mayWait ? serveInTurn : serve;
  const [lower, upper] = [[...context.lower], [...context.upper]];
  const f = equipped((x) => call(x, valuesAt), {
    ...context.about,
    lower,
    upper,
    constraints: (x) => call(x, constraintsAt),
    log: context.log,
  });
  let hangs = false;
  if (start) await referee.evaluate(start, valueBuffer.first(start.length / dimension));
  if (referee.over) return;
  deadline.start(timeout);
  try {
    hangs = await new Promise((resolve, reject) => {
      giveUp = () => resolve(true);
      Promise.resolve(invoke({ f, lower, upper, dimension, budget, seed })).then(
        () => resolve(false),
        reject,
      );
    });
  } catch (error) {
    if (!referee.over) failure ??= { error: explain(error) };
    else if (lateCalls === 0) context.remark = lateFailure((explain(error) as Error)?.message);
  }
  returned = true;
  await pending;
  cancelGivingUp?.();
  deadline.stop();
  if (hangs) referee.abandon(failure?.error);
  if (failure) throw failure.error;
}

const copyOf = (x: unknown): unknown =>
  Array.isArray(x) || ArrayBuffer.isView(x) ? Array.from(x as unknown[], copyOf) : x;

export const lateFailure = (message: string): string => `it failed after its last evaluation: ${message}`;
