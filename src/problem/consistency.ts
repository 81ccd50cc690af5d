// Checks that the keys of a problem fit together, and that a point fits its variables.
import { InputError } from '../core/errors.js';
import { suggest } from '../core/names.js';
import { show } from '../core/numbers.js';
import { isSeveral, startsOf } from './space.js';
import type { AnyDomain, Definition, Variables } from './types.js';

/** `key` is what errors call the point. */
export function checkNamedPoint(variables: Variables, point: unknown, key: string): void {
  const names = Object.keys(variables);
  const fail = (why: string): InputError => new InputError(`${key} ${why}`, key);
  if (typeof point !== 'object' || !point || Array.isArray(point))
    throw fail(`must be an object with ${names.join(', ')}, not ${show(point)}.`);
  const unknown = Object.keys(point).find((name) => !names.includes(name));
  if (unknown !== undefined) throw fail(`has "${unknown}", which is no variable. ${suggest(unknown, names)}`);
  for (const [name, variable] of Object.entries(variables)) {
    const value = (point as Record<string, unknown>)[name];
    if ('choices' in variable) {
      if (variable.choices.some((choice) => choice === value)) continue;
      throw fail(`must give ${name} one of ${show(variable.choices)}, not ${show(value)}.`);
    }
    if (!(typeof value === 'number' && value >= variable.min && value <= variable.max))
      throw fail(`must give ${name} a number from ${variable.min} to ${variable.max}, not ${show(value)}.`);
    if (variable.integer && !Number.isInteger(value))
      throw fail(`must give ${name} a whole number, not ${value}.`);
  }
}

export function checkPoint({ bounds = [], variables }: AnyDomain, point: unknown, key: string): void {
  if (variables) {
    checkNamedPoint(variables, point, key);
    return;
  }
  const x = point as number[];
  if (x.length !== bounds.length || !bounds.every(([low, high], j) => x[j] >= low && x[j] <= high))
    throw new InputError(`${key} must be ${bounds.length} numbers inside the bounds, not ${show(x)}.`, key);
}

function checkStarts(domain: AnyDomain): void {
  for (const [k, point] of startsOf(domain).entries()) {
    try {
      checkPoint(domain, point, isSeveral(domain.start) ? `start[${k}]` : 'start');
    } catch (error) {
      throw new InputError((error as Error).message, 'start');
    }
  }
}

export function checkTogether(definition: Definition): void {
  const { bounds, variables, integers, command } = definition;
  function refuse(key: string, broken: unknown, why: string): void {
    if (broken) throw new InputError(`${key} ${why}.`, key);
  }
  if (variables) {
    refuse('bounds', bounds, 'cannot stand here: give bounds or variables, not both');
    refuse('integers', integers, 'goes with bounds. Give such a variable "integer: true"');
    checkStarts(definition);
    for (const [name, variable] of command ? Object.entries(variables) : []) {
      const spaced =
        'choices' in variable && variable.choices.some((choice) => !/^\S+$/.test(String(choice)));
      refuse(
        `variables.${name}`,
        spaced,
        'must have one word for each choice, since a command gets its point as words',
      );
    }
    return;
  }
  refuse(
    'bounds',
    !bounds,
    'must hold [lower, upper] for each coordinate, such as [[-5, 5], [0, 1]]. Or name them in variables',
  );
  const box = bounds as number[][];
  for (const j of integers ?? []) {
    refuse('integers', !box[j], `must list coordinates from 0 to ${box.length - 1}, not ${show(integers)}`);
    refuse(
      'integers',
      Math.ceil(box[j][0]) > box[j][1],
      `lists ${j}, but bounds[${j}] holds no whole number`,
    );
  }
  checkStarts(definition);
}
