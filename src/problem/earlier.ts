// Evaluations that an algorithm made in another revision, or for another budget. It would not propose them again, so they
// cannot be replayed. Instead they count against the budget, and the best of them starts the search.
import type { Algorithm, AsyncSearch } from '../core/algorithm.js';
import type { RunContext } from '../core/context.js';
import type { Params } from '../core/parameters.js';
import { hash } from '../core/splitmix.js';
import { scoreOf } from './best-point.js';
import { toleranceOf, violationAt } from './sample.js';
import { Space, startsOf } from './space.js';
import type { AnyDomain, Evaluation, Point } from './types.js';

type Records = Evaluation<Point>[];

/** What decides the points of an algorithm with revisions, beside the problem and the seed. Its records state it. */
export interface Plan {
  revision: number;
  budget: number;
}

/** Each once, in the order in which they were made. */
function inOrder(records: Records): Records {
  const keyOf = ({ revision, budget, evaluation, x }: Evaluation<Point>): string =>
    JSON.stringify([revision, budget, evaluation, x]);
  return [...new Map(records.map((record) => [keyOf(record), record]))]
    .sort(([keyA, a], [keyB, b]) => a.evaluation - b.evaluation || (keyA < keyB ? -1 : 1))
    .map(([, record]) => record);
}

/** None where nothing ever worked: the cause may have been mended since. */
export const counted = (earlier: Records): Records =>
  earlier.some(({ value }) => Number.isFinite(value)) ? inOrder(earlier) : [];

export function splitByPlan(records: Records, plan: Plan): { earlier: Records; own: Records } {
  const isOwn = ({ revision, budget = plan.budget }: Evaluation<Point>): boolean =>
    revision === plan.revision && budget === plan.budget;
  const others = counted(records.filter((record) => !isOwn(record)));
  const current = records.filter(isOwn);
  if (others.length === 0) return { earlier: [], own: current };
  const own = inOrder(current);
  // A search that goes on from n records begins at place n + 1. Those before that are of another search.
  let before = 0;
  while (before < own.length && own[before].evaluation <= others.length + before) before++;
  return { earlier: inOrder([...others, ...own.slice(0, before)]), own: own.slice(before) };
}

/** The records as the first evaluations of a new run. The best comes last, as the search's own first point. */
export function renumbered(earlier: Records, domain: AnyDomain): Records {
  const [sign, tolerance] = [domain.maximize ? -1 : 1, toleranceOf(domain)];
  const scores = earlier.map((record) => scoreOf(sign * record.value, violationAt(record, tolerance)));
  const best = scores.reduce(
    (least, score, k) => (score < scores[least] || Number.isNaN(scores[least]) ? k : least),
    0,
  );
  return [...earlier.filter((_, k) => k !== best), earlier[best]].map((record, k) => ({
    ...record,
    evaluation: k + 1,
  }));
}

/** The points of the records, and then the user's starts that they do not hold. */
export function startsAfter(earlier: Records, domain: AnyDomain): Point[] {
  const space = new Space({ ...domain, start: undefined });
  const points = earlier.map(({ x }) => x);
  const known = new Set(points.map((x) => space.rowOf(x).join()));
  return [...points, ...startsOf(domain).filter((x) => !known.has(space.rowOf(x).join()))];
}

/** With the same seed, the search would pay again for the same random points. */
export const seedAfter = (count: number, seed: number): number =>
  count === 0 ? seed : Number(BigInt.asUintN(32, hash('after', seed, count)));

async function* goOn(algorithm: Algorithm, count: number, context: RunContext, params: Params): AsyncSearch {
  const start = context.start as Float64Array;
  const spent = count < context.budget ? count - 1 : count;
  if (spent > 0) yield start.subarray(0, spent * context.dimension);
  // It must get the observations of its own points only.
  context.observe?.().take();
  // It plans for the rest of the budget as for a whole one.
  const own: RunContext = Object.assign(Object.create(context), {
    evaluations: 0,
    budget: context.budget - spent,
    start: start.subarray(spent * context.dimension),
  });
  const search = algorithm.search(own, params);
  try {
    for (let step = await search.next(new Float64Array(0)); !step.done; ) {
      const values = yield step.value;
      own.evaluations = context.evaluations - spent;
      step = await search.next(values);
    }
  } finally {
    own.evaluations = context.evaluations - spent;
    await search.return();
    Object.assign(context, { genes: own.genes, remark: own.remark });
  }
}

/** For a run whose first `count` starts are earlier records. Its budget must be at least that. */
export const afterEarlier = (algorithm: Algorithm, count: number): Algorithm => ({
  ...algorithm,
  search: (context, params) => goOn(algorithm, count, context, params),
});
