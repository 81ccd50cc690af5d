// Continuous designs with inequalities, not for tuning. ../designs.ts has the rule for the split and the budgets.
import { Eigen } from '../../../src/algorithms/shared/eigen.js';
import { CEC_2020, HOCK_SCHITTKOWSKI } from '../designs.js';
import { cube, indices, sum } from '../lists.js';
import type { PracticalProblem } from '../problem.js';

const { PI, hypot, sqrt } = Math;

/** Continuous, as in the program. The paper has whole numbers. */
const clutchBrake: PracticalProblem = {
  name: 'RC21 clutch brake',
  kind: 'inequalities',
  source: CEC_2020,
  bounds: [
    [60, 80],
    [90, 110],
    [1, 3],
    [0, 1000],
    [2, 9],
  ],
  objective: ([inner, outer, thickness, , surfaces]) =>
    7.8e-6 * PI * (outer ** 2 - inner ** 2) * thickness * (surfaces + 1),
  constraints([inner, outer, thickness, force, surfaces]) {
    const [squares, cubes] = [outer ** 2 - inner ** 2, outer ** 3 - inner ** 3];
    const rotation = (250 * PI) / 30;
    const speed = (rotation * (2 / 3) * cubes) / (outer * inner) ** 2;
    const pressure = force / (PI * squares);
    const torque = ((2 / 3) * 0.6 * force * surfaces * cubes) / squares;
    const time = (55 * rotation) / (torque + 3);
    return [
      20 + inner - outer,
      (surfaces + 1) * (thickness + 0.5) - 30,
      pressure - 1,
      pressure * speed - 10,
      speed - 10,
      time - 15,
      60 - torque,
      -time,
    ];
  },
  best: 0.2352424579,
  solution: [70, 90, 1, 300.7, 2],
  budget: 20,
};

const BAY = 9.144;
/** The last two are fixed to the wall. */
const JOINTS = [
  [2, 1],
  [2, 0],
  [1, 1],
  [1, 0],
  [0, 1],
  [0, 0],
];
const FREEDOMS = 8;
const DENSITY = 2770;
const BARS = [
  [2, 4],
  [0, 2],
  [3, 5],
  [1, 3],
  [2, 3],
  [0, 1],
  [3, 4],
  [2, 5],
  [1, 2],
  [0, 3],
].map((ends) => {
  const [dx, dy] = [0, 1].map((axis) => JOINTS[ends[1]][axis] - JOINTS[ends[0]][axis]);
  const bays = hypot(dx, dy);
  const freedoms = ends
    .flatMap((joint, end) =>
      [dx, dy].map((d, axis) => ({ at: 2 * joint + axis, axis, stretch: ((end ? 1 : -1) * d) / bays })),
    )
    .filter(({ at }) => at < FREEDOMS);
  return { length: BAY * bays, freedoms };
});

/** Solves L·y = b for the lower triangle L. */
function forward(L: number[][], b: number[]): number[] {
  const y: number[] = [];
  for (const [i, value] of b.entries()) y.push((value - sum(y, (known, j) => L[i][j] * known)) / L[i][i]);
  return y;
}

/** In Hz, ascending, with consistent mass matrices and 454 kg at each joint. */
function frequencies(areas: number[]): number[] {
  const all = indices(FREEDOMS);
  const stiffness = all.map(() => all.map(() => 0));
  const mass = all.map((i) => all.map((j): number => (i === j ? 454 : 0)));
  for (const [k, { length, freedoms }] of BARS.entries())
    for (const p of freedoms)
      for (const q of freedoms) {
        stiffness[p.at][q.at] += (6.98e10 * areas[k] * p.stretch * q.stretch) / length;
        if (p.axis === q.axis) mass[p.at][q.at] += (DENSITY * length * areas[k]) / (p === q ? 3 : 6);
      }
  // With M = L·Lᵀ, the squares of the angular frequencies are the eigenvalues of L⁻¹·K·L⁻ᵀ.
  const L: number[][] = [];
  for (const i of all) {
    const row = forward(L, mass[i].slice(0, i));
    L.push([...row, sqrt(mass[i][i] - sum(row, (v) => v * v))]);
  }
  const half = stiffness.map((column) => forward(L, column));
  const reduced = all.flatMap((i) =>
    forward(
      L,
      half.map((column) => column[i]),
    ),
  );
  const eigen = new Eigen(FREEDOMS, new Float64Array(reduced.length));
  eigen.decompose(Float64Array.from(reduced));
  return Array.from(eigen.values.sort(), (value) => sqrt(value) / (2 * PI));
}

const truss: PracticalProblem = {
  name: 'RC27 ten-bar truss',
  kind: 'inequalities',
  source: CEC_2020,
  bounds: cube(10, 0.645e-4, 50e-4),
  objective: (areas) => DENSITY * sum(BARS, ({ length }, k) => length * areas[k]),
  constraints(areas) {
    const [first, second, third] = frequencies(areas);
    return [7 / first - 1, 15 / second - 1, 20 / third - 1];
  },
  best: 524.45076066,
  solution: [
    0.0035132234, 0.0014714311, 0.0035132236, 0.0014714311, 0.0000645, 0.00045589405, 0.0023700879,
    0.0023700878, 0.0012417925, 0.0012417925,
  ],
  budget: 500,
};

const bilinear = (a: number[], [x1, ...others]: number[]): number =>
  x1 * (a[0] + sum(others, (x, j) => a[j + 1] * x));

const boxProblem: PracticalProblem = {
  name: "HS84 Box's design",
  kind: 'inequalities',
  source: HOCK_SCHITTKOWSKI,
  bounds: [
    [0, 1000],
    [1.2, 2.4],
    [20, 60],
    [9, 9.3],
    [6.5, 7],
  ],
  objective: (x) =>
    24_345 - bilinear([-8_720_288.849, 150_512.5253, -156.6950325, 476_470.3222, 729_482.8271], x),
  constraints(x) {
    const u = bilinear([-145_421.402, 2931.1506, -40.427932, 5106.192, 15_711.36], x);
    const v = bilinear([-155_011.1084, 4360.53352, 12.9492344, 10_236.884, 13_176.786], x);
    const w = bilinear([-326_669.5104, 7390.68412, -27.8986976, 16_643.076, 30_988.146], x);
    return [-u, -v, -w, u - 294_000, v - 294_000, w - 277_200];
  },
  start: [2.52, 2, 37.5, 9.25, 6.8],
  best: -5280335.133,
  solution: [4.53743097, 2.4, 60, 9.3, 7],
  budget: 50,
};

const membranes: PracticalProblem = {
  name: 'HS116 membrane separation',
  kind: 'inequalities',
  source: HOCK_SCHITTKOWSKI,
  bounds: [
    ...cube(3, 0.1, 1),
    [1e-4, 0.1],
    ...cube(2, 0.1, 0.9),
    ...cube(2, 0.1, 1000),
    [500, 1000],
    [0.1, 500],
    [1, 150],
    ...cube(2, 1e-4, 150),
  ],
  objective: (x) => x[10] + x[11] + x[12],
  constraints([x1, x2, x3, x4, x5, x6, x7, x8, x9, x10, x11, x12, x13]) {
    const separation = (rich: number, lean: number): number =>
      rich * (0.03475 + 0.975 * lean - 0.00975 * rich) - lean;
    const area = (fraction: number, flow: number): number => flow * (1.262626 - 1.231059 * fraction);
    return [
      x2 - x3,
      x1 - x2,
      0.002 * (x7 - x8) - 1,
      50 - x11 - x12 - x13,
      x11 + x12 + x13 - 250,
      area(x3, x10) - x13,
      separation(x2, x5),
      separation(x3, x6),
      x8 * (x1 - x4) - x7 * (x5 - x4),
      0.002 * (x9 * (x2 - x6) + x8 * (x5 - x1)) + x5 + x6 - 1,
      x10 * (x3 - x2) + (500 - x9) * (x2 - x6),
      0.9 + 0.002 * x10 * (x2 - x3) - x2,
      separation(x1, x4),
      area(x1, x8) - x11,
      area(x2, x9) - x12,
    ];
  },
  start: [0.5, 0.8, 0.9, 0.1, 0.14, 0.5, 489, 80, 650, 450, 150, 150, 150],
  // From long runs, a little below the published 97.588409.
  best: 97.58751,
  solution: [
    0.8037731573656, 0.8999858091926, 0.9709397413685, 0.09999999999451, 0.190813190349, 0.4602826717869,
    574.0775867986, 74.07758682138, 500.0161368052, 0.1000001501857, 20.2330943143, 77.34768106897,
    0.006734199408913,
  ],
  budget: 200,
};

export const problems: PracticalProblem[] = [clutchBrake, truss, boxProblem, membranes];
