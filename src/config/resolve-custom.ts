// The entries of `problems` that are the user's own.
import { basename, dirname } from 'node:path';
import { InputError } from '../core/errors.js';
import { toNumber } from '../core/numbers.js';
import { checkCommand } from '../host/child.js';
import { type Code, codeOf } from '../host/code.js';
import { findSource, languageOf } from '../host/languages.js';
import { inspectProblem } from '../host/tasks.js';
import type { Program } from '../host/types.js';
import { functionsOf } from '../problem/functions.js';
import { toleranceOf } from '../problem/sample.js';
import { checkProblem, PROBLEM_KEYS } from '../problem/schema.js';
import { isSeveral, Space } from '../problem/space.js';
import type { Choice, Definition, Point, Variables } from '../problem/types.js';
import { CUSTOM } from '../results/identity.js';
import { instanceOf, lostConstraints } from '../store/format-2-checksum.js';
import type { ConfigPlace, ProblemSpec } from './experiment.js';
import { checkLabel, defaultName, exactlyOne, isFile } from './resolve-names.js';
import type { ProblemEntry } from './types.js';

/** The keys of an entry that decide the problem's values. */
type Terms = Omit<ProblemEntry, 'module' | 'file' | 'name' | 'files' | 'onError' | 'timeout' | 'concurrency'>;

/** A config file gives every value as text. A list of choices that all spell numbers, or booleans, means those. */
function typedChoices(choices: readonly Choice[]): readonly Choice[] {
  if (choices.every((choice) => toNumber(choice) !== undefined))
    return choices.map((choice) => toNumber(choice) as number);
  const truths = choices.every((choice) => /^(true|false)$/i.test(String(choice)));
  return truths ? choices.map((choice) => /^t/i.test(String(choice))) : choices;
}

function typed({ call: _c, interpreter: _i, ...terms }: Terms, stated?: Variables): Definition {
  const result: Definition = { ...terms };
  if (terms.variables) {
    result.variables = Object.fromEntries(
      Object.entries(terms.variables).map(([name, variable]) => [
        name,
        'choices' in variable ? { ...variable, choices: typedChoices(variable.choices) } : variable,
      ]),
    );
  }
  if (terms.start) {
    const meant = ([name, value]: [string, Choice]): [string, Choice] => {
      const variable = (result.variables ?? stated)?.[name];
      const asWritten = variable && 'choices' in variable && variable.choices.includes(value);
      return [name, asWritten ? value : typedChoices([value])[0]];
    };
    const typedPoint = (point: Point): Point =>
      Array.isArray(point) ? point : Object.fromEntries(Object.entries(point).map(meant));
    result.start = isSeveral(terms.start) ? terms.start.map(typedPoint) : typedPoint(terms.start);
  }
  return result;
}

/** The entry's keys count before what the file states. */
function merged(
  file: string,
  { bounds, integers, variables, ...stated }: Definition,
  terms: Terms,
): Definition {
  const language = languageOf(file);
  if (typeof stated.equalities === 'function' && terms.equalities !== undefined)
    throw new InputError(
      `${basename(file)} has a function for its equalities. Remove this key.`,
      'equalities',
    );
  const box = terms.variables ? {} : terms.bounds ? { integers } : { bounds, integers, variables };
  const all = { ...stated, ...box, ...typed(terms, variables) };
  if (language !== 'javascript' && all.bounds === undefined && all.variables === undefined) {
    const where =
      language === 'python'
        ? 'at its top level, as in bounds = [(-5, 5), (0, 1)]'
        : 'in a script, as in bounds = [-5 5; 0 1]; objective = @mine';
    throw new InputError(
      `${basename(file)} states neither bounds nor variables. Give them ${where}, or in a config's entry.`,
    );
  }
  try {
    const isComputed = language !== 'javascript' || all.command || typeof all.objective === 'function';
    const checked =
      (isComputed || all.bounds) && checkProblem(all, language !== 'javascript' || 'command' in all);
    if (checked && isComputed) return checked;
    throw new InputError(
      'A problem must have bounds and a function: export default { bounds: [[-5, 5]], objective: (x) => x[0] ** 2 }.',
    );
  } catch (error) {
    const inEntry = error instanceof InputError && (error.key ?? '').split('.')[0] in terms;
    throw inEntry ? error : new InputError(`${file}: ${(error as Error).message}`);
  }
}

function checkKeys({ file, module }: ProblemEntry, terms: Terms): void {
  const path = file ?? module;
  if (file && !isFile(file))
    throw new InputError('file must end in .py or .m. For another language, use "command".', 'file');
  const isModule = path && languageOf(path) === 'javascript';
  for (const key of Object.keys(terms)) {
    if ((isModule || !path) && (key === 'call' || key === 'interpreter'))
      throw new InputError(`Only a .py or .m file takes ${key}. Remove the key.`, key);
    if (isModule) throw new InputError(`A module states its own ${key}. Move the key there.`, key);
  }
}

export async function resolveCustom(
  entry: ProblemEntry,
  { base, path: config, notices }: ConfigPlace,
): Promise<ProblemSpec & { code: Code }> {
  exactlyOne(entry, ['module', 'file', 'command']);
  const { module, file, name, files, onError, timeout, concurrency, ...terms } = entry;
  checkKeys(entry, terms);
  const since = Date.now();
  const path = module ?? file;
  const source = path
    ? findSource({ file: path, call: terms.call, interpreter: terms.interpreter }, base)
    : undefined;
  const note = source && (await inspectProblem(source, typed(terms), PROBLEM_KEYS, notices));
  const stated = source && note ? merged(source.file, note.problem, terms) : checkProblem(typed(terms), true);
  const { objective: _, constraints, equalities, command, ...data } = stated;
  const cwd = source ? dirname(source.file) : base;
  if (command) checkCommand(command, cwd);
  const definition: Definition = {
    ...data,
    command,
    batched: Boolean(data.batched && !command),
    equalities:
      typeof equalities === 'number' ? equalities : toleranceOf(stated) === undefined ? undefined : true,
    onError: onError ?? data.onError,
    timeout: timeout ?? data.timeout,
    concurrency: concurrency ?? data.concurrency,
  };
  const language = source && languageOf(source.file);
  const hasConstraints = functionsOf(constraints).length > 0;
  const { variables, start } = terms;
  const program: Program = {
    [language === 'javascript' ? 'module' : 'script']: source?.file,
    ...{ command, cwd, base, config, files },
    formerKeys:
      JSON.stringify(terms, Object.keys(terms).sort()) +
      (variables || start ? JSON.stringify([variables, start]) : ''),
    misread:
      language === 'matlab' &&
      lostConstraints(source?.file as string, hasConstraints, definition.equalities === true),
  };
  // A thread cannot be ended while it waits for a program or a package's native code.
  const isolated =
    !command && (definition.onError === 'skip' || (definition.timeout !== undefined && note?.unseen));
  return {
    name: checkLabel(name ?? defaultName({ module: source?.file, command }, definition.name), 'name'),
    dimension: new Space(definition).dimension,
    suite: CUSTOM,
    // Its content stands where a suite has its instance, so that results of two versions never mix.
    instance: instanceOf(program),
    code: codeOf(program, terms, note ?? {}, since, notices),
    custom: {
      definition,
      source: source && { ...source, compiled: note?.compiled },
      cwd,
      hasConstraints,
      isolated,
    },
  };
}
