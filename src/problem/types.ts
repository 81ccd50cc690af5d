// The interfaces that users' own problems implement. They are public, and must keep working.
import type { Awaitable } from '../core/awaitable.js';

export type Choice = string | number | boolean;

export type Variable =
  { min: number; max: number; scale?: 'linear' | 'log'; integer?: boolean } | { choices: readonly Choice[] };

export type Variables = Record<string, Variable>;

/** What the functions of a problem with these variables get. */
export type PointOf<V extends Variables> = {
  -readonly [Name in keyof V]: V[Name] extends { choices: readonly (infer C)[] } ? C : number;
};

/** A point of any problem: a list under `bounds`, and an object under `variables`. */
export type Point = number[] | Record<string, Choice>;

type Constraints<X> =
  ((x: X) => Awaitable<ArrayLike<number> | number>) | readonly ((x: X) => Awaitable<number>)[];

interface Goal<X> {
  maximize?: boolean;
  /** A point is feasible where all these are at most 0. */
  constraints?: Constraints<X>;
  /** And where all these are within `equalityTolerance` of 0. */
  equalities?: Constraints<X>;
  /** By default 1e-4. */
  equalityTolerance?: number;
  /** A point or a list of points. They are evaluated first, and a built-in algorithm starts from them. */
  start?: Readonly<X> | readonly Readonly<X>[];
}

/** Where and what to search. */
export interface Domain extends Goal<number[]> {
  /** [lower, upper] for each coordinate. */
  bounds: readonly (readonly number[])[];
  /** The coordinates that take whole numbers, counted from 0. */
  integers?: readonly number[];
}

export interface NamedDomain<V extends Variables> extends Goal<PointOf<V>> {
  variables: V;
}

/** Either of the two, as it is checked and used. */
export interface AnyDomain extends Omit<Partial<Domain>, 'constraints' | 'equalities' | 'start'> {
  variables?: Variables;
  constraints?: Constraints<never>;
  /** A number counts the last numbers of a program's answer. True stands for a function in the problem's file. */
  equalities?: Constraints<never> | number | true;
  start?: Readonly<Point> | readonly Readonly<Point>[];
}

export const ON_ERROR = ['fail', 'skip'] as const;

/** How the objective is called. */
export interface Calling {
  /** With "skip", a call that throws, crashes or takes too long counts as the worst value. By default "fail". */
  onError?: (typeof ON_ERROR)[number];
  /** Seconds that one call may take. */
  timeout?: number;
  /** How many calls of an asynchronous objective may overlap. */
  concurrency?: number;
}

export type Objective<X = number[]> = (x: X) => Awaitable<number>;
export type BatchObjective<X = number[]> = (points: X[]) => Awaitable<ArrayLike<number>>;

interface About extends Calling {
  name?: string;
  /** The best feasible value, if it is known. */
  optimum?: number;
}

type Computed<X> =
  | { objective: Objective<X>; batched?: false }
  | { objective: BatchObjective<X>; batched: true }
  | { command: string[]; batched?: false };

/** What a problem's module exports: a function, a batched function, or a command that computes it. */
export type ProblemDefinition = Domain & About & Computed<number[]>;

/** The same with named variables. */
export type NamedProblemDefinition<V extends Variables> = NamedDomain<V> & About & Computed<PointOf<V>>;

/** A checked problem of any kind. */
export interface Definition extends AnyDomain, About {
  objective?: (argument: never) => unknown;
  batched?: boolean;
  command?: string[];
}

export interface Best<X = number[]> {
  x: X;
  value: number;
  /** False if no point met the constraints; `x` is then the one that came closest. */
  feasible: boolean;
  /** The sum of the constraints above 0, and of the equalities beyond their tolerance. */
  violation: number;
  evaluations: number;
  /** Set once "auto" has found noise. `x` is then the point that it believes best, and `value` estimates its mean. */
  noisy?: true;
  /** Of that estimate. NaN if it is not known yet. */
  standardError?: number;
}

/** The record of one evaluation. */
export interface Evaluation<X = number[]> {
  /** Its place in the search, from 1. Calls that overlap may end in another order. */
  evaluation: number;
  x: X;
  /** NaN if the call was skipped. */
  value: number;
  violation?: number;
  constraints?: number[];
  equalities?: number[];
  seconds: number;
  /** Why the call was skipped. */
  error?: string;
  /** The limit, if the call was skipped for exceeding it. */
  timeout?: number;
  /** If "auto" made it: its revision, and the budget that it planned for. */
  revision?: number;
  budget?: number;
}
