import type { Algorithm } from '../core/algorithm.js';
import { InputError } from '../core/errors.js';
import { matchName, suggest } from '../core/names.js';
import { auto } from './auto/auto.js';
import { bes, besAgent } from './bes.js';
import { cgo } from './cgo.js';
import { cmaes } from './cmaes.js';
import { de, deAgent } from './de.js';
import { ea4eig } from './ea4eig/ea4eig.js';
import { gwo } from './gwo.js';
import { hgs } from './hgs.js';
import { hho } from './hho.js';
import { hyperHeuristic } from './hyper/hyper-heuristic.js';
import { hyperde2 } from './hyperde2/hyperde2.js';
import { hyperde3 } from './hyperde3/hyperde3.js';
import { jso } from './jso.js';
import { lshade } from './lshade.js';
import { lsrtde } from './lsrtde.js';
import { mealpyVariants } from './mealpy/index.js';
import { nlshadelbc } from './nlshadelbc.js';
import { pso } from './pso.js';
import { randomSearch } from './random.js';
import { shade } from './shade.js';
import { sma } from './sma.js';
import { ssa, ssaAgent } from './ssa.js';
import { woa } from './woa.js';

export const algorithms: Algorithm[] = [
  hyperHeuristic('hyperde', 'Hyper-heuristic over DE agents', deAgent),
  hyperHeuristic('hyperssa', 'Hyper-heuristic over SSA agents', ssaAgent),
  hyperHeuristic('hyperbes', 'Hyper-heuristic over BES agents', besAgent),
  hyperde2,
  hyperde3,
  auto,
  de,
  shade,
  lshade,
  ssa,
  bes,
  woa,
  hho,
  hgs,
  cgo,
  sma,
  pso,
  gwo,
  jso,
  nlshadelbc,
  lsrtde,
  ea4eig,
  cmaes,
  randomSearch,
  ...mealpyVariants,
];

/** The variant of an algorithm as its authors defined it. */
export const ORIGINAL = 'original';

export const algorithmNames: string[] = [...new Set(algorithms.map(({ name }) => name))];

export function findAlgorithm(name: string, variant: string = ORIGINAL): Algorithm {
  const canonical = matchName(name, algorithmNames);
  if (!canonical)
    throw new InputError(`There is no algorithm "${name}". ${suggest(name, algorithmNames)}`, 'name');
  const forms = algorithms.filter((algorithm) => algorithm.name === canonical);
  const variants = forms.map((algorithm) => algorithm.variant ?? ORIGINAL);
  const chosen = matchName(variant, variants);
  if (!chosen)
    throw new InputError(
      `${canonical} has no variant "${variant}". ${suggest(variant, variants)}`,
      'variant',
    );
  return forms[variants.indexOf(chosen)];
}
