// What the records of an earlier revision show of noise. Without this, their luckiest draw would pass for a true value.
import { NoiseCheck } from '../problem/noise.js';
import type { Space } from '../problem/space.js';
import type { Evaluation, Point } from '../problem/types.js';

export interface RecordedNoise {
  /** A search under noise ends by evaluating its answer several times. Absent if it did not get so far. */
  closing?: { x: Point; value: number; standardError: number };
}

/** Two draws at a point are only the search's test for noise. */
const LEAST_CLOSING = 3;

export function recordedNoise(records: Evaluation<Point>[], space: Space): RecordedNoise | undefined {
  const check = new NoiseCheck();
  const valid = records.filter(({ value }) => Number.isFinite(value));
  for (const { x, value } of valid) check.add(space.rowOf(x), value, Infinity);
  if (!check.found) return undefined;
  const keyOf = ({ x }: Evaluation<Point>): string => space.rowOf(x).join();
  const last = valid[valid.length - 1];
  const draws = valid.slice(valid.findLastIndex((record) => keyOf(record) !== keyOf(last)) + 1);
  const n = draws.length;
  if (n < LEAST_CLOSING || draws.some(({ violation }) => violation)) return {};
  const mean = draws.reduce((sum, { value }) => sum + value, 0) / n;
  const squares = draws.reduce((sum, { value }) => sum + (value - mean) * (value - mean), 0);
  return { closing: { x: last.x, value: mean, standardError: Math.sqrt(squares / (n - 1) / n) } };
}
