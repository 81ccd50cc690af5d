// The time of `minimize` per evaluation of objectives that cost next to nothing, for auto and for hyperde3.
// node bench/own-time.mjs DIMENSION EVALUATIONS_PER_COORDINATE
import { minimize } from '../dist/index.js';

const [D, budget] = process.argv.slice(2).map(Number);
const valley = (x) => x.slice(1).reduce((sum, v, j) => sum + 100 * (v - x[j] ** 2) ** 2 + (1 - v) ** 2, 0);
const noisy = (x) => valley(x) * (1 + 0.1 * Math.random());
const constraints = (x) => x.map((v, j) => v * v + x[(j + 1) % D] ** 2 - 1.5);
const cases = {
  smooth: [valley],
  rounded: [(x) => Math.round(valley(x))],
  noise: [noisy],
  integers: [valley, { integers: [...Array(D).keys()] }],
  'D inequalities': [valley, { constraints }],
  'noise and D inequalities': [noisy, { constraints }],
};

async function microseconds(algorithm, f, options, seed) {
  const started = performance.now();
  await minimize(f, { ...options, algorithm, seed, bounds: Array(D).fill([-3, 5]), evaluations: budget * D });
  return Math.round((1000 * (performance.now() - started)) / (budget * D));
}

console.log('problem,algorithm,first run in µs,second,third');
for (const [name, [f, options]] of Object.entries(cases)) {
  for (const algorithm of ['auto', 'hyperde3']) {
    const times = [];
    for (const seed of [1, 2, 3]) times.push(await microseconds(algorithm, f, options, seed));
    console.log([name, algorithm, ...times].join(','));
  }
}
