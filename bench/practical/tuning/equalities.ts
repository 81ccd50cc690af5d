// Designs with equalities. ../designs.ts has the rule for the split and the budgets.
import { CEC_2020 } from '../designs.js';
import { cube, sum } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const { PI, abs, asin, exp, log } = Math;

/** The program's logarithm of a difference of temperatures, which is finite in the whole box. */
const ln = (difference: number): number => log(abs(difference) + 1e-8);

const twoExchangers: PracticalProblem = {
  name: 'RC01 two heat exchangers',
  kind: 'equalities',
  source: CEC_2020,
  bounds: [
    [0, 10],
    [0, 200],
    [0, 100],
    [0, 200],
    [1000, 2e6],
    [0, 600],
    [100, 600],
    [100, 600],
    [100, 900],
  ],
  objective: ([x1, x2]) => 35 * (x1 ** 0.6 + x2 ** 0.6),
  equalities: ([x1, x2, x3, x4, x5, x6, x7, x8, x9]) => [
    200 * x1 * x4 - x3,
    200 * x2 * x6 - x5,
    x3 - 1e4 * (x7 - 100),
    x5 - 1e4 * (300 - x7),
    x3 - 1e4 * (600 - x8),
    x5 - 1e4 * (900 - x9),
    x4 * (ln(x8 - 100) - ln(600 - x7)) - x8 + x7 + 500,
    x6 * (ln(x9 - x7) - log(600)) - x9 + x7 + 600,
  ],
  best: 189.31162966,
  solution: [
    0, 16.666666665, 0.000099999597923, 3.331270413, 1999999.9998, 600, 100.00000001, 600, 700.00000002,
  ],
  budget: 100,
};

const threeExchangers: PracticalProblem = {
  name: 'RC02 three heat exchangers',
  kind: 'equalities',
  source: CEC_2020,
  bounds: [
    [1e4, 0.819e6],
    [1e4, 1.131e6],
    [1e4, 2.05e6],
    ...cube(3, 0, 0.05074),
    [100, 200],
    ...cube(3, 100, 300),
    [100, 400],
  ],
  objective: ([x1, x2, x3, x4, x5, x6]) =>
    (x1 / (120 * x4)) ** 0.6 + (x2 / (80 * x5)) ** 0.6 + (x3 / (40 * x6)) ** 0.6,
  equalities: ([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11]) => [
    x1 - 1e4 * (x7 - 100),
    x2 - 1e4 * (x8 - x7),
    x3 - 1e4 * (500 - x8),
    x1 - 1e4 * (300 - x9),
    x2 - 1e4 * (400 - x10),
    x3 - 1e4 * (600 - x11),
    x4 * (ln(x9 - 100) - ln(300 - x7)) - x9 - x7 + 400,
    x5 * (ln(x10 - x7) - ln(400 - x8)) - x10 + x7 - x8 + 400,
    x6 * (ln(x11 - x8) - log(100)) - x11 + x8 + 100,
  ],
  best: 7049.036954,
  solution: [819000, 1131000, 2050000, 0.05074, 0.05074, 0.05074, 181.9, 295, 218.1, 286.9, 395],
  budget: 2000,
};

/** Each reactor has a feed x and a volume v, and y says whether it is built. */
const twoReactors: PracticalProblem = {
  name: 'RC11 two reactors',
  kind: 'equalities',
  source: CEC_2020,
  bounds: [...cube(2, 0, 20), ...cube(2, 0, 10), ...cube(2, 0, 1), [0, 40]],
  integers: [4, 5],
  objective: ([, , v1, v2, y1, y2, feed]) => 7.5 * y1 + 5.5 * y2 + 7 * v1 + 6 * v2 + 5 * feed,
  constraints: ([x1, x2, v1, v2, y1, y2]) => [v1 - 10 * y1, v2 - 10 * y2, x1 - 20 * y1, x2 - 20 * y2],
  equalities([x1, x2, v1, v2, y1, y2, feed]) {
    const [z1, z2] = [0.9 * (1 - exp(-0.5 * v1)) * x1, 0.8 * (1 - exp(-0.4 * v2)) * x2];
    return [y1 + y2 - 1, z1 + z2 - 10, x1 + x2 - feed, z1 * y1 + z2 * y2 - 10];
  },
  best: 99.238463653,
  solution: [13.427884, 0, 3.51422054, 0, 1, 0, 13.427784],
  budget: 500,
};

/** Metres between the shafts. */
const SPAN = 3;

/** The four steps of the pulley, in metres. The variables are millimetres, and the input turns at 350 rpm. */
const steps = (x: number[]) =>
  [750, 450, 250, 150].map((rpm, i) => ({ rpm, ratio: rpm / 350, d: x[i] / 1000, width: x[4] / 1000 }));

const pulley: PracticalProblem = {
  name: 'RC23 step-cone pulley',
  kind: 'equalities',
  source: CEC_2020,
  bounds: [...cube(2, 0, 60), ...cube(3, 0, 90)],
  objective: (x) =>
    sum(steps(x), ({ ratio, d, width }) => 7200 * width * (PI / 4) * d * d * (1 + ratio ** 2)),
  constraints(x) {
    const drives = steps(x).map(({ rpm, ratio, d, width }) => {
      const tensions = exp(0.35 * (PI - 2 * asin(((ratio - 1) * d) / (2 * SPAN))));
      return { tensions, power: (1.75e6 * 0.008 * width * (1 - 1 / tensions) * PI * d * rpm) / 60 };
    });
    return [
      ...drives.map(({ tensions }) => 2 - tensions),
      ...drives.map(({ power }) => 0.75 * 745.6998 - power),
    ];
  },
  equalities(x) {
    const [first, ...others] = steps(x).map(
      ({ ratio, d }) => (PI * d * (1 + ratio)) / 2 + ((ratio - 1) * d) ** 2 / (4 * SPAN) + 2 * SPAN,
    );
    return others.map((belt) => first - belt);
  },
  best: 16.069868725,
  solution: [38.39374, 52.8029448, 70.3984499, 84.4957161, 90],
  budget: 200,
};

export const problems: PracticalProblem[] = [twoExchangers, threeExchangers, twoReactors, pulley];
