// Designs with integers and choices. ../designs.ts has the rule for the split and the budgets.
import { CEC_2020 } from '../designs.js';
import { cube, indices, sum } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const { PI, log, min } = Math;

const synthesis: PracticalProblem = {
  name: 'RC12 process synthesis',
  kind: 'integers',
  source: CEC_2020,
  bounds: [...cube(3, 0, 100), ...cube(4, 0, 1)],
  integers: [3, 4, 5, 6],
  // The power 22 is the program's, where the paper has 2. The published best value needs it.
  objective: ([x1, x2, x3, y1, y2, y3, y4]) =>
    (x1 - 1) ** 22 + (x2 - 2) ** 2 + (x3 - 3) ** 2 + sum([y1, y2, y3], (y) => (y - 1) ** 2) - log(1 + y4),
  constraints: ([x1, x2, x3, y1, y2, y3, y4]) => [
    x1 + x2 + x3 + y1 + y2 + y3 - 5,
    x1 ** 2 + x2 ** 2 + x3 ** 2 + y3 ** 2 - 5.5,
    x1 + y1 - 1.2,
    x2 + y2 - 1.8,
    x3 + y3 - 2.5,
    x1 + y4 - 1.2,
    x2 ** 2 + y2 ** 2 - 1.64,
    x3 ** 2 + y3 ** 2 - 4.25,
    x3 ** 2 + y2 ** 2 - 4.64,
  ],
  best: 2.9248305537,
  solution: [0.19830956, 1.2806248, 1.9546543, 1, 0, 0, 1],
  budget: 1000,
};

/** Three stages of n units of volume v make two products, with cycle times t and batch sizes b. */
const batchPlant: PracticalProblem = {
  name: 'RC14 batch plant',
  kind: 'integers',
  source: CEC_2020,
  bounds: [...cube(3, 1, 3), ...cube(3, 250, 2500), [6, 20], [4, 16], [40, 700], [10, 450]],
  integers: [0, 1, 2],
  objective: ([n1, n2, n3, v1, v2, v3]) => 250 * (n1 * v1 ** 0.6 + n2 * v2 ** 0.6 + n3 * v3 ** 0.6),
  // As in the program, a unit holds a batch of both products together. The paper has each alone.
  constraints: ([n1, n2, n3, v1, v2, v3, t1, t2, b1, b2]) => [
    (40_000 * t1) / b1 + (20_000 * t2) / b2 - 6000,
    2 * b1 + 4 * b2 - v1,
    3 * b1 + 6 * b2 - v2,
    4 * b1 + 3 * b2 - v3,
    8 - n1 * t1,
    20 - n2 * t1,
    8 - n3 * t1,
    16 - n1 * t2,
    4 - n2 * t2,
    4 - n3 * t2,
  ],
  best: 53638.942722,
  solution: [1, 1, 1, 963.119423, 1444.67913, 1309.82406, 20, 16, 234.993798, 123.282956],
  budget: 100,
};

/** Inches. The program has 0.0105 for the 25th; both are too thin to be feasible. */
const WIRES = [
  0.009, 0.0095, 0.0104, 0.0118, 0.0128, 0.0132, 0.014, 0.015, 0.0162, 0.0173, 0.018, 0.02, 0.023, 0.025,
  0.028, 0.032, 0.035, 0.041, 0.047, 0.054, 0.063, 0.072, 0.08, 0.092, 0.105, 0.12, 0.135, 0.148, 0.162,
  0.177, 0.192, 0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5,
];

const coilSpring: PracticalProblem = {
  name: 'RC30 coil spring',
  kind: 'integers',
  source: `${CEC_2020}; best from Lampinen and Zelinka 1999`,
  bounds: [
    [1, 70],
    [0.6, 3],
    [1, 42],
  ],
  integers: [0, 2],
  objective: ([coils, D, wire]) => (PI ** 2 * D * WIRES[wire - 1] ** 2 * (coils + 2)) / 4,
  // The seventh constraint is left out: it is 0 by the definition of the free length, so rounding would decide it.
  constraints([coils, D, wire]) {
    const d = WIRES[wire - 1];
    const wahl = (4 * D - d) / (4 * D - 4 * d) + (0.615 * d) / D;
    const stiffness = (11.5e6 * d ** 4) / (8 * coils * D ** 3);
    return [
      (8000 * wahl * D) / (PI * d ** 3) - 189_000,
      1000 / stiffness + 1.05 * (coils + 2) * d - 14,
      0.2 - d,
      D - 3,
      3 - D / d,
      300 / stiffness - 6,
      1.25 - 700 / stiffness,
    ];
  },
  // No feasible design has the organisers' 2.6139.
  best: 2.658559,
  solution: [9, 1.22304101, 36],
  budget: 2000,
};

/** For each subsystem, the reliability, cost and weight of each type of component. */
// biome-ignore format: a line per subsystem
const COMPONENTS = [
  [[0.9, 1, 3], [0.93, 1, 4], [0.91, 2, 2], [0.95, 2, 5]],
  [[0.95, 2, 8], [0.94, 1, 10], [0.93, 1, 9]],
  [[0.85, 2, 7], [0.9, 3, 5], [0.87, 1, 6], [0.92, 4, 4]],
  [[0.83, 3, 5], [0.87, 4, 6], [0.85, 5, 4]],
  [[0.94, 2, 4], [0.93, 2, 3], [0.95, 3, 5]],
  [[0.99, 3, 5], [0.98, 3, 4], [0.97, 2, 5], [0.96, 2, 4]],
  [[0.91, 4, 7], [0.92, 4, 8], [0.94, 5, 9]],
  [[0.81, 3, 4], [0.9, 5, 7], [0.91, 6, 6]],
  [[0.97, 2, 8], [0.99, 3, 9], [0.96, 4, 7], [0.91, 3, 8]],
  [[0.83, 4, 6], [0.85, 4, 5], [0.9, 5, 6]],
  [[0.94, 3, 5], [0.95, 4, 6], [0.96, 5, 6]],
  [[0.79, 2, 4], [0.82, 3, 5], [0.85, 4, 6], [0.9, 5, 7]],
  [[0.98, 2, 5], [0.99, 3, 5], [0.97, 2, 6]],
  [[0.9, 4, 6], [0.92, 4, 7], [0.95, 5, 6], [0.99, 6, 9]],
];

const subsystems = (x: number[]) =>
  COMPONENTS.map((types, i) => {
    const [reliability, cost, weight] = types[x[i]];
    return { reliability, cost, weight, count: x[COMPONENTS.length + i] };
  });

/** Fourteen unordered choices of a type, then how many of it work in parallel: up to 8, as in Coit and Smith 1996. */
const redundancy: PracticalProblem = {
  name: 'Fyffe redundancy allocation',
  kind: 'integers',
  source: 'Fyffe, Hines and Lee 1968, whose 0.9700 is given more digits here by dynamic programming',
  bounds: [...COMPONENTS.map((types): [number, number] => [0, types.length - 1]), ...cube(14, 1, 8)],
  integers: indices(28),
  objective: (x) =>
    -subsystems(x).reduce((all, { reliability, count }) => all * (1 - (1 - reliability) ** count), 1),
  constraints(x) {
    const chosen = subsystems(x);
    return [
      sum(chosen, ({ cost, count }) => cost * count) - 130,
      sum(chosen, ({ weight, count }) => weight * count) - 170,
    ];
  },
  best: -0.970015,
  solution: [2, 0, 3, 2, 1, 1, 0, 0, 2, 1, 0, 0, 1, 2, 3, 2, 3, 3, 3, 2, 2, 4, 2, 3, 2, 4, 2, 2],
  budget: 500,
};

/** Graphite-epoxy, in psi. */
const [E1, E2, G12, POISSON] = [18.5e6, 1.89e6, 0.93e6, 0.3];
const [Q11, Q22, Q12] = [E1, E2, POISSON * E2].map((E) => E / (1 - (POISSON ** 2 * E2) / E1));
const DIAGONAL = (Q11 + Q22 + 2 * Q12) / 4 + G12;
/** Q11, Q12 + 2·Q66 and Q22 of a pair of plies at 0°, ±45° and 90°. */
const STACKS = [
  [Q11, Q12 + 2 * G12, Q22],
  [DIAGONAL, (3 * (Q11 + Q22) - 2 * Q12) / 4 - G12, DIAGONAL],
  [Q22, Q12 + 2 * G12, Q11],
];

/** The buckling load of a symmetric plate of 64 plies, 20 by 10 inches, pressed equally along both sides. */
const laminate: PracticalProblem = {
  name: 'laminate stacking sequence',
  kind: 'integers',
  source: 'Le Riche and Haftka 1993; best from table 3.2 of Le Riche 1994',
  bounds: cube(16, 0, 2),
  integers: indices(16),
  objective(stacks) {
    // The first stack is outermost, and each is 0.01 inches thick.
    const [D11, D3, D22] = [0, 1, 2].map((term) =>
      sum(stacks, (stack, k) => (2 / 3) * 1e-6 * ((16 - k) ** 3 - (15 - k) ** 3) * STACKS[stack][term]),
    );
    let load = Infinity;
    for (let m = 1; m <= 5; m++)
      for (let n = 1; n <= 5; n++) {
        const [p, q] = [(m / 20) ** 2, (n / 10) ** 2];
        load = min(load, (PI ** 2 * (D11 * p * p + 2 * D3 * p * q + D22 * q * q)) / (p + q));
      }
    return -load;
  },
  best: -3973.0137,
  solution: [2, 2, 2, 2, 2, 1, 1, 2, 1, 1, 1, 2, 1, 1, 1, 1],
  budget: 200,
};

/** The energy of a sequence of 25 signs: the sum of its squared autocorrelations. */
const autocorrelation: PracticalProblem = {
  name: 'low-autocorrelation sequence',
  kind: 'integers',
  source: 'Mertens 1996',
  bounds: cube(25, 0, 1),
  integers: indices(25),
  objective: (bits) =>
    sum(bits.slice(1), (_, k) => sum(bits.slice(k + 1), (bit, i) => (bit === bits[i] ? 1 : -1)) ** 2),
  best: 36,
  solution: [0, 1, 1, 0, 0, 1, 0, 0, 1, 0, 1, 0, 1, 1, 1, 1, 1, 1, 1, 0, 0, 0, 1, 1, 1],
  budget: 1000,
};

export const problems: PracticalProblem[] = [
  synthesis,
  batchPlant,
  coilSpring,
  redundancy,
  laminate,
  autocorrelation,
];
