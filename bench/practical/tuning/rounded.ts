import { decimals, problemOf, significantDigits } from '../least-squares.js';
import { bdqrtic, freudensteinRoth, watson } from '../more-wild.js';
import { danWood } from '../nist.js';
import type { PracticalProblem } from '../problem.js';

export const problems: PracticalProblem[] = [
  problemOf(watson, 100, 'published start', decimals(2)),
  problemOf(danWood, 100, 'no start', decimals(4)),
  problemOf(freudensteinRoth, 200, 'published start', significantDigits(3)),
  problemOf(bdqrtic(10), 500, 'no start', significantDigits(2)),
];
