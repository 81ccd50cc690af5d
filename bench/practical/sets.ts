// The problems that `auto` is tuned on, and the third that is set aside to test it.

import { problems as heldOutEqualities } from './held-out/equalities.js';
import { problems as heldOutInequalities } from './held-out/inequalities.js';
import { problems as heldOutIntegers } from './held-out/integers.js';
import { problems as heldOutNoise } from './held-out/noise.js';
import { problems as heldOutRounded } from './held-out/rounded.js';
import { problems as heldOutRugged } from './held-out/rugged.js';
import { problems as heldOutSmallBudget } from './held-out/small-budget.js';
import type { PracticalProblem } from './problem.js';
import { problems as tuningEqualities } from './tuning/equalities.js';
import { problems as tuningInequalities } from './tuning/inequalities.js';
import { problems as tuningIntegers } from './tuning/integers.js';
import { problems as tuningNoise } from './tuning/noise.js';
import { problems as tuningRounded } from './tuning/rounded.js';
import { problems as tuningRugged } from './tuning/rugged.js';
import { problems as tuningSmallBudget } from './tuning/small-budget.js';

export const tuning = [
  ...tuningSmallBudget,
  ...tuningNoise,
  ...tuningRounded,
  ...tuningInequalities,
  ...tuningIntegers,
  ...tuningRugged,
  ...tuningEqualities,
];
export const heldOut = [
  ...heldOutSmallBudget,
  ...heldOutNoise,
  ...heldOutRounded,
  ...heldOutInequalities,
  ...heldOutIntegers,
  ...heldOutRugged,
  ...heldOutEqualities,
];

const SETS: Record<string, PracticalProblem[]> = {
  tuning,
  'held-out': heldOut,
  all: [...tuning, ...heldOut],
};

/** `only` lists kinds or parts of names, with commas between them. */
export function select(set: string, only = ''): PracticalProblem[] {
  if (!Object.hasOwn(SETS, set)) throw new Error(`The set must be tuning, held-out or all, not "${set}".`);
  const words = only.split(',');
  const chosen = SETS[set].filter(({ name, kind }) =>
    words.some((word) => kind.startsWith(word) || name.includes(word)),
  );
  if (chosen.length === 0) throw new Error(`No kind or name in the set "${set}" matches "${only}".`);
  return chosen;
}
