import { findAlgorithm } from '../algorithms/registry.js';
import { revisionOf } from '../core/algorithm.js';
import { InputError, within } from '../core/errors.js';
import { fold, matchName } from '../core/names.js';
import { type Configurable, type Params, resolveParams } from '../core/parameters.js';
import type { Code } from '../host/code.js';
import { DEFAULT_TIMEOUT } from '../host/types.js';
import type { Manifest } from '../results/types.js';
import { describeCode, named } from '../store/settings.js';
import type { AlgorithmSpec, ConfigPlace } from './experiment.js';
import { builtInName, checkLabel, defaultName, entryFor, exactlyOne } from './resolve-names.js';
import { combinationsOf, sweepLabel } from './sweep.js';
import type { AlgorithmEntry } from './types.js';

export interface ResolvedAlgorithm {
  spec: AlgorithmSpec;
  /** For the manifest's config. */
  entry: AlgorithmEntry & Manifest['config']['algorithms'][number];
  settings: Record<string, string>;
  code?: Code;
}

function checkKeys(entry: AlgorithmEntry): void {
  // `{ name: hyperde, agent: … }` says the same as `{ agent: … }`.
  const redundant = entry.agent !== undefined && /^hyper(de)?$/.test(fold(entry.name ?? ''));
  exactlyOne(redundant ? { ...entry, name: undefined } : entry, [
    'name',
    'module',
    'agent',
    'command',
    'file',
  ]);
  const builtIn = entry.name !== undefined && !redundant;
  const refuse = (key: keyof AlgorithmEntry, allowed: boolean, rule: string): void => {
    if (!allowed && entry[key] !== undefined) throw new InputError(`Only ${rule}. Remove the key.`, key);
  };
  const isFile = entry.file !== undefined;
  refuse('variant', builtIn, 'a built-in algorithm has variants');
  refuse('timeout', !builtIn, 'a file, module or command has a timeout');
  refuse('files', !builtIn, 'a file, module or command has files');
  const standsAlone = !builtIn && entry.agent === undefined;
  refuse('outside', standsAlone, 'a file, module or command can have its points clipped');
  refuse('points', standsAlone, 'a file, module or command says how its points lie');
  refuse('penalty', standsAlone, 'a file, module or command can see a penalty');
  refuse('deterministic', standsAlone, 'a file, module or command can be called deterministic');
  refuse('call', isFile, 'a file has a call');
  refuse('interpreter', isFile, 'a file has an interpreter');
}

function kindOf({ file, agent, command }: AlgorithmEntry): string {
  if (command) return `command ${JSON.stringify(command)}`;
  return file ? 'file' : `${agent ? 'agent ' : ''}module`;
}

/** One algorithm, or one for each combination of a sweep. */
export async function resolveAlgorithm(
  given: string | AlgorithmEntry,
  place: ConfigPlace,
  dimensions: number[],
  byIterations: boolean,
): Promise<ResolvedAlgorithm[]> {
  const stated: AlgorithmEntry = typeof given === 'string' ? entryFor(given) : given;
  checkKeys(stated);
  const combinations = combinationsOf(stated.params);
  const builtIn = !(stated.file ?? stated.module ?? stated.agent ?? stated.command);
  const paramsOf = (swept: Params): Params => ({ ...stated.params, ...swept }) as Params;
  const user = builtIn
    ? undefined
    : await (await import('./resolve-own-algorithm.js')).resolveOwnAlgorithm(
        stated,
        paramsOf(combinations[0]),
        place,
      );
  const { entry = stated, code, ownName, defaults } = user ?? {};
  const { file, module, agent, command, call, outside, files, timeout } = entry;
  const { points, penalty, deterministic } = entry;
  const resolved: ResolvedAlgorithm[] = [];
  for (const swept of combinations) {
    const asked = paramsOf(swept);
    const [own, found] = user?.withParams(asked) ?? [
      undefined,
      findAlgorithm(entry.name as string, entry.variant),
    ];
    const algorithm: Configurable & { evaluationsOnly?: boolean; numerics?: number; variant?: string } =
      found;
    if (byIterations && algorithm.evaluationsOnly) {
      throw new InputError('This algorithm does not count iterations. Give the budget in evaluations.');
    }

    const of = checkLabel(
      entry.label ?? (builtIn ? builtInName(algorithm) : defaultName(entry, ownName)),
      'label',
    );
    const label = checkLabel(sweepLabel(of, swept), 'params');
    const settings = {
      [named.algorithm(label)]: builtIn ? builtInName(algorithm) : kindOf(entry),
      [named.algorithmCode(label)]: describeCode(algorithm.numerics ?? 1, code?.version.checksum),
      ...(own && { [named.algorithmTimeout(label)]: String(timeout ?? DEFAULT_TIMEOUT) }),
    };
    const chosen: Params = {};
    for (const dimension of dimensions) {
      const params = await within('params', () => resolveParams(algorithm, asked, dimension));
      for (const [name, value] of Object.entries(params)) {
        settings[named.parameter(name, label, dimension)] = String(value);
        if (Object.keys(asked).some((key) => fold(key) === fold(name))) chosen[name] = value;
      }
      settings[named.parameters(label)] = Object.keys(params).sort().join(', ') || 'none';
    }
    const canonical = builtIn
      ? { name: algorithm.name, variant: algorithm.variant, revision: revisionOf(algorithm) }
      : {
          file,
          call,
          interpreter: entry.interpreter,
          outside,
          points,
          penalty,
          deterministic,
          module,
          agent,
          command,
          files,
          timeout,
        };
    const params = Object.keys(chosen).length > 0 ? chosen : undefined;
    const names = Object.keys(swept).map((key) => matchName(key, Object.keys(chosen)) as string);
    const values = Object.fromEntries(names.map((name) => [name, chosen[name]]));
    const sweep = names.length > 0 ? { of, values } : undefined;
    resolved.push({
      spec: { label, entry: of, params, ...(own ? { own } : { name: entry.name, variant: entry.variant }) },
      entry: { label, ...canonical, params, defaults, sweep },
      settings,
      code,
    });
  }
  return resolved;
}
