// Boxes with many local minima. ../designs.ts has the rule for the split and the budgets.
import { CEC_2011 } from '../designs.js';
import { dispatch } from '../dispatch.js';
import { cube, indices, sum } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const { PI, abs, floor, sin } = Math;

const TIMES = indices(101).map((t) => (2 * PI * t) / 100);
const wave = ([a1, w1, a2, w2, a3, w3]: number[], t: number): number =>
  a1 * sin(w1 * t + a2 * sin(w2 * t + a3 * sin(w3 * t)));
const TARGET = [1, 5, -1.5, 4.8, 2, 4.9];
const SOUND = TIMES.map((t) => wave(TARGET, t));

const fmSound: PracticalProblem = {
  name: 'T01 FM sound',
  kind: 'rugged',
  source: CEC_2011,
  bounds: cube(6, -6.4, 6.35),
  objective: (x) => sum(TIMES, (t, k) => (wave(x, t) - SOUND[k]) ** 2),
  best: 0,
  solution: TARGET,
  // No start is published. This is the value of silence, at the origin.
  startValue: sum(SOUND, (y) => y * y),
  budget: 500,
};

const lennardJones: PracticalProblem = {
  name: 'T02 Lennard-Jones cluster',
  kind: 'rugged',
  source: `${CEC_2011}; best for ten atoms from Wales and Doye 1997`,
  bounds: [
    [0, 4],
    [0, 4],
    [0, PI],
    ...indices(27).map((j): [number, number] => [-4 - floor(j / 3) / 4, 4 + floor(j / 3) / 4]),
  ],
  objective(x) {
    let energy = 0;
    for (let i = 0; i < x.length; i += 3)
      for (let j = i + 3; j < x.length; j += 3) {
        const squared = (x[i] - x[j]) ** 2 + (x[i + 1] - x[j + 1]) ** 2 + (x[i + 2] - x[j + 2]) ** 2;
        const attraction = 1 / (squared * squared * squared);
        energy += attraction * (attraction - 2);
      }
    return energy;
  },
  best: -28.422532,
  solution: [
    3.96451, 3.75417, 0.472733, 3.33327, 3.12144, -0.010289, 3.90182, 2.78899, 0.725377, 3.38448, 2.71285,
    1.56464, 2.44705, 2.991, 1.42738, 2.94597, 2.49816, 0.69232, 3.1463, 3.4323, 0.900556, 3.11071, 3.62851,
    1.85781, 4.00165, 3.47391, 1.43159, 3.50426, 4.29471, 1.19945,
  ],
  budget: 2000,
};

const sixGenerators: PracticalProblem = {
  name: 'T11.3 dispatch, 6 units',
  kind: 'rugged',
  source: `${CEC_2011}, after Gaing 2003`,
  // biome-ignore format: a line per generator
  ...dispatch(1263, [
    { limits: [100, 500], cost: [0.007, 7, 240], ramp: [440, 80, 120], prohibited: [[210, 240], [350, 380]] },
    { limits: [50, 200], cost: [0.0095, 10, 200], ramp: [170, 50, 90], prohibited: [[90, 110], [140, 160]] },
    { limits: [80, 300], cost: [0.009, 8.5, 220], ramp: [200, 65, 100], prohibited: [[150, 170], [210, 240]] },
    { limits: [50, 150], cost: [0.009, 11, 200], ramp: [150, 50, 90], prohibited: [[80, 90], [110, 120]] },
    { limits: [50, 200], cost: [0.008, 10.5, 220], ramp: [190, 50, 90], prohibited: [[90, 110], [140, 150]] },
    { limits: [50, 120], cost: [0.0075, 12, 190], ramp: [150, 50, 90], prohibited: [[75, 85], [100, 105]] },
  ], {
    // As in the program, whose matrix is not symmetric.
    quadratic: [
      [1.7, 1.2, 0.7, -0.1, -0.5, -0.2],
      [1.2, 1.4, 0.9, 0.1, -0.6, -0.1],
      [0.7, 0.9, 3.1, 0, -1, -0.6],
      [-0.1, 0.1, 0, 0.24, -0.6, -0.8],
      [-0.5, -0.6, -0.1, -0.6, 12.9, -0.2],
      [0.2, -0.1, -0.6, -0.8, -0.2, 15],
    ],
    linear: [-0.3908, -0.1297, 0.7047, 0.0591, 0.2161, -0.6635],
    constant: 5.6,
  }),
  // The report gives no best value. This one is from long runs of `lshade`.
  best: 15444.1864,
  solution: [446.733, 173.093, 262.858, 143.439, 163.962, 85.339],
  budget: 1000,
};

/** The limits in MW, the coefficients of P², P and 1, and the height and frequency of the valve-point ripple. */
const UNITS: number[][] = [
  [0, 680, 0.00028, 8.1, 550, 300, 0.035],
  [0, 360, 0.00056, 8.1, 309, 200, 0.042],
  [0, 360, 0.00056, 8.1, 307, 200, 0.042],
  ...Array(6).fill([60, 180, 0.00324, 7.74, 240, 150, 0.063]),
  ...Array(2).fill([40, 120, 0.00284, 8.6, 126, 100, 0.084]),
  ...Array(2).fill([55, 120, 0.00284, 8.6, 126, 100, 0.084]),
];

const valvePoints: PracticalProblem = {
  name: 'T11.4 dispatch, 13 units',
  kind: 'rugged',
  source: `${CEC_2011}, after Sinha, Chakrabarti and Chattopadhyay 2003`,
  bounds: UNITS.map(([low, high]) => [low, high]),
  objective: (x) =>
    sum(UNITS, ([low, , a, b, c, e, f], i) => a * x[i] ** 2 + b * x[i] + c + abs(e * sin(f * (low - x[i])))) +
    1e5 * abs(1800 - sum(x, (P) => P)),
  best: 17963.8292,
  solution: [
    628.31853, 149.59965, 222.74907, 109.86655, 109.86655, 109.86655, 109.86655, 109.86655, 60, 40, 40, 55,
    55,
  ],
  budget: 500,
};

export const problems: PracticalProblem[] = [fmSound, lennardJones, sixGenerators, valvePoints];
