// Designs with integers and choices, not for tuning. ../designs.ts has the rule for the split and the budgets.
import { CEC_2020 } from '../designs.js';
import { cube, indices, sum } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const { PI, abs, acos, cos, exp, log, max, sin } = Math;

const MODULES = [1.75, 2, 2.25, 2.5, 2.75, 3];

/** Six numbers of teeth, the number of planets, and the places of two modules in their list. */
const planetaryGears: PracticalProblem = {
  name: 'RC22 planetary gear train',
  kind: 'integers',
  source: CEC_2020,
  bounds: [[17, 96], [14, 54], [14, 51], [17, 46], [14, 51], [48, 124], [3, 5], ...cube(2, 0, 5)],
  integers: indices(9),
  // The sizes of the errors, as in the paper. The program leaves them their signs.
  objective: ([N1, N2, N3, N4, , N6]) =>
    max(
      abs(N6 / N4 - 3.11),
      abs((N6 * (N1 * N3 + N2 * N4)) / (N1 * N3 * (N6 - N4)) - 1.84),
      abs(3.11 - (N2 * N6) / (N1 * N3)),
    ),
  constraints([N1, N2, N3, N4, N5, N6, planets, first, second]) {
    const [m1, m2] = [MODULES[first], MODULES[second]];
    const [a, b, c] = [N6 - N3, N4 + N5, N3 + N5];
    const beta = acos((a * a + b * b - c * c) / (2 * a * b));
    const spacing = sin(PI / planets);
    return [
      m2 * (N6 + 2.5) - 220,
      m1 * (N1 + 2 * N2 + 2) - 220,
      m2 * (N4 + 2 * N5 + 2) - 220,
      abs(m1 * (N1 + N2) - m2 * a) - m1 - m2,
      N2 + 2.5 - (N1 + N2) * spacing,
      N3 + 2.5 - a * spacing,
      N5 + 2.5 - b * spacing,
      Number.isNaN(beta) ? 1e6 : (c + 2.5) ** 2 - a * a - b * b + 2 * a * b * cos((2 * PI) / planets - beta),
      2 * N3 + N4 + 5 - N6,
      2 * N5 + N4 + 5 - N6,
    ];
  },
  equalities: ([, , , N4, , N6, planets]) => [(N6 - N4) % planets],
  // By enumeration, and feasible in the program. The organisers give 0.52577.
  best: 0.52325,
  solution: [25, 15, 16, 19, 14, 69, 5, 2, 0],
  budget: 100,
};

const STAGES = [
  { alpha: 2.33e-5, volume: 1, weight: 7 },
  { alpha: 1.45e-5, volume: 2, weight: 8 },
  { alpha: 0.541e-5, volume: 3, weight: 8 },
  { alpha: 8.05e-5, volume: 4, weight: 6 },
  { alpha: 1.95e-5, volume: 2, weight: 9 },
];

/** For each of five stages in series, the number of its parallel components; then their reliabilities. */
const seriesSystem: PracticalProblem = {
  name: 'series system reliability',
  kind: 'integers',
  source: 'Tillman, Hwang and Kuo 1977, with the bounds and the best value of later papers',
  bounds: [...cube(5, 1, 10), ...cube(5, 0.5, 1 - 1e-6)],
  integers: indices(5),
  objective: (x) => -indices(5).reduce((all, i) => all * (1 - (1 - x[5 + i]) ** x[i]), 1),
  constraints: (x) => [
    sum(STAGES, ({ volume }, i) => volume * x[i] ** 2) - 110,
    sum(STAGES, ({ alpha }, i) => alpha * (-1000 / log(x[5 + i])) ** 1.5 * (x[i] + exp(x[i] / 4))) - 175,
    sum(STAGES, ({ weight }, i) => weight * x[i] * exp(x[i] / 4)) - 200,
  ],
  best: -0.9316823879,
  solution: [3, 2, 2, 3, 3, 0.779399, 0.87184, 0.902881, 0.711403, 0.787799],
  budget: 2000,
};

/** Three unordered choices of a term, and two numbers that the terms share. Without the program's noise of 1e-6. */
const threeChoices: PracticalProblem = {
  name: 'Func-3C choices',
  kind: 'integers',
  source: 'Ru, Alvi, Nguyen, Osborne and Roberts 2020; best is 0.7 times the minimum of the six-hump camel',
  bounds: [[0, 2], [0, 4], [0, 3], ...cube(2, -1, 1)],
  integers: [0, 1, 2],
  objective([first, second, third, x1, x2]) {
    const [u, v] = [2 * x1, 2 * x2];
    const rosenbrock = (100 * (v - u * u) ** 2 + (u - 1) ** 2) / 300;
    const camel = (4 * u ** 2 - 2.1 * u ** 4 + u ** 6 / 3 + u * v - 4 * v ** 2 + 4 * v ** 4) / 10;
    const beale = sum([1.5, 2.25, 2.625], (c, k) => (c - u * (1 - v ** (k + 1))) ** 2) / 50;
    const terms = [rosenbrock, camel, beale, beale, beale];
    return terms[first] + terms[second] + [5 * camel, 2 * rosenbrock, 2 * beale, 3 * beale][third];
  },
  best: -0.72213992,
  solution: [1, 1, 0, -0.044921, 0.35633],
  budget: 500,
};

export const problems: PracticalProblem[] = [planetaryGears, seriesSystem, threeChoices];
