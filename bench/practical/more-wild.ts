// Moré and Wild, "Benchmarking derivative-free optimization algorithms", SIAM J. Optim. 20 (2009), with their
// starts and the values there. Functions 1 to 18, their data and minima are from Moré, Garbow and Hillstrom,
// "Testing unconstrained optimization software", ACM TOMS 7 (1981). Solutions that are not round numbers are ours.
import type { LeastSquares } from './least-squares.js';
import { cube, each, sum } from './lists.js';

const { atan, cos, exp, hypot, log, PI, sin, sqrt } = Math;
const numbered = (number: number): string => `Moré and Wild 2009, function ${number}`;
const filled = (count: number, value: number): number[] => each(count, () => value);
const repeated = <T>(times: number, items: T[]): T[] => each(times, () => items).flat() as T[];

export const linearFullRank: LeastSquares = {
  name: 'linear-full-rank-9',
  source: numbered(1),
  residuals(x) {
    const shift = (2 * sum(x)) / 45 + 1;
    return each(45, (i) => (x[i - 1] ?? 0) - shift);
  },
  bounds: cube(9, -3, 5),
  start: filled(9, 1),
  startValue: 72,
  best: 36,
  solution: filled(9, -1),
};

/** Beyond two coordinates, the extended function 21 of Moré, Garbow and Hillstrom. */
export const rosenbrock = (n: number): LeastSquares => ({
  name: `rosenbrock-${n}`,
  source: numbered(4),
  residuals: (x) => x.map((xi, i) => (i % 2 ? 10 * (xi - x[i - 1] ** 2) : 1 - xi)),
  bounds: cube(n, -3, 3),
  start: repeated(n / 2, [-1.2, 1]),
  startValue: 12.1 * n,
  best: 0,
  solution: filled(n, 1),
});

export const helicalValley: LeastSquares = {
  name: 'helical-valley',
  source: numbered(5),
  residuals([a, b, c]) {
    const turns = a === 0 ? (b === 0 ? 0 : 0.25) : atan(b / a) / (2 * PI) + (a < 0 ? 0.5 : 0);
    return [10 * (c - 10 * turns), 10 * (hypot(a, b) - 1), c];
  },
  bounds: cube(3, -4, 7),
  start: [-1, 0, 0],
  startValue: 2500,
  best: 0,
  solution: [1, 0, 0],
};

/** Beyond four coordinates, the extended function 22 of Moré, Garbow and Hillstrom. */
export const powellSingular = (n: number): LeastSquares => ({
  name: `powell-singular-${n}`,
  source: numbered(6),
  residuals: (x) =>
    each(n / 4, (block) => {
      const [a, b, c, d] = x.slice(4 * block - 4);
      return [a + 10 * b, sqrt(5) * (c - d), (b - 2 * c) ** 2, sqrt(10) * (a - d) ** 2];
    }).flat(),
  bounds: cube(n, -2, 5),
  start: repeated(n / 4, [3, -1, 0, 1]),
  startValue: (215 * n) / 4,
  best: 0,
  solution: filled(n, 0),
});

export const freudensteinRoth: LeastSquares = {
  name: 'freudenstein-roth',
  source: numbered(7),
  residuals: ([a, b]) => [a - 13 + ((5 - b) * b - 2) * b, a - 29 + ((1 + b) * b - 14) * b],
  bounds: cube(2, -20, 20),
  start: [0.5, -2],
  startValue: 400.5,
  best: 0,
  solution: [5, 4],
};

const BARD = [0.14, 0.18, 0.22, 0.25, 0.29, 0.32, 0.35, 0.39, 0.37, 0.58, 0.73, 0.96, 1.34, 2.1, 4.39];

export const bard: LeastSquares = {
  name: 'bard',
  source: numbered(8),
  residuals: ([a, b, c]) => each(15, (i) => BARD[i - 1] - a - i / (b * (16 - i) + c * Math.min(i, 16 - i))),
  bounds: [
    [0, 2],
    [0.1, 5],
    [0.1, 10],
  ],
  start: [1, 1, 1],
  startValue: 41.6817,
  best: 8.21487e-3,
  solution: [0.08241056, 1.1330361, 2.3436952],
};

const KOWALIK_U = [4, 2, 1, 0.5, 0.25, 0.167, 0.125, 0.1, 0.0833, 0.0714, 0.0625];
const KOWALIK_Y = [0.1957, 0.1947, 0.1735, 0.16, 0.0844, 0.0627, 0.0456, 0.0342, 0.0323, 0.0235, 0.0246];

export const kowalikOsborne: LeastSquares = {
  name: 'kowalik-osborne',
  source: `${numbered(9)}; NIST StRD, MGH09`,
  residuals: ([a, b, c, d]) => KOWALIK_U.map((u, i) => KOWALIK_Y[i] - (a * u * (u + b)) / (u * (u + c) + d)),
  bounds: cube(4, 0, 1),
  start: [0.25, 0.39, 0.415, 0.39],
  startValue: 5.31317e-3,
  best: 3.0750560385e-4,
  solution: [0.19280693458, 0.19128232873, 0.12305650693, 0.13606233068],
};

const MEYER = [
  34780, 28610, 23650, 19630, 16370, 13720, 11540, 9744, 8261, 7030, 6005, 5147, 4427, 3820, 3307, 2872,
];

export const meyer: LeastSquares = {
  name: 'meyer',
  source: `${numbered(10)}; NIST StRD, MGH10`,
  residuals: ([a, b, c]) => each(16, (i) => a * exp(b / (45 + 5 * i + c)) - MEYER[i - 1]),
  bounds: [
    [0.001, 0.1],
    [1000, 10000],
    [100, 500],
  ],
  start: [0.02, 4000, 250],
  startValue: 1.69361e9,
  best: 87.945855171,
  solution: [5.609636471e-3, 6181.3463463, 345.22363462],
};

export const watson: LeastSquares = {
  name: 'watson-9',
  source: numbered(11),
  residuals: (x) => [
    ...each(29, (i) => {
      const t = i / 29;
      let value = 0;
      let slope = 0;
      for (let j = x.length - 1; j >= 0; j--) {
        slope = slope * t + value;
        value = value * t + x[j];
      }
      return slope - value * value - 1;
    }),
    x[0],
    x[1] - x[0] ** 2 - 1,
  ],
  bounds: cube(9, -5, 8),
  start: filled(9, 0.5),
  startValue: 26.9042,
  best: 1.39976e-6,
  solution: [
    -0.000015307021, 0.9997897, 0.014763975, 0.14634222, 1.0008216, -2.6177322, 4.1044044, -3.143613,
    1.0526266,
  ],
};

export const box: LeastSquares = {
  name: 'box-3',
  source: numbered(12),
  residuals: ([a, b, c]) =>
    each(10, (i) => exp((-a * i) / 10) - exp((-b * i) / 10) - c * (exp(-i / 10) - exp(-i))),
  bounds: [
    [0, 5],
    [5, 20],
    [0, 30],
  ],
  start: [0, 10, 20],
  startValue: 1031.15,
  best: 0,
  solution: [1, 10, 1],
};

export const brownDennis: LeastSquares = {
  name: 'brown-dennis',
  source: numbered(14),
  residuals: ([a, b, c, d]) =>
    each(20, (i) => {
      const t = i / 5;
      return (a + t * b - exp(t)) ** 2 + (c + d * sin(t) - cos(t)) ** 2;
    }),
  bounds: [
    [-50, 50],
    [-20, 30],
    [-10, 20],
    [-20, 10],
  ],
  start: [25, 5, -5, -1],
  startValue: 7.92669e6,
  best: 85822.2,
  solution: [-11.59444, 13.20363, -0.40343949, 0.23677875],
};

const CHEBYQUAD = {
  6: {
    startValue: 4.64282e-2,
    best: 0,
    solution: [0.066876591, 0.3666823, 0.28874067, 0.71125933, 0.6333177, 0.93312341],
  },
  8: {
    startValue: 3.86177e-2,
    best: 3.51687e-3,
    solution: [0.04315276, 0.19309084, 0.26632871, 0.5, 0.5, 0.73367129, 0.80690916, 0.95684724],
  },
};

export const chebyquad = (n: keyof typeof CHEBYQUAD): LeastSquares => ({
  name: `chebyquad-${n}`,
  source: numbered(15),
  residuals(x) {
    const angles = x.map((xj) => Math.acos(2 * xj - 1));
    return each(n, (i) => sum(angles.map((angle) => cos(i * angle))) / n + (i % 2 ? 0 : 1 / (i * i - 1)));
  },
  bounds: cube(n, 0, 1),
  start: each(n, (j) => j / (n + 1)),
  ...CHEBYQUAD[n],
});

export const brownAlmostLinear: LeastSquares = {
  name: 'brown-almost-linear-10',
  source: numbered(16),
  residuals(x) {
    const shift = sum(x) - 11;
    return [...x.slice(0, -1).map((xi) => xi + shift), x.reduce((product, xi) => product * xi) - 1];
  },
  bounds: cube(10, -2, 3),
  start: filled(10, 0.5),
  startValue: 273.248,
  best: 0,
  solution: filled(10, 1),
};

const OSBORNE_1 = [
  0.844, 0.908, 0.932, 0.936, 0.925, 0.908, 0.881, 0.85, 0.818, 0.784, 0.751, 0.718, 0.685, 0.658, 0.628,
  0.603, 0.58, 0.558, 0.538, 0.522, 0.506, 0.49, 0.478, 0.467, 0.457, 0.448, 0.438, 0.431, 0.424, 0.42, 0.414,
  0.411, 0.406,
];

export const osborne1: LeastSquares = {
  name: 'osborne-1',
  source: `${numbered(17)}; NIST StRD, MGH17`,
  residuals: ([a, b, c, d, e]) =>
    OSBORNE_1.map((y, i) => y - a - b * exp(-10 * i * d) - c * exp(-10 * i * e)),
  bounds: [
    [0, 1],
    [-3, 3],
    [-3, 3],
    [0, 0.1],
    [0, 0.1],
  ],
  start: [0.5, 1.5, 1, 0.01, 0.02],
  startValue: 16.1741,
  best: 5.4648946975e-5,
  solution: [0.37541005211, 1.9358469127, -1.4646871366, 0.01286753464, 0.022122699662],
};

const OSBORNE_2 = [
  1.366, 1.191, 1.112, 1.013, 0.991, 0.885, 0.831, 0.847, 0.786, 0.725, 0.746, 0.679, 0.608, 0.655, 0.616,
  0.606, 0.602, 0.626, 0.651, 0.724, 0.649, 0.649, 0.694, 0.644, 0.624, 0.661, 0.612, 0.558, 0.533, 0.495,
  0.5, 0.423, 0.395, 0.375, 0.372, 0.391, 0.396, 0.405, 0.428, 0.429, 0.523, 0.562, 0.607, 0.653, 0.672,
  0.708, 0.633, 0.668, 0.645, 0.632, 0.591, 0.559, 0.597, 0.625, 0.739, 0.71, 0.729, 0.72, 0.636, 0.581,
  0.428, 0.292, 0.162, 0.098, 0.054,
];

export const osborne2: LeastSquares = {
  name: 'osborne-2',
  source: numbered(18),
  residuals: (x) =>
    OSBORNE_2.map((y, i) => {
      const t = i / 10;
      const peaks = each(3, (k) => x[k] * exp(-x[4 + k] * (t - x[7 + k]) ** 2));
      return y - x[0] * exp(-x[4] * t) - sum(peaks);
    }),
  bounds: [...cube(5, 0, 2), ...cube(3, 0, 10), ...cube(3, 0, 6.4)],
  start: [1.3, 0.65, 0.65, 0.7, 0.6, 3, 5, 7, 2, 4.5, 5.5],
  startValue: 2.09342,
  best: 4.01377e-2,
  solution: [
    1.3099772, 0.43155379, 0.6336617, 0.59943053, 0.75418323, 0.90428858, 1.3658118, 4.8236988, 2.3986849,
    4.5688746, 5.6753415,
  ],
};

/** The minima are ours, by Levenberg–Marquardt. The function is convex. */
const BDQRTIC = {
  8: {
    startValue: 904,
    best: 10.23897,
    solution: [0.61607544, 0.48617672, 0.39190294, 0.32635052, 0, 0, 0, 0],
  },
  10: {
    startValue: 1356,
    best: 18.28116,
    solution: [0.62553648, 0.48510098, 0.36719435, 0.28518848, 0.33016716, 0.37757199, 0, 0, 0, 0],
  },
  12: {
    startValue: 1808,
    best: 26.27277,
    solution: [
      0.62480037, 0.48537652, 0.37165913, 0.28597185, 0.31552002, 0.32537244, 0.33781861, 0.37402023, 0, 0, 0,
      0,
    ],
  },
};

export const bdqrtic = (n: keyof typeof BDQRTIC): LeastSquares => ({
  name: `bdqrtic-${n}`,
  source: numbered(19),
  residuals: (x) => [
    ...each(n - 4, (i) => 3 - 4 * x[i - 1]),
    ...each(n - 4, (i) => sum(each(4, (k) => k * x[i + k - 2] ** 2)) + 5 * x[n - 1] ** 2),
  ],
  bounds: cube(n, -2, 5),
  start: filled(n, 1),
  ...BDQRTIC[n],
});

export const cubeValley: LeastSquares = {
  name: 'cube-5',
  source: numbered(20),
  residuals: (x) => x.map((xi, i) => (i === 0 ? xi - 1 : 10 * (xi - x[i - 1] ** 3))),
  bounds: cube(5, -1, 2),
  start: filled(5, 0.5),
  startValue: 56.5,
  best: 0,
  solution: filled(5, 1),
};

function mancinoTerm(i: number, xi: number): number {
  const terms = each(5, (j) => {
    const v = sqrt(xi * xi + i / j);
    return v * (sin(log(v)) ** 5 + cos(log(v)) ** 5);
  });
  return (i - 50) ** 3 + sum(terms);
}

export const mancino: LeastSquares = {
  name: 'mancino-5',
  source: numbered(21),
  residuals: (x) => x.map((xi, i) => 1400 * xi + mancinoTerm(i + 1, xi)),
  bounds: cube(5, 0, 250),
  start: each(5, (i) => -8.710996e-4 * mancinoTerm(i, 0)),
  startValue: 2.53908e9,
  best: 0,
  solution: [84.282911, 79.20604, 74.336414, 69.671147, 65.207181],
};

/** The real and imaginary parts of Σ (a + ic)(t + iv)^k over two dipoles, for k = 0…3. */
const HEART_MOMENTS = [-0.69, -0.044, -1.57, -1.31, -2.65, 2, -12.6, 9.48];

export const heart: LeastSquares = {
  name: 'heart-8',
  source: numbered(22),
  residuals(x) {
    const residuals = HEART_MOMENTS.map((moment) => -moment);
    for (const dipole of [0, 1]) {
      let [re, im, t, v] = each(4, (k) => x[2 * k - 2 + dipole]);
      for (let k = 0; k < 8; k += 2) {
        residuals[k] += re;
        residuals[k + 1] += im;
        [re, im] = [re * t - im * v, re * v + im * t];
      }
    }
    return residuals;
  },
  bounds: [...cube(4, -1, 1), ...cube(4, -4, 4)],
  start: [-0.3, -0.39, 0.3, -0.344, -1.2, 2.69, 1.59, -1.5],
  startValue: 9.38567,
  best: 0,
  solution: [-0.31162661, -0.37837339, 0.32824423, -0.37224423, -1.2822271, 2.4943003, 1.5548659, -1.3846378],
};
