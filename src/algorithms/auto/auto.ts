// The default of `minimize`. docs/auto.md gives the method.
import { defineAlgorithm } from '../../core/algorithm.js';
import { resolveParams } from '../../core/parameters.js';
import { hyperde3 } from '../hyperde3/hyperde3.js';

export const auto = defineAlgorithm<Record<string, number>>({
  name: 'auto',
  title: 'Chooses its methods from the budget, the constraints and the noise that it finds',
  numerics: 1,
  revised: true,
  parameters: {},
  evaluationsOnly: true,
  size: hyperde3.size,
  search: (context) => hyperde3.search(context, resolveParams(hyperde3, {}, context.dimension)),
});
