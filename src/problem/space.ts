// Between the box that an algorithm searches and the points that a user's functions get.
import { clamp, exp, log } from '../core/math.js';
import type { AnyDomain, Choice, Point } from './types.js';

/** As in "rate = 0.01, kind = a", or "x = [1, 2]". */
export const describePoint = (x: Point): string =>
  Array.isArray(x)
    ? `x = [${x.join(', ')}]`
    : Object.entries(x)
        .map(([name, value]) => `${name} = ${value}`)
        .join(', ');

/** The user's functions get copies, which they may keep or change. */
export const copyOf = (x: Point): Point => (Array.isArray(x) ? x.slice() : { ...x });

/** Whether `start` is a list of points, and not one point. */
export const isSeveral = (start: AnyDomain['start']): start is Point[] =>
  Array.isArray(start) && typeof start[0] === 'object';

export const startsOf = ({ start }: AnyDomain): Point[] =>
  isSeveral(start) ? start : start ? [start as Point] : [];

/** A row holds a point's values as numbers: a choice is its place in the list. */
export class Space {
  readonly dimension: number;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The coordinates that are rounded: integers and choices. */
  readonly discrete: readonly number[];
  /** The choices that are not all numbers. */
  readonly unordered: readonly number[];
  /** The domain's starting points in the box, row after row. */
  readonly start: Float64Array | undefined;
  private readonly names: string[] | undefined;
  private readonly choices: (readonly Choice[] | undefined)[];
  private readonly ranges: readonly (readonly number[])[];
  private readonly logarithmic: number[];
  /** exp(log(x)) is not x. For each logarithmic coordinate, these come back exactly. */
  private readonly exact: Map<number, number>[] = [];

  constructor(domain: AnyDomain) {
    const { bounds, integers = [], variables } = domain;
    const list = Object.values(variables ?? {});
    const places = (test: (variable: (typeof list)[number]) => unknown): number[] =>
      list.flatMap((variable, j) => (test(variable) ? j : []));
    this.names = variables && Object.keys(variables);
    this.choices = list.map((v) => ('choices' in v ? v.choices : undefined));
    this.ranges = bounds ?? list.map((v) => ('choices' in v ? [0, v.choices.length - 1] : [v.min, v.max]));
    this.discrete = variables ? places((v) => 'choices' in v || v.integer) : integers;
    this.unordered = places((v) => 'choices' in v && v.choices.some((choice) => typeof choice !== 'number'));
    this.logarithmic = places((v) => 'scale' in v && v.scale === 'log');
    this.dimension = this.ranges.length;
    this.lower = Float64Array.from(this.ranges, ([low]) => low);
    this.upper = Float64Array.from(this.ranges, ([, high]) => high);
    // Half a unit more at each end gives every whole number an equal share of the box.
    for (const j of this.discrete) {
      this.lower[j] = Math.ceil(this.ranges[j][0]) - 0.5;
      this.upper[j] = Math.floor(this.ranges[j][1]) + 0.5;
    }
    const starts = startsOf(domain).map((point) => this.rounded(this.rowOf(point)));
    const corners = [this.lower, this.upper, ...starts];
    for (const j of this.logarithmic) {
      this.exact[j] = new Map(corners.map((x) => [log(x[j]), x[j]]));
      for (const x of corners) x[j] = log(x[j]);
    }
    this.start = starts.length > 0 ? Float64Array.from(starts.flat()) : undefined;
  }

  /** The row of point number `index` of a batch. */
  decode(points: ArrayLike<number>, index: number): number[] {
    const row: number[] = [];
    for (let j = 0; j < this.dimension; j++) row.push(points[index * this.dimension + j]);
    for (const j of this.logarithmic)
      row[j] = this.exact[j].get(row[j]) ?? clamp(exp(row[j]), this.ranges[j][0], this.ranges[j][1]);
    return this.rounded(row);
  }

  /** Moves the integers and choices of a point of the box to the values that they stand for. */
  round(x: Float64Array): Float64Array {
    const row = this.decode(x, 0);
    for (const j of this.discrete) x[j] = this.exact[j] ? log(row[j]) : row[j];
    return x;
  }

  pointOf(row: number[]): Point {
    const { names, choices } = this;
    if (!names) return row;
    const point: Record<string, Choice> = {};
    for (let j = 0; j < row.length; j++) point[names[j]] = choices[j]?.[row[j]] ?? row[j];
    return point;
  }

  rowOf(point: Point): number[] {
    if (!this.names) return Array.from(point as number[]);
    return this.names.map((name, j) => {
      const value = (point as Record<string, Choice>)[name];
      return this.choices[j]?.indexOf(value) ?? (value as number);
    });
  }

  private rounded(row: number[]): number[] {
    for (const j of this.discrete) {
      const [low, high] = this.ranges[j];
      // Adding 0 turns −0 into 0.
      row[j] = clamp(Math.round(row[j]), Math.ceil(low), Math.floor(high)) + 0;
    }
    return row;
  }
}
