import { decimals, problemOf, significantDigits } from '../least-squares.js';
import { chebyquad, mancino } from '../more-wild.js';
import type { PracticalProblem } from '../problem.js';

export const problems: PracticalProblem[] = [
  problemOf(mancino, 50, 'published start', significantDigits(2)),
  problemOf(chebyquad(8), 300, 'no start', decimals(4)),
];
