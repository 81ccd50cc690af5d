// The signatures of `minimize`.
import type { BatchObjective, Objective, PointOf, Variables } from '../problem/types.js';
import { Minimization, type MinimizeResult } from './minimization.js';
import type { MinimizeOptions, NamedMinimizeOptions } from './options.js';

export type { MinimizeResult };

/** Finds the smallest value of `objective`, or with `maximize` the largest. */
export async function minimize<const V extends Variables>(
  objective: BatchObjective<PointOf<V>>,
  options: NamedMinimizeOptions<V> & { batched: true },
): Promise<MinimizeResult<PointOf<V>>>;
export async function minimize<const V extends Variables>(
  objective: Objective<PointOf<V>>,
  options: NamedMinimizeOptions<V>,
): Promise<MinimizeResult<PointOf<V>>>;
export async function minimize(
  objective: BatchObjective,
  options: MinimizeOptions & { batched: true },
): Promise<MinimizeResult>;
export async function minimize(objective: Objective, options: MinimizeOptions): Promise<MinimizeResult>;
export async function minimize(objective: unknown, given: object): Promise<MinimizeResult<unknown>> {
  return new Minimization(objective, { ...given }).run();
}
