import { describe, expect, it } from 'vitest';
import { gapOf, isLevel, medianRun, toleranceOf } from '../../bench/practical/judge.js';
import { decimals, deterministicNoise, relativeNoise } from '../../bench/practical/least-squares.js';
import * as moreWild from '../../bench/practical/more-wild.js';
import { observed } from '../../bench/practical/observed.js';
import { KINDS } from '../../bench/practical/problem.js';
import { parseAlgorithm, runOnce } from '../../bench/practical/run.js';
import { heldOut, select, tuning } from '../../bench/practical/sets.js';
import { fingerprintOf } from '../../bench/practical/stored-peers.js';

const all = [...tuning, ...heldOut];

describe('the practical problems', () => {
  it.each(all)('$name has its best value at its solution', (problem) => {
    const { solution, start, bounds, budget } = problem;
    expect(toleranceOf(problem)).toBeGreaterThan(0);
    // Infinite where the solution is infeasible or outside the box.
    expect(Math.abs(gapOf({ ...problem, disturb: undefined }, solution))).toBeLessThan(0.2);
    if (start) expect(start.every((x, j) => x >= bounds[j][0] && x <= bounds[j][1])).toBe(true);
    expect(budget >= 20 && budget <= 2000).toBe(true);
  });

  it.each(all.filter((problem) => problem.startValue))(
    '$name has the published digits of its minimum',
    (problem) => {
      const { objective, solution, best, startValue } = problem;
      expect(Math.abs(objective(solution) - best)).toBeLessThan(best ? 1e-5 * best : 1e-12 * startValue);
    },
  );

  const { rosenbrock, powellSingular, chebyquad, bdqrtic, ...fixed } = moreWild;
  const sized = [
    [2, 20].map(rosenbrock),
    [4, 20].map(powellSingular),
    [6, 8].map(chebyquad),
    [8, 10, 12].map(bdqrtic),
  ];
  it.each([...Object.values(fixed), ...sized.flat()])(
    '$name has the published value at its start',
    ({ residuals, start, startValue }) => {
      expect(Math.hypot(...residuals(start)) ** 2 / startValue).toBeCloseTo(1, 5);
    },
  );

  it('are at least five of each kind, a third of them held out', () => {
    for (const kind of KINDS) {
      const count = (problems) => problems.filter((problem) => problem.kind === kind).length;
      expect(count(all), kind).toBeGreaterThanOrEqual(5);
      expect(count(heldOut), kind).toBe(Math.round(count(all) / 3));
    }
  });

  it('share no name, and no function between the sets', () => {
    expect(new Set(all.map(({ name }) => name)).size).toBe(all.length);
    const functionOf = ({ name, source, startValue }) => (startValue ? source : name);
    const tuned = tuning.map(functionOf);
    expect(heldOut.map(functionOf).filter((held) => tuned.includes(held))).toEqual([]);
  });

  it('are chosen by kind or name', () => {
    expect(new Set(select('tuning', 'equalities').map(({ kind }) => kind))).toEqual(new Set(['equalities']));
    expect(select('all', 'rat4,meyer').map(({ name }) => name)).toEqual(['rat42', 'rat43', 'meyer']);
    expect(() => select('tuning', 'misra1a')).toThrow('No kind or name');
  });
});

describe('judging', () => {
  const line = {
    name: 'line',
    kind: 'rugged',
    bounds: [[0, 20]],
    objective: ([x]) => x,
    best: 10,
    budget: 20,
  };

  it('measures the gap in the tolerance of each sort of problem', () => {
    expect(gapOf(line, [10.002])).toBeCloseTo(2);
    expect(gapOf({ ...line, constraints: () => [0] }, [10.02])).toBeCloseTo(2);
    expect(gapOf({ ...line, equalities: () => [-1e-4] }, [10.02])).toBeCloseTo(2);
    expect(gapOf({ ...line, startValue: 110 }, [10.2])).toBeCloseTo(2);
  });

  it('gives an infeasible point an infinite gap', () => {
    const faults = [
      { constraints: () => [1e-12] },
      { constraints: () => [NaN] },
      { equalities: () => [-2e-4] },
      { integers: [0] },
      { bounds: [[0, 10]] },
      { objective: () => NaN },
    ];
    for (const fault of faults) expect(gapOf({ ...line, ...fault }, [10.5])).toBe(Infinity);
  });

  it('leaves noise out, and rounds both the value and the best', () => {
    expect(gapOf({ ...line, kind: 'noise', disturb: () => 0 }, [10.002])).toBeCloseTo(2);
    expect(gapOf({ ...line, ...decimals(0), best: 9.6 }, [10.4])).toBe(0);
  });

  it('is level when solved, or within a fifth of a peer that is not', () => {
    expect([
      isLevel(1, 0),
      isLevel(1.1, 1),
      isLevel(11.9, 10),
      isLevel(12.1, 10),
      isLevel(Infinity, 10),
    ]).toEqual([true, false, true, false, false]);
    expect(medianRun([10, 0.5, Infinity, 9])).toBe(10);
  });

  it('judges the returned point, not the reported value', async () => {
    const { gap, reported, actual } = await runOnce(
      { ...line, kind: 'noise', best: -10, disturb: (value) => value - 100 },
      'random',
      1,
    );
    expect(reported).toBe(actual - 100);
    expect(gap).toBeCloseTo((actual + 10) / 1e-3);
  });

  it('draws noise of the stated size, the same for a seed', () => {
    const draws = (seed) => {
      const objective = observed({ ...line, ...relativeNoise(10) }, seed);
      return Array.from({ length: 2000 }, () => objective([10]) - 10);
    };
    expect(Math.hypot(...draws(1)) / Math.sqrt(2000)).toBeCloseTo(1, 1);
    expect(draws(1)).toEqual(draws(1));
    expect(draws(1)).not.toEqual(draws(2));
    // Moré and Wild's value at Rosenbrock's start.
    expect(deterministicNoise.disturb(24.2, undefined, [-1.2, 1])).toBeCloseTo(24.1953, 4);
  });

  it('tells a changed problem from the one that the peers ran', () => {
    const changes = [{}, { budget: 30 }, { objective: ([x]) => 2 * x }, { start: [1] }, relativeNoise(1)];
    expect(new Set(changes.map((change) => fingerprintOf({ ...line, ...change }))).size).toBe(changes.length);
  });

  it('reads an algorithm with parameters', () => {
    expect(parseAlgorithm('de:F=0.5,strategy=best')).toEqual({
      algorithm: 'de',
      params: { F: 0.5, strategy: 'best' },
    });
    expect(() => parseAlgorithm('de:F')).toThrow('key=value');
  });
});
