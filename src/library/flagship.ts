import type { Params } from '../core/parameters.js';

/** The default of `minimize`, and the advice of `run --objective`. */
export const FLAGSHIP = 'auto';

export function defaultAlgorithm(params: Params, records: { revision?: number }[]): string {
  // Programs that give `params` and name no algorithm were written for hyperde2, and mean its parameters.
  if (Object.keys(params).length > 0) return 'hyperde2';
  // A search that began when hyperde3 was the default goes on under it, and its new records have no revision either.
  return records.length > 0 && records.every(({ revision }) => revision === undefined)
    ? 'hyperde3'
    : FLAGSHIP;
}
