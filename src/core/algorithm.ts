import type { RunContext } from './context.js';
import type { Gene } from './gene.js';
import type { Configurable, Params } from './parameters.js';
import type { Population } from './population.js';
import type { AsyncSearch, Search } from './search.js';

export type { AsyncSearch, Search };

/** Iteration t of T. At t = 1 the population is new. */
export type Iteration<P> = (params: P, t: number, T: number) => Search;

/** An algorithm that advances a given population, one iteration at a time. */
export interface Agent<P = Params> {
  genes: Gene[];
  minPopulation: number;
  attach(context: RunContext, population: Population): Iteration<P>;
}

export interface Algorithm<P = Params> extends Configurable<P> {
  variant?: string;
  title: string;
  /** Rises with every change that alters its runs, so that stored ones are computed again. By default 1. */
  numerics?: number;
  /** Set if its numbers may change with any release. `numerics` is then its revision, which its results name. */
  revised?: boolean;
  /** Set if it does not count iterations, and so needs a budget in evaluations. */
  evaluationsOnly?: boolean;
  /** Set if it takes the problem's observations, and meets the equalities by itself. */
  observes?: boolean;
  search(context: RunContext, params: P): Search | AsyncSearch;
}

export const revisionOf = (
  algorithm: Configurable & Pick<Algorithm, 'revised' | 'numerics'>,
): number | undefined => (algorithm.revised ? algorithm.numerics : undefined);

/** Infers the type of the parameters for `search`, then forgets it, so that all algorithms fit one list. */
export function defineAlgorithm<P>(algorithm: Algorithm<P>): Algorithm {
  return algorithm as unknown as Algorithm;
}
