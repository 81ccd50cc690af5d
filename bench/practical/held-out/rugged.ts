// Boxes with many local minima, not for tuning. ../designs.ts has the rule for the split and the budgets.
import { CEC_2011 } from '../designs.js';
import { dispatch } from '../dispatch.js';
import { cube } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const { PI, abs, cos, max } = Math;

/** The highest sample of the code's autocorrelation. As in the program, and unlike the report, signs count. */
const radar: PracticalProblem = {
  name: 'T07 radar polyphase code',
  kind: 'rugged',
  source: CEC_2011,
  bounds: cube(20, 0, 2 * PI),
  objective(x) {
    const phases = [0];
    for (const [j, step] of x.entries()) phases.push(phases[j] + step);
    let highest = -Infinity;
    for (let k = 1; k <= 2 * x.length; k++) {
      let sample = k % 2 ? 0 : 0.5;
      for (let j = (k >> 1) + 1; j <= x.length; j++) sample += cos(phases[j] - phases[abs(k - j)]);
      highest = max(highest, sample);
    }
    return highest;
  },
  // The last sample is always 0.5.
  best: 0.5,
  solution: [
    3.662, 1.849, 2.038, 5.059, 1.277, 6.282, 6.271, 3.298, 2.635, 5.621, 3.242, 6.035, 1.347, 2.99, 5.012,
    4.258, 0.143, 1.034, 4.144, 5.183,
  ],
  budget: 500,
};

const fifteenGenerators: PracticalProblem = {
  name: 'T11.5 dispatch, 15 units',
  kind: 'rugged',
  source: `${CEC_2011}, after Gaing 2003`,
  // biome-ignore format: a line per generator
  ...dispatch(2630, [
    { limits: [150, 455], cost: [0.000299, 10.1, 671], ramp: [400, 80, 120] },
    { limits: [150, 455], cost: [0.000183, 10.2, 574], ramp: [300, 80, 120], prohibited: [[185, 255], [305, 335], [420, 450]] },
    { limits: [20, 130], cost: [0.001126, 8.8, 374], ramp: [105, 130, 130] },
    { limits: [20, 130], cost: [0.001126, 8.8, 374], ramp: [100, 130, 130] },
    { limits: [150, 470], cost: [0.000205, 10.4, 461], ramp: [90, 80, 120], prohibited: [[180, 200], [305, 335], [390, 420]] },
    { limits: [135, 460], cost: [0.000301, 10.1, 630], ramp: [400, 80, 120], prohibited: [[230, 255], [365, 395], [430, 455]] },
    { limits: [135, 465], cost: [0.000364, 9.8, 548], ramp: [350, 80, 120] },
    { limits: [60, 300], cost: [0.000338, 11.2, 227], ramp: [95, 65, 100] },
    { limits: [25, 162], cost: [0.000807, 11.2, 173], ramp: [105, 60, 100] },
    { limits: [25, 160], cost: [0.001203, 10.7, 175], ramp: [110, 60, 100] },
    { limits: [20, 80], cost: [0.003586, 10.2, 186], ramp: [60, 80, 80] },
    { limits: [20, 80], cost: [0.005513, 9.9, 230], ramp: [40, 80, 80], prohibited: [[30, 40], [55, 65]] },
    { limits: [25, 85], cost: [0.000371, 13.1, 225], ramp: [30, 80, 80] },
    { limits: [15, 55], cost: [0.001929, 12.1, 309], ramp: [20, 55, 55] },
    { limits: [15, 55], cost: [0.004447, 12.4, 323], ramp: [20, 55, 55] },
  ], {
    quadratic: [
      [1.4, 1.2, 0.7, -0.1, -0.3, -0.1, -0.1, -0.1, -0.3, -0.5, -0.3, -0.2, 0.4, 0.3, -0.1],
      [1.2, 1.5, 1.3, 0, -0.5, -0.2, 0, 0.1, -0.2, -0.4, -0.4, 0, 0.4, 1, -0.2],
      [0.7, 1.3, 7.6, -0.1, -1.3, -0.9, -0.1, 0, -0.8, -1.2, -1.7, 0, -2.6, 11.1, -2.8],
      [-0.1, 0, -0.1, 3.4, -0.7, -0.4, 1.1, 5, 2.9, 3.2, -1.1, 0, 0.1, 0.1, -2.6],
      [-0.3, -0.5, -1.3, -0.7, 9, 1.4, -0.3, -1.2, -1, -1.3, 0.7, -0.2, -0.2, -2.4, -0.3],
      [-0.1, -0.2, -0.9, -0.4, 1.4, 1.6, 0, -0.6, -0.5, -0.8, 1.1, -0.1, -0.2, -1.7, 0.3],
      [-0.1, 0, -0.1, 1.1, -0.3, 0, 1.5, 1.7, 1.5, 0.9, -0.5, 0.7, 0, -0.2, -0.8],
      [-0.1, 0.1, 0, 5, -1.2, -0.6, 1.7, 16.8, 8.2, 7.9, -2.3, -3.6, 0.1, 0.5, -7.8],
      [-0.3, -0.2, -0.8, 2.9, -1, -0.5, 1.5, 8.2, 12.9, 11.6, -2.1, -2.5, 0.7, -1.2, -7.2],
      [-0.5, -0.4, -1.2, 3.2, -1.3, -0.8, 0.9, 7.9, 11.6, 20, -2.7, -3.4, 0.9, -1.1, -8.8],
      [-0.3, -0.4, -1.7, -1.1, 0.7, 1.1, -0.5, -2.3, -2.1, -2.7, 14, 0.1, 0.4, -3.8, 16.8],
      [-0.2, 0, 0, 0, -0.2, -0.1, 0.7, -3.6, -2.5, -3.4, 0.1, 5.4, -0.1, -0.4, 2.8],
      [0.4, 0.4, -2.6, 0.1, -0.2, -0.2, 0, 0.1, 0.7, 0.9, 0.4, -0.1, 10.3, -10.1, 2.8],
      [0.3, 1, 11.1, 0.1, -2.4, -1.7, -0.2, 0.5, -1.2, -1.1, -3.8, -0.4, -10.1, 57.8, -9.4],
      [-0.1, -0.2, -2.8, -2.6, -0.3, 0.3, -0.8, -7.8, -7.2, -8.8, 16.8, 2.8, 2.8, -9.4, 128.3],
    ],
    linear: [-0.1, -0.2, 2.8, -0.1, 0.1, -0.3, -0.2, -0.2, 0.6, 3.9, -1.7, 0, -3.2, 6.7, -6.4],
    constant: 5.5,
  }),
  // The report gives no best value. This one is from long runs of `lshade`.
  best: 32692.397,
  solution: [
    455, 380, 130, 130, 170, 460, 430, 69.43446, 60.15002, 160, 80, 79.99996, 25.00002, 15, 15.00004,
  ],
  budget: 2000,
};

export const problems: PracticalProblem[] = [radar, fifteenGenerators];
