// The options of `minimize`, and their checks.
import * as z from 'zod';
import { InputError } from '../core/errors.js';
import { mustBe } from '../core/fields.js';
import { limits } from '../core/limits.js';
import { show } from '../core/numbers.js';
import type { Optimizer, OptimizerFunction } from '../optimiser/types.js';
import { asGiven, problemCheck } from '../problem/schema.js';
import type {
  AnyDomain,
  Best,
  Calling,
  Domain,
  Evaluation,
  NamedDomain,
  Point,
  PointOf,
  Variables,
} from '../problem/types.js';

interface SearchOptions<X> extends Calling {
  /** A built-in name, by default "auto", or an optimiser of your own: a function that calls f, or a generator. */
  algorithm?: string | OptimizerFunction | Optimizer<never> | Optimizer;
  params?: Record<string, number | string>;
  /** By default 10,000 per coordinate. */
  evaluations?: number;
  /** By default 1: a call repeats unless you change it. */
  seed?: number;
  /** Stop at a feasible value at least this good. Once noise is found, the estimate must reach it by two standard errors or more. */
  target?: number;
  /** Stop when the best value, or under noise its estimate, has not improved for this many evaluations. */
  stall?: number;
  /** Stop after this many seconds. */
  timeLimit?: number;
  /** Stop, and return the best so far. */
  signal?: AbortSignal;
  /** Called whenever the best or its estimate changes, and at least every 100 evaluations. */
  onProgress?(best: Best<X>): void;
  /** Called as each evaluation ends. Keep the records, as they are or as JSON, for `resume`. */
  onEvaluation?(record: Evaluation<X>): void;
  /** The records of an earlier search with the same functions and options, or their JSON. They stand in for their calls. */
  resume?: Iterable<Evaluation<X> | string>;
  /** The objective takes a list of points and returns a list of values. */
  batched?: boolean;
}

export interface MinimizeOptions extends Domain, SearchOptions<number[]> {}

export interface NamedMinimizeOptions<V extends Variables>
  extends NamedDomain<V>,
    SearchOptions<PointOf<V>> {}

export type AnyOptions = AnyDomain & SearchOptions<Point>;

let check: ((options: object) => unknown) | undefined;

export function checkOptions(objective: unknown, options: AnyOptions): void {
  if (typeof objective !== 'function')
    throw new InputError(`The objective must be a function, not ${show(objective)}.`);
  check ??= problemCheck({
    evaluations: asGiven.number({ min: 1, max: limits.evaluations, integer: true }),
    seed: asGiven.number({ min: 0, max: Number.MAX_SAFE_INTEGER, integer: true }),
    target: asGiven.number(),
    stall: asGiven.number({ min: 1, max: limits.evaluations, integer: true }),
    timeLimit: asGiven.number({ min: 0, max: Infinity }),
    onEvaluation: z.custom((given) => typeof given === 'function', mustBe('a function')),
    ...Object.fromEntries(
      ['algorithm', 'params', 'signal', 'onProgress', 'resume'].map((key) => [key, z.unknown()]),
    ),
  });
  check(options);
}
