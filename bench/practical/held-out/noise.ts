import { additiveNoise, problemOf, relativeNoise } from '../least-squares.js';
import { box, chebyquad, kowalikOsborne, powellSingular } from '../more-wild.js';
import type { PracticalProblem } from '../problem.js';

export const problems: PracticalProblem[] = [
  problemOf(chebyquad(6), 100, 'published start', relativeNoise(0.1)),
  problemOf(kowalikOsborne, 200, 'published start', relativeNoise(1)),
  problemOf(box, 20, 'no start', relativeNoise(10)),
  problemOf(powellSingular(4), 500, 'no start', additiveNoise(1)),
];
