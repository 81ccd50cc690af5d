// Equality constraints around any algorithm: it searches on a penalty, and takes turns with SQP descents.
// bench/README.md gives the reasons and the ablation.
import type { Algorithm, AsyncSearch } from '../core/algorithm.js';
import type { Caller, Referee } from '../core/caller.js';
import type { Params } from '../core/parameters.js';
import type { Observations } from '../core/problem.js';
import type { Batches } from './sampler.js';
import { Turns } from './turns.js';

async function* aroundSearch(algorithm: Algorithm, params: Params, turns: Turns): AsyncSearch {
  yield* turns.open();
  const search = algorithm.search(turns.own, params);
  try {
    for (let values = new Float64Array(0); !turns.spentAll; ) {
      const step = await search.next(values);
      if (step.done) break;
      values = new Float64Array(step.value.length / turns.own.dimension);
      yield* turns.score(step.value, values);
    }
  } finally {
    await search.return();
    turns.report();
  }
  yield* turns.close();
}

async function aroundCall(caller: Caller, params: Params, turns: Turns, referee: Referee): Promise<void> {
  const { own } = turns;

  /** It makes no promise unless the problem does: a plain function cannot wait for one. */
  function feed(batches: Batches): void | Promise<void> {
    for (let step = batches.next(); !step.done && !referee.over; step = batches.next()) {
      const whole = referee.evaluate(step.value, new Float64Array(step.value.length / own.dimension));
      if (whole instanceof Promise) return whole.then((all) => (all ? feed(batches) : undefined));
      if (!whole) return;
    }
  }

  await feed(turns.open());
  if (referee.over) return;
  await caller.call(own, params, {
    get over() {
      return referee.over || turns.spentAll;
    },
    waits: referee.waits,
    evaluate(points, values) {
      const due = own.evaluations + values.length;
      const pending = feed(turns.score(points, values));
      return pending ? pending.then(() => own.evaluations === due) : own.evaluations === due;
    },
    abandon(error) {
      turns.report();
      referee.abandon(error);
    },
  });
  turns.report();
  await feed(turns.close());
}

/** `algorithm`, made fit for one run on a problem with equalities. The driver still counts and keeps the best point. */
export function withEqualities(algorithm: Algorithm | Caller, equalities: Observations): Algorithm | Caller {
  if ('search' in algorithm) {
    if (algorithm.observes) return algorithm;
    return {
      ...algorithm,
      search: (context, params) => aroundSearch(algorithm, params, new Turns(context, equalities)),
    };
  }
  const call: Caller['call'] = (context, params, referee) =>
    aroundCall(algorithm, params, new Turns(context, equalities), referee);
  return { ...algorithm, call };
}
