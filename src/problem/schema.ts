// What a problem may state: in a config's entry, in its own file, or in the options of `minimize`.
import * as z from 'zod';
import { Fields, mustBe, parse } from '../core/fields.js';
import { limits } from '../core/limits.js';
import { show } from '../core/numbers.js';
import { checkTogether } from './consistency.js';
import { type Definition, ON_ERROR, type Variable, type Variables } from './types.js';

/** Beyond this the algorithms' sums of coordinates could overflow. */
const MAX_BOUND = 1e100;
const LIKE_A_VARIABLE = "like { min: 0, max: 1 } or { choices: ['a', 'b'] }";
const LIKE_A_POINT = 'a list of numbers, or a value for each variable';

/** Adds a rule to a schema. `faultOf` gives the message if the rule is broken. */
const withRule = <T>(schema: z.ZodType<T>, faultOf: (value: T) => string | false): z.ZodType<T> =>
  schema.superRefine((value, context) => {
    const message = faultOf(value);
    if (message) context.addIssue({ code: 'custom', message });
  });

function faultOfVariable(variable: Variable): string | false {
  if ('choices' in variable) {
    const { choices, ...others } = variable;
    const [other] = Object.keys(others);
    if (other) return `has choices, so it takes no "${other}". Remove one of the two`;
    return new Set(choices).size < choices.length && 'lists a choice twice. Keep one';
  }
  const { min, max, scale, integer } = variable;
  if (min === undefined || max === undefined) return `must be ${LIKE_A_VARIABLE}, not ${show(variable)}`;
  if (min > max) return `has its min ${min} above its max ${max}. Swap them`;
  if (scale === 'log' && min < 1 / MAX_BOUND)
    return `has a log scale, so its min must be positive (at least ${1 / MAX_BOUND}), not ${min}`;
  return Boolean(integer) && Math.ceil(min) > max && 'is an integer, but its range holds no whole number';
}

function faultOfVariables(variables: Variables): string | false {
  const names = Object.keys(variables);
  if (names.length === 0 || names.length > limits.dimension)
    return `must give 1 to ${limits.dimension} names, each ${LIKE_A_VARIABLE}`;
  const odd = names.find((name) => /^\s*$|\p{Cc}/u.test(name));
  if (odd !== undefined) return `cannot have the name ${show(odd)}. Choose another`;
  const garbled = names.find((name) => JSON.stringify([name, variables[name]]).includes('\uFFFD'));
  return (
    garbled !== undefined && `${show(garbled)} has a letter that could not be read. Save its file as UTF-8`
  );
}

function faultOfPair(pair: number[]): string | false {
  if (pair.length !== 2) return `must be a pair [lower, upper], not ${show(pair)}`;
  return pair[0] > pair[1] && `has its lower bound ${pair[0]} above its upper bound ${pair[1]}. Swap them`;
}

/** The keys that hold data, and so can stand in a config too. */
export function problemKeys(fields: Fields) {
  const bound = fields.number({ min: -MAX_BOUND, max: MAX_BOUND });
  const choice = z.union([z.number(), z.string(), z.boolean()], mustBe('a text, a number, true or false'));
  const variable = fields.mapping(
    {
      min: bound.optional(),
      max: bound.optional(),
      scale: fields.oneOf(['linear', 'log']).optional(),
      integer: fields.flag().optional(),
      choices: z.array(choice, mustBe('a list')).min(1, 'is empty').optional(),
    },
    LIKE_A_VARIABLE,
  ) as z.ZodType<Variable>;
  const variables = z.record(
    z.string(),
    withRule(variable, faultOfVariable),
    mustBe('a mapping of names to ranges or choices'),
  );
  const pair = withRule(z.array(bound, mustBe('a pair [lower, upper]')), faultOfPair);
  const point = [z.array(fields.number()), z.record(z.string(), choice)] as const;
  return {
    bounds: z
      .array(pair, mustBe('a list of pairs, such as [[-5, 5], [0, 1]]'))
      .min(1, 'is empty')
      .max(limits.dimension, `may have at most ${limits.dimension} pairs`)
      .describe('[lower, upper] per coordinate'),
    variables: withRule(variables, faultOfVariables).describe('Named variables, in place of bounds'),
    integers: fields
      .list(fields.number(), 'coordinates')
      .describe('The coordinates that take whole numbers, counted from 0'),
    maximize: fields.flag(),
    start: z
      .union(
        [...point, z.array(z.union(point, mustBe(`a point: ${LIKE_A_POINT}`)))],
        mustBe(`${LIKE_A_POINT}, or a list of such points`),
      )
      .describe('A point or a list of points, which are evaluated first'),
    equalityTolerance: fields
      .number({ min: 0, max: Infinity })
      .describe('An equality is met within this; by default 1e-4'),
    onError: fields.oneOf(ON_ERROR).describe('With skip, a failed call counts as the worst value'),
    concurrency: fields
      .number({ min: 1, max: limits.population, integer: true })
      .describe('How many calls of one run may overlap'),
  };
}

export const optionalKeys = <Shape extends z.ZodRawShape>(shape: Shape) => z.object(shape).partial().shape;

export const commandKey = z
  .array(z.string(mustBe('a text')), mustBe('a list of words, such as [python3, mine.py]'))
  .min(1, 'is empty');

export const asGiven = new Fields(false);

const areFunctions = (given: unknown): boolean => [given].flat().every((item) => typeof item === 'function');

const withPlainLists = (given: unknown): unknown =>
  Array.isArray(given) || ArrayBuffer.isView(given) ? Array.from(given as unknown[], withPlainLists) : given;

/** Returns the check of a problem that a program states, with these `more` keys. */
export function problemCheck(more: z.ZodRawShape): (stated: object) => Definition {
  const functions = (rule: string) =>
    z.custom(
      areFunctions,
      `must be a function, or a list of functions, whose values are ${rule} where x is feasible`,
    );
  const schema = asGiven.mapping(
    optionalKeys({
      ...problemKeys(asGiven),
      constraints: functions('at most 0'),
      equalities: functions('0'),
      timeout: z.custom(
        (value) => typeof value === 'number' && value > 0,
        mustBe('a positive number of seconds'),
      ),
      batched: z.unknown(),
      ...more,
    }),
  );
  const subjectOf = (path: PropertyKey[]): string => path.join('.').replace(/\.(\d+)/g, '[$1]');
  return (stated: Definition) => {
    const start = withPlainLists(stated.start);
    // zod takes no instance of a class for a mapping.
    const isObject = Object.prototype.toString.call(stated.variables) === '[object Object]';
    const variables = isObject ? { ...stated.variables } : stated.variables;
    const definition = parse(schema, { ...stated, start, variables }, subjectOf) as Definition;
    checkTogether(definition);
    return definition;
  };
}

const isCount = (given: unknown): boolean => Number.isInteger(given) && (given as number) >= 0;
const ownKeys = { name: z.unknown(), objective: z.unknown(), optimum: asGiven.number(), command: commandKey };

export const PROBLEM_KEYS = [
  ...Object.keys({ ...problemKeys(asGiven), ...ownKeys }),
  'constraints',
  'equalities',
  'timeout',
  'batched',
];

/** For a problem of a study. Only one that a program computes can count its equalities. */
export const checkProblem = (stated: object, isProgram: boolean): Definition =>
  problemCheck(
    isProgram
      ? {
          ...ownKeys,
          equalities: z.custom(
            (given) => isCount(given) || areFunctions(given),
            "must be a function, a list of functions, or how many of the answer's last numbers are equalities",
          ),
        }
      : ownKeys,
  )(stated);
