import { withEqualities } from '../constraints/equalities.js';
import type { Algorithm } from '../core/algorithm.js';
import type { Caller } from '../core/caller.js';
import type { Calls } from './calls.js';
import { afterEarlier } from './earlier.js';
import { withStarts } from './starts.js';

/** `given` for one run on a user's problem: with its starts, its equalities and its earlier records. */
export function adapted(given: Algorithm | Caller, { problem, earlier }: Calls): Algorithm | Caller {
  const started = 'search' in given && !given.observes ? withStarts(given) : given;
  const whole = problem.equalities ? withEqualities(started, problem.equalities) : started;
  return 'search' in whole && earlier.length > 0 ? afterEarlier(whole, earlier.length) : whole;
}
