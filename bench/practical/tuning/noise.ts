import { additiveNoise, deterministicNoise, problemOf, relativeNoise } from '../least-squares.js';
import {
  bard,
  bdqrtic,
  brownAlmostLinear,
  brownDennis,
  linearFullRank,
  osborne1,
  rosenbrock,
} from '../more-wild.js';
import { boxBod } from '../nist.js';
import type { PracticalProblem } from '../problem.js';

export const problems: PracticalProblem[] = [
  problemOf(brownAlmostLinear, 100, 'no start', relativeNoise(0.1)),
  problemOf(bard, 20, 'no start', relativeNoise(0.1)),
  problemOf(brownDennis, 50, 'published start', relativeNoise(1)),
  problemOf(linearFullRank, 20, 'published start', relativeNoise(10)),
  problemOf(boxBod, 200, 'no start', relativeNoise(10)),
  problemOf(bdqrtic(8), 2000, 'no start', relativeNoise(10)),
  problemOf(rosenbrock(2), 200, 'no start', additiveNoise(0.1)),
  problemOf(osborne1, 100, 'published start', deterministicNoise),
];
