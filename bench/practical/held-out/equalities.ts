// Designs with equalities, not for tuning. ../designs.ts has the rule for the split and the budgets.
import { CEC_2020, HOCK_SCHITTKOWSKI } from '../designs.js';
import { cube } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const [K1, K3] = [0.09755988, 0.0391908];
const [K2, K4] = [0.99 * K1, 0.9 * K3];

const reactorNetwork: PracticalProblem = {
  name: 'RC04 reactor network',
  kind: 'equalities',
  source: CEC_2020,
  bounds: [...cube(4, 0, 1), ...cube(2, 1e-5, 16)],
  objective: (x) => -x[3],
  constraints: (x) => [Math.sqrt(x[4]) + Math.sqrt(x[5]) - 4],
  equalities: ([x1, x2, x3, x4, x5, x6]) => [
    x1 + K1 * x2 * x5 - 1,
    x2 - x1 + K2 * x2 * x6,
    x3 + x1 + K3 * x3 * x5 - 1,
    x4 - x3 + x2 - x1 + K4 * x4 * x6,
  ],
  best: -0.38826043623,
  solution: [
    0.9998996164218084, 0.3931720618002453, 0.0002003834996598935, 0.3882604362329223, 0.00001,
    15.97471177871864,
  ],
  budget: 100,
};

/** Keeps a regression's estimate between `factor` times a variable and that variable over `factor`. */
const near = (estimate: number, variable: number, factor: number): number[] => [
  factor * variable - estimate,
  estimate - variable / factor,
];

const alkylationProcess: PracticalProblem = {
  name: 'HS114 alkylation process',
  kind: 'equalities',
  source: HOCK_SCHITTKOWSKI,
  bounds: [
    [1e-5, 2000],
    [1e-5, 16_000],
    [1e-5, 120],
    [1e-5, 5000],
    [1e-5, 2000],
    [85, 93],
    [90, 95],
    [3, 12],
    [1.2, 4],
    [145, 162],
  ],
  objective: ([x1, x2, x3, x4, x5, , x7]) => 5.04 * x1 + 0.035 * x2 + 10 * x3 + 3.36 * x5 - 0.063 * x4 * x7,
  constraints: ([x1, , , x4, , x6, x7, x8, x9, x10]) => [
    ...near(35.82 - 0.222 * x10, x9, 0.9),
    ...near(3 * x7 - 133, x10, 0.99),
    ...near(x1 * (1.12 + 0.13167 * x8 - 0.00667 * x8 ** 2), x4, 0.99),
    ...near(57.425 + 1.098 * x8 - 0.038 * x8 ** 2 + 0.325 * x6, x7, 0.99),
  ],
  equalities: ([x1, x2, x3, x4, x5, x6, , x8, x9]) => [
    1.22 * x4 - x1 - x5,
    (98_000 * x3) / (x4 * x9 + 1000 * x3) - x6,
    (x2 + x5) / x1 - x8,
  ],
  start: [1745, 12_000, 110, 3048, 1974, 89.2, 92.8, 8, 3.6, 145],
  // With the tolerance of the equalities. Where they are exact, the published -1768.80696.
  best: -1768.82079,
  solution: [
    1698.0943521824672, 15818.383517858405, 54.10216421654211, 3031.224960805301, 2000, 90.11545337994099, 95,
    10.493264584734298, 1.5616363636363644, 153.53535353535352,
  ],
  budget: 2000,
};

export const problems: PracticalProblem[] = [reactorNetwork, alkylationProcess];
