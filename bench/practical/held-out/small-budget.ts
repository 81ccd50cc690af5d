import { problemOf } from '../least-squares.js';
import { osborne2, powellSingular } from '../more-wild.js';
import { misra1a, roszman1 } from '../nist.js';
import type { PracticalProblem } from '../problem.js';

export const problems: PracticalProblem[] = [
  problemOf(misra1a, 50, 'published start'),
  problemOf(roszman1, 100, 'no start'),
  problemOf(osborne2, 100, 'published start'),
  problemOf(powellSingular(20), 20, 'no start'),
];
