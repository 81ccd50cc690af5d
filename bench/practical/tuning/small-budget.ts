import { problemOf } from '../least-squares.js';
import { bdqrtic, cubeValley, heart, helicalValley, meyer, rosenbrock } from '../more-wild.js';
import { rat42, rat43 } from '../nist.js';
import type { PracticalProblem } from '../problem.js';

export const problems: PracticalProblem[] = [
  problemOf(rat42, 100, 'no start'),
  problemOf(rat43, 50, 'published start'),
  problemOf(meyer, 100, 'published start'),
  problemOf(helicalValley, 30, 'published start'),
  problemOf(cubeValley, 50, 'no start'),
  problemOf(heart, 100, 'no start'),
  problemOf(bdqrtic(12), 20, 'no start'),
  problemOf(rosenbrock(20), 50, 'published start'),
];
