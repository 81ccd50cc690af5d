// Several starting points for an algorithm that has room for only a few, or for one.
import { rowsOf } from '../constraints/sampler.js';
import type { Algorithm, AsyncSearch } from '../core/algorithm.js';
import type { RunContext } from '../core/context.js';
import { InputError } from '../core/errors.js';
import { grouped, plural } from '../core/numbers.js';
import type { Params } from '../core/parameters.js';
import { startsOf } from './space.js';
import type { AnyDomain } from './types.js';

export function checkBudgetForStarts(domain: AnyDomain, budget = Infinity): void {
  const { length } = startsOf(domain);
  if (length > budget)
    throw new InputError(
      `start has ${grouped(length)} points, but the budget is ${plural(budget, 'evaluation')}. Give fewer points, or more evaluations.`,
      'evaluations',
    );
}

async function* afterStarts(algorithm: Algorithm, context: RunContext, params: Params): AsyncSearch {
  const { dimension } = context;
  const given = context.start as Float64Array;
  const scores = yield given;
  const starts = rowsOf(given, dimension).map((row, i) => ({ row, score: scores[i] }));
  starts.sort((a, b) => a.score - b.score || 0);
  const known = new Map(starts.map(({ row, score }) => [row.join(), score]));
  context.start = Float64Array.from(starts.flatMap(({ row }) => [...row]));
  const search = algorithm.search(context, params);
  try {
    let step = await search.next(new Float64Array(0));
    // Those that found no room are not for later restarts, which may search fewer coordinates.
    context.start = undefined;
    if (step.done) return;
    const rows = rowsOf(step.value, dimension);
    const values = Float64Array.from(rows, (row) => known.get(row.join()) ?? Number.NaN);
    const open = [...rows.keys()].filter((i) => Number.isNaN(values[i]));
    const fresh = open.length > 0 ? yield Float64Array.from(open.flatMap((i) => [...rows[i]])) : [];
    for (const [k, i] of open.entries()) values[i] = fresh[k];
    for (step = await search.next(values); !step.done; ) step = await search.next(yield step.value);
  } finally {
    await search.return();
  }
}

/** Evaluates all starts. The first batch of `algorithm` then holds the best that fit, and is not charged for them again. */
export const withStarts = (algorithm: Algorithm): Algorithm => ({
  ...algorithm,
  search: (context, params) =>
    context.start && context.start.length > context.dimension
      ? afterStarts(algorithm, context, params)
      : algorithm.search(context, params),
});
