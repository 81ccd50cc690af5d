// All that hyperde knows about Octave and MATLAB. Their side of it is in adapters/.

import { existsSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { isRecord } from '../../core/fields.js';
import { packageRoot } from '../../core/package.js';
import { loopback, namedPipes, type Transport } from '../transport.js';
import { matlabText, readMFile } from './m-file.js';

export { optimiserKeys } from './m-file.js';

/** Octave's installer for Windows leaves the PATH alone. */
export function findMatlab(isProgram: (program: string) => boolean): string | undefined {
  const home = join(process.env.ProgramFiles ?? '', 'GNU Octave');
  const versions = process.env.ProgramFiles && existsSync(home) ? readdirSync(home) : [];
  const installed = versions
    .sort((a, b) => b.localeCompare(a, 'en', { numeric: true }))
    .map((version) => join(home, version, 'mingw64', 'bin', 'octave-cli.exe'));
  return ['octave-cli', 'octave', 'matlab', ...installed].find((program) => isProgram(program));
}

export async function launchMatlab(program: string): Promise<{ command: string[]; transport: Transport }> {
  const start = `addpath(${matlabText(join(packageRoot, 'adapters'))}); hyperde_adapter`;
  if (!/matlab/i.test(basename(program))) {
    const command = [program, '--quiet', '--no-history', '--no-window-system', '--eval', start];
    return { command, transport: namedPipes() };
  }
  // On Windows, matlab.exe only starts MATLAB, and would end at once.
  const flags = process.platform === 'win32' ? ['-wait'] : [];
  // The workers fill the cores already, and a sum over several threads may not repeat.
  if ((process.env.OMP_NUM_THREADS ?? '1') === '1') flags.push('-singleCompThread');
  return { command: [program, ...flags, '-batch', start], transport: await loopback() };
}

interface Problem {
  bounds?: unknown;
  integers?: readonly number[];
  variables?: Record<string, object>;
  equalities?: unknown;
}

/** Numbers go as text, since Octave's JSON reader loses their last bit. */
export const axesOf = (
  variables: Record<string, { integer?: boolean; choices?: readonly unknown[] }>,
): object[] =>
  Object.entries(variables).map(([name, { integer = false, choices = [] }]) => ({
    name,
    integer,
    choices: choices.map((choice) => `${(typeof choice)[0]}${choice}`),
  }));

/**
 * The keys of an objective's task. To be `serving` points, it takes the whole problem. Otherwise the file is only
 * asked for its problem, and tries its constraints in the box of the config's entry, if that has one.
 */
export function objectiveKeys(file: string, problem: Problem, serving: boolean): object {
  const { script, offered } = readMFile(file);
  const { bounds, integers, variables, equalities } = problem;
  const box = { bounds, variables, integers: integers?.map((j) => j + 1) };
  const axes = axesOf(serving ? (variables ?? {}) : {});
  return { script, offered, serving, box, axes, equalities: Boolean(equalities) };
}

const list = (value: unknown): unknown[] => [value].flat(3);

/** A vector is one point, whichever way it lies. A matrix has a point per row, and a cell or a struct array one per item. */
function startOf(start: unknown[] | number, bounds: unknown): unknown[] {
  const items = list(start);
  const dimension = Array.isArray(bounds) ? bounds.length : undefined;
  if (items.some(isRecord) || items.length === dimension) return items;
  const rows = [start].flat().map(list);
  const isVector = rows.length === 1 || rows.length === items.length;
  if (!isVector) return rows;
  return dimension === 1 ? items.map(list) : items;
}

/** Octave has no lists: a vector comes as rows, and a vector of one as a number. It counts from 1. */
export function fromOctave(problem: Record<string, unknown>, notices: Set<string>): Record<string, unknown> {
  const { notices: said, ...stated } = problem;
  for (const notice of said as string[]) notices.add(notice);
  const { start, integers, variables } = stated;
  for (const variable of Object.values(variables ?? {}))
    if (variable?.choices !== undefined) variable.choices = list(variable.choices);
  if (integers !== undefined) stated.integers = list(integers).map((j) => Number(j) - 1);
  if (Array.isArray(start) || typeof start === 'number') stated.start = startOf(start, stated.bounds);
  return stated;
}
