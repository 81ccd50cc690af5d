// Whom to cite for each algorithm and design problem.
import type { Key } from './references.js';

/** Uniform random search has no source. */
export const ALGORITHM_SOURCES: Record<string, Key[] | 'own'> = {
  hyperde: ['manescu2023'],
  hyperssa: ['manescu2023'],
  hyperbes: ['manescu2023'],
  hyperde2: 'own',
  hyperde3: 'own',
  auto: 'own',
  de: ['storn1997'],
  shade: ['tanabe2013'],
  lshade: ['tanabe2014'],
  jso: ['brest2017'],
  nlshadelbc: ['stanovov2022'],
  lsrtde: ['stanovov2024'],
  ea4eig: ['bujok2022'],
  cmaes: ['auger2005', 'jastrebski2006'],
  pso: ['kennedy1995', 'shi1998'],
  gwo: ['mirjalili2014'],
  woa: ['mirjalili2016'],
  ssa: ['xue2020'],
  bes: ['alsattar2020'],
  hho: ['heidari2019'],
  hgs: ['yang2021'],
  cgo: ['talatahari2021'],
  sma: ['li2020'],
  random: [],
};

export const DESIGN_SOURCES: Record<string, Key[]> = {
  'welded-beam': ['coello2000'],
  spring: ['arora1989'],
  'pressure-vessel': ['kannan1994'],
  'speed-reducer': ['mezura2005'],
  'three-bar-truss': ['ray2001'],
  'cantilever-beam': ['svanberg1987'],
  'gear-train': ['sandgren1990'],
};

/** What tells our form of a design from others of its name. docs/problems.md has those. */
export const DESIGN_VARIANTS: Record<string, string> = {
  'welded-beam': 'l²/12 in the polar moment J, and E outside the root in the buckling load',
  spring: 'a continuous number of coils',
  'pressure-vessel': 'thicknesses that are multiples of 0.0625, and L ≤ 200',
  'speed-reducer': 'a whole number of teeth, l2 ≥ 7.3, and the factor 7.4777 in the weight',
  'cantilever-beam': 'the factor 0.0624 in the weight, and 37 in the second term of the constraint',
  'gear-train': 'whole numbers of teeth',
};
