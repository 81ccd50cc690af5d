// Continuous designs with inequalities. ../designs.ts has the rule for the split and the budgets.
import { CEC_2020, HOCK_SCHITTKOWSKI } from '../designs.js';
import { cube, indices } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const { PI, acos, atan2, cos, hypot, log, log10, max, min, sin, sqrt } = Math;

const alkylation: PracticalProblem = {
  name: 'RC03 alkylation unit',
  kind: 'inequalities',
  source: CEC_2020,
  bounds: [
    [1000, 2000],
    [0, 100],
    [2000, 4000],
    [0, 100],
    [0, 100],
    [0, 20],
    [0, 200],
  ],
  // The profit. The program minimises it, and the published best value follows the program.
  objective: ([x1, x2, x3, , x5, x6]) =>
    0.063 * x3 * x5 - 1.715 * x1 - 0.035 * x1 * x6 - 4.0565 * x3 - 10 * x2,
  constraints: ([x1, x2, x3, x4, x5, x6, x7]) => [
    x1 * (0.0059553571 * x6 ** 2 - 0.1175625 * x6 - 1) + 0.88392857 * x3,
    x1 * (1.1088 + 0.1303533 * x6 - 0.0066033 * x6 ** 2) - x3,
    6.66173269 * x6 ** 2 - 191.20592 * x6 + 172.39878 * x5 - 56.596669 * x4 - 10_000,
    56.85075 + 1.08702 * x6 - 0.03762 * x6 ** 2 + 0.32175 * x4 - x5,
    x3 * x4 * (0.006198 * x7 - 1) + x2 * (2462.3121 - 25.125634 * x4),
    x3 * x4 * (161.18996 - x7) + x2 * (5000 * x4 - 489_510),
    44.333333 + 0.33 * x7 - x5,
    0.022556 * x5 - 0.007595 * x7 - 1,
    0.00061 * x3 - 0.0005 * x1 - 1,
    0.819672 * (x1 + 1) - x3,
    x2 * (24_500 - 250 * x4) - x3 * x4,
    x2 * (1020.4082 * x4 - 100_000) + 1.2244898 * x3 * x4,
    6.25 * x1 * (x6 + 1) - 7.625 * x3 - 100_000,
    1.22 * x3 - x1 * (x6 + 1) + 1,
  ],
  // It lies on the face x2 = x4 = 0. Away from that face, the best is -142.72.
  best: -4529.1197395,
  solution: [2000, 0, 2576.38656, 0, 58.160639, 1.25996901, 41.4786417],
  budget: 20,
};

const refrigeration: PracticalProblem = {
  name: 'RC16 refrigeration system',
  kind: 'inequalities',
  source: CEC_2020,
  bounds: cube(14, 0.001, 5),
  objective([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, , x14]) {
    const vessel = (d: number, a: number, b: number, length: number): number =>
      length * d * (63_098.88 * a + 5441.5 * d) + b * (115_055.5 * d ** 1.664 + 6172.27 * d * d);
    return (
      vessel(x1, x3, x5, x11) +
      vessel(x2, x4, x6, x12) +
      x1 * (140.53 * x11 + 70.26 * x1) +
      281.29 * x3 * (x11 + x1 + x3) +
      (14_437 * x8 ** 1.8812 * x12 ** 0.3424 * x10 * x1 * x1 * x7) / (x14 * x9) +
      20_470.2 * x7 ** 2.893 * x11 ** 0.316 * x1 * x1
    );
  },
  constraints: ([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13, x14]) =>
    [
      1.524 / x7,
      1.524 / x8,
      0.07789 * x1 - (2 * x9) / x7,
      (7.05305 * x1 * x1 * x10) / (x9 * x8 * x2 * x14),
      (0.0833 * x14) / x13,
      0.04771 * x10 * x8 ** 1.8812 * x12 ** 0.3424,
      0.0488 * x9 * x7 ** 1.893 * x11 ** 0.316,
      (0.0099 * x1) / x3,
      (0.0193 * x2) / x4,
      (0.0298 * x1) / x5,
      (47.136 * x2 ** 0.333 * x12) / x10 + x13 ** 2.1195 * ((62.08 * x8 ** 0.2) / (x12 * x10) - 1.333 * x8),
      (0.056 * x2) / x6,
      2 / x9,
      2 / x10,
      x12 / x11,
    ].map((ratio) => ratio - 1),
  best: 0.032213000814,
  solution: [
    0.001, 0.001, 0.001, 0.001, 0.001, 0.001, 1.524, 1.524, 5, 2, 0.001, 0.001, 0.00729340078, 0.0875558314,
  ],
  budget: 500,
};

const STROKE = 99.9999;
/** The program's value wherever the links do not meet. */
const UNDEFINED = 1e4;
const orUndefined = (value: number): number => (Number.isFinite(value) ? value : UNDEFINED);

/** The angles α and β of the gripper's links when its actuator has moved by z. */
function linkAngles([a, b, , e, , l]: number[], z: number): [number, number] {
  const [g, phi] = [hypot(l - z, e), atan2(e, l - z)];
  return [
    acos((a * a + g * g - b * b) / (2 * a * g)) + phi,
    acos((b * b + g * g - a * a) / (2 * b * g)) - phi,
  ];
}

const gripper: PracticalProblem = {
  name: 'RC24 robot gripper',
  kind: 'inequalities',
  source: CEC_2020,
  bounds: [
    [10, 150],
    [10, 150],
    [100, 200],
    [0, 50],
    [10, 150],
    [100, 300],
    [1, 3.14],
  ],
  // The range of the force over 51 positions. The program takes it from a local search, which can miss an extreme.
  objective(x) {
    const [, b, c] = x;
    const forces = indices(51).map((k) => {
      const [alpha, beta] = linkAngles(x, (STROKE * k) / 50);
      return (100 * b * sin(alpha + beta)) / (2 * c * cos(alpha));
    });
    return orUndefined(max(...forces) - min(...forces));
  },
  constraints(x) {
    const [a, b, c, e, f, l, delta] = x;
    const [open, closed] = [0, STROKE].map((z) => 2 * (e + f + c * sin(linkAngles(x, z)[1] + delta)));
    return [
      closed - 50,
      -closed,
      100 - open,
      open - 150,
      l * l + e * e - (a + b) ** 2,
      b * b - (a - e) ** 2 - (l - STROKE) ** 2,
      STROKE - l,
    ].map(orUndefined);
  },
  // From long runs of `lshade`. With the true extremes, none comes near the published 2.5288.
  best: 4.289583427,
  solution: [150, 149.9995591727, 200, 0, 96.42483859665, 101.4532856006, 2.036797964933],
  budget: 50,
};

/** The terms 1e-5 are the program's. It also has 560 for the paper's 559.7, and divides the loss by 12. */
function bearingState([R, R0, viscosity, flow]: number[]) {
  const heating = 2 * (10 ** ((10.04 - log10(log10(8.122e6 * viscosity + 0.8))) / 3.55) - 560);
  const friction = 9336 * flow * 0.0307 * 0.5 * heating;
  const speed = (2 * PI * 750) / 60;
  const film = (speed ** 2 * 2 * PI * viscosity * (R ** 4 - R0 ** 4)) / (4 * friction) - 1e-5;
  const pressure = (6 * viscosity * flow * log(R / R0)) / (PI * film ** 3);
  const load = (PI * pressure * (R * R - R0 * R0)) / (2 * (log(R / R0) - 1e-5));
  return { heating, friction, film, pressure, load };
}

const thrustBearing: PracticalProblem = {
  name: 'RC25 thrust bearing',
  kind: 'inequalities',
  source: CEC_2020,
  bounds: [
    [1, 16],
    [1, 16],
    [1e-6, 16e-6],
    [1, 16],
  ],
  objective(x) {
    const { pressure, friction } = bearingState(x);
    return ((x[3] * pressure) / 0.7 + friction) / 12;
  },
  constraints(x) {
    const [R, R0, , flow] = x;
    const { heating, film, pressure, load } = bearingState(x);
    return [
      101_000 - load,
      pressure - 1000,
      heating - 50,
      0.001 - film,
      R0 - R,
      (0.0307 * flow) / (386.4 * pressure * 2 * PI * R * film) - 0.001,
      load / (PI * (R * R - R0 * R0) + 1e-5) - 5000,
    ];
  },
  best: 1616.1197651,
  solution: [5.955511371493571, 5.388715911808259, 0.000005358697265744085, 2.256637978675802],
  budget: 2000,
};

const compressor: PracticalProblem = {
  name: 'RC29 gas compressor',
  kind: 'inequalities',
  source: CEC_2020,
  bounds: [
    [20, 50],
    [1, 10],
    [20, 50],
    [0.1, 60],
  ],
  objective: ([x1, x2, x3, x4]) =>
    (8.61e5 * sqrt(x1 / x4) * x2) / x3 ** (2 / 3) + 3.69e4 * x3 + (7.72e8 * x2 ** 0.219 - 765.43e6) / x1,
  constraints: ([, x2, , x4]) => [(x4 + 1) / x2 ** 2 - 1],
  best: 2964895.4173,
  solution: [50, 1.17828395, 24.59259, 0.388353065],
  budget: 100,
};

const sampleSize: PracticalProblem = {
  name: 'HS72 sample size',
  kind: 'inequalities',
  source: HOCK_SCHITTKOWSKI,
  bounds: [4e5, 3e5, 2e5, 1e5].map((high) => [0.001, high]),
  objective: ([x1, x2, x3, x4]) => 1 + x1 + x2 + x3 + x4,
  constraints: ([x1, x2, x3, x4]) => [
    4 / x1 + 2.25 / x2 + 1 / x3 + 0.25 / x4 - 0.0401,
    0.16 / x1 + 0.36 / x2 + 0.64 / x3 + 0.64 / x4 - 0.010085,
  ],
  start: [1, 1, 1, 1],
  best: 727.67936,
  solution: [193.407429, 179.547074, 185.018064, 168.706792],
  budget: 200,
};

const posynomialCost = ([x1, x2, x3, x4, x5, x6, x7]: number[]): number =>
  (10 * x1 * x4 ** 2 * x7 ** 0.125) / (x2 * x6 ** 3) +
  (15 * x3 * x4) / (x1 * x2 ** 2 * x5 * sqrt(x7)) +
  (20 * x2 * x6) / (x1 ** 2 * x4 * x5 ** 2) +
  (25 * (x1 * x2) ** 2 * sqrt(x5) * x7) / (x3 * x6 ** 2);

const geometricProgram: PracticalProblem = {
  name: 'HS102 geometric program',
  kind: 'inequalities',
  source: HOCK_SCHITTKOWSKI,
  bounds: [...cube(6, 0.1, 10), [0.01, 10]],
  objective: posynomialCost,
  constraints(x) {
    const [x1, x2, x3, x4, x5, x6, x7] = x;
    const sums = [
      (0.5 * sqrt(x1) * x7) / (x3 * x6 ** 2) +
        (0.7 * x1 ** 3 * x2 * x6 * sqrt(x7)) / x3 ** 2 +
        (0.2 * x3 * x6 ** (2 / 3) * x7 ** 0.25) / (x2 * sqrt(x4)),
      (1.3 * x2 * x6) / (sqrt(x1) * x3 * x5) +
        (0.8 * x3 * x6 ** 2) / (x4 * x5) +
        (3.1 * sqrt(x2) * x6 ** (1 / 3)) / (x1 * x4 ** 2 * x5),
      (2 * x1 * x5 * x7 ** (1 / 3)) / (x3 ** 1.5 * x6) +
        (0.1 * x2 * x5) / (sqrt(x3 * x7) * x6) +
        (x2 * sqrt(x3) * x5) / x1 +
        (0.65 * x3 * x5 * x7) / (x2 ** 2 * x6),
      (0.2 * x2 * sqrt(x5) * x7 ** (1 / 3)) / (x1 ** 2 * x4) +
        (0.3 * sqrt(x1) * x2 ** 2 * x3 * x4 ** (1 / 3) * x7 ** 0.25) / x5 ** (2 / 3) +
        (0.4 * x3 * x5 * x7 ** 0.75) / (x1 ** 3 * x2 ** 2) +
        (0.5 * x4 * sqrt(x7)) / x3 ** 2,
    ];
    const cost = posynomialCost(x);
    return [...sums.map((total) => total - 1), 100 - cost, cost - 3000];
  },
  start: [6, 6, 6, 6, 6, 6, 6],
  best: 911.880571,
  solution: [3.89625316, 0.809358758, 2.66438598, 4.30091285, 0.853554932, 1.09528744, 0.0273104595],
  budget: 100,
};

const reactorCost = ([x1, x2, , , , , x7, x8]: number[]): number =>
  0.4 * (x1 / x7) ** 0.67 + 0.4 * (x2 / x8) ** 0.67 + 10 - x1 - x2;

const reactor: PracticalProblem = {
  name: 'HS104 reactor design',
  kind: 'inequalities',
  source: HOCK_SCHITTKOWSKI,
  bounds: cube(8, 0.1, 10),
  objective: reactorCost,
  constraints(x) {
    const [x1, x2, x3, x4, x5, x6, x7, x8] = x;
    const cost = reactorCost(x);
    return [
      0.0588 * x5 * x7 + 0.1 * x1 - 1,
      0.0588 * x6 * x8 + 0.1 * (x1 + x2) - 1,
      (4 * x3 + 2 / x3 ** 0.71) / x5 + (0.0588 * x7) / x3 ** 1.3 - 1,
      (4 * x4 + 2 / x4 ** 0.71) / x6 + (0.0588 * x8) / x4 ** 1.3 - 1,
      1 - cost,
      cost - 4.2,
    ];
  },
  start: [6, 3, 0.4, 0.2, 6, 6, 1, 0.5],
  best: 3.9511634396,
  solution: [
    6.46511402, 2.23270865, 0.667397487, 0.595756423, 5.93267568, 5.52723457, 1.01332201, 0.400668229,
  ],
  budget: 20,
};

export const problems: PracticalProblem[] = [
  alkylation,
  refrigeration,
  gripper,
  thrustBearing,
  compressor,
  sampleSize,
  geometricProgram,
  reactor,
];
