// Nonlinear regressions from NIST's Statistical Reference Datasets (www.itl.nist.gov/div898/strd), with their
// certified values. `start` is NIST's second start, the nearer one, which gives the tighter tolerance.
import type { LeastSquares } from './least-squares.js';
import { each } from './lists.js';

const { atan, exp, PI } = Math;

const misfit =
  (model: (b: number[], x: number) => number, xs: number[], ys: number[]) =>
  (b: number[]): number[] =>
    xs.map((x, i) => ys[i] - model(b, x));

export const boxBod: LeastSquares = {
  name: 'boxbod',
  source: 'NIST StRD, BoxBOD (Box, Hunter and Hunter 1978)',
  residuals: misfit(
    ([a, b], x) => a * (1 - exp(-b * x)),
    [1, 2, 3, 5, 7, 10],
    [109, 149, 149, 191, 213, 224],
  ),
  bounds: [
    [0, 1000],
    [0, 5],
  ],
  start: [100, 0.75],
  best: 1168.0088766,
  solution: [213.80940889, 0.54723748542],
};

export const danWood: LeastSquares = {
  name: 'danwood',
  source: 'NIST StRD, DanWood (Daniel and Wood 1980)',
  residuals: misfit(
    ([a, b], x) => a * x ** b,
    [1.309, 1.471, 1.49, 1.565, 1.611, 1.68],
    [2.138, 3.421, 3.597, 4.34, 4.882, 5.66],
  ),
  bounds: [
    [0, 5],
    [1, 10],
  ],
  start: [0.7, 4],
  best: 4.3173084083e-3,
  solution: [0.76886226176, 3.8604055871],
};

export const misra1a: LeastSquares = {
  name: 'misra1a',
  source: 'NIST StRD, Misra1a (Misra 1978)',
  residuals: misfit(
    ([a, b], x) => a * (1 - exp(-b * x)),
    [77.6, 114.9, 141.1, 190.8, 239.9, 289, 332.8, 378.4, 434.8, 477.3, 536.8, 593.1, 689.1, 760],
    [10.07, 14.73, 17.94, 23.93, 29.61, 35.18, 40.02, 44.82, 50.76, 55.05, 61.01, 66.4, 75.47, 81.78],
  ),
  bounds: [
    [0, 1000],
    [0, 0.01],
  ],
  start: [250, 5e-4],
  best: 0.12455138894,
  solution: [238.94212918, 5.5015643181e-4],
};

export const rat42: LeastSquares = {
  name: 'rat42',
  source: 'NIST StRD, Rat42 (Ratkowsky 1983)',
  residuals: misfit(
    ([a, b, c], x) => a / (1 + exp(b - c * x)),
    [9, 14, 21, 28, 42, 57, 63, 70, 79],
    [8.93, 10.8, 18.59, 22.33, 39.35, 56.11, 61.73, 64.62, 67.08],
  ),
  bounds: [
    [0, 200],
    [0, 10],
    [0, 1],
  ],
  start: [75, 2.5, 0.07],
  best: 8.0565229338,
  solution: [72.462237576, 2.6180768402, 0.067359200066],
};

export const rat43: LeastSquares = {
  name: 'rat43',
  source: 'NIST StRD, Rat43 (Ratkowsky 1983)',
  residuals: misfit(
    ([a, b, c, d], x) => a / (1 + exp(b - c * x)) ** (1 / d),
    each(15, (i) => i),
    [
      16.08, 33.83, 65.8, 97.2, 191.55, 326.2, 386.87, 520.53, 590.03, 651.92, 724.93, 699.56, 689.96, 637.56,
      717.41,
    ],
  ),
  bounds: [
    [0, 1000],
    [0, 20],
    [0, 2],
    [0.1, 5],
  ],
  start: [700, 5, 0.75, 1.3],
  best: 8786.404908,
  solution: [699.6415127, 5.2771253025, 0.75962938329, 1.2792483859],
};

export const roszman1: LeastSquares = {
  name: 'roszman1',
  source: 'NIST StRD, Roszman1 (Roszman)',
  residuals: misfit(
    ([a, b, c, d], x) => a - b * x - atan(c / (x - d)) / PI,
    [
      -4868.68, -4868.09, -4867.41, -3375.19, -3373.14, -3372.03, -2473.74, -2472.35, -2469.45, -1894.65,
      -1893.4, -1497.24, -1495.85, -1493.41, -1208.68, -1206.18, -1206.04, -997.92, -996.61, -996.31, -834.94,
      -834.66, -710.03, -530.16, -464.17,
    ],
    [
      0.252429, 0.252141, 0.251809, 0.297989, 0.296257, 0.295319, 0.339603, 0.337731, 0.33382, 0.38951,
      0.386998, 0.438864, 0.434887, 0.427893, 0.471568, 0.461699, 0.461144, 0.513532, 0.506641, 0.505062,
      0.535648, 0.533726, 0.568064, 0.612886, 0.624169,
    ],
  ),
  bounds: [
    [0, 1],
    [-1e-4, 1e-4],
    [100, 5000],
    [-450, 0],
  ],
  start: [0.2, -5e-6, 1200, -150],
  best: 4.9484847331e-4,
  solution: [0.20196866396, -6.1953516256e-6, 1204.4556708, -181.34269537],
};
