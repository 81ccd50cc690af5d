// What each agent does in one episode, on the variables of one group.
import type { Search } from '../../core/algorithm.js';
import type { RunContext } from '../../core/context.js';
import { clamp, pow } from '../../core/math.js';
import { type Episode, effort } from '../hyperde2/episode.js';
import { relaySize, successRateEpisode } from '../hyperde2/relay-agent.js';
import { Cma, defaultLambda } from '../shared/cma.js';
import { descend } from './descent.js';
import { sweep } from './sweep.js';

/** In the order of their first turns. */
export const AGENTS = ['sweep', 'explorer', 'descent', 'scout', 'lsrtde'] as const;
export type AgentName = (typeof AGENTS)[number];
export type Params = Record<
  AgentName | 'reward' | 'groups' | 'fading' | 'polish' | 'cooling' | 'cutoff',
  number
>;

export interface Turn {
  context: RunContext;
  episode: Episode;
  params: Params;
  /** The record's coordinates. */
  record: Float64Array;
  /** The agent's earlier episodes in this group. */
  played: number;
  /** The evaluations that it should not exceed. */
  room: number;
  /** Unset by an agent whose start owes something to the record. */
  independent: boolean;
}

/** The span of a descent's first differences, from a uniform point and from a good one. */
export const WIDE = 0.1;
export const NARROW = 1e-4;
/** Generations without a gain, after which CMA-ES cools. */
const PATIENCE = 10;
/** Past its allowance, CMA-ES goes on only while it leads and has gained within this many generations. */
const OVERTIME = 50;
/** In default populations. Each of them needs about EXPLORER_COST times `effort` evaluations. */
const firstExplorer = (D: number): number => Math.max(4, 0.3 * D);
const LARGEST_EXPLORER = 32;
const EXPLORER_COST = 10;
const EXPLORER_SIGMA = 0.1;
/** L-SRTDE's planned evaluations, in units of D². */
const LSRTDE_LENGTH = 1200;
/** What would leave less than half such a run behind takes it all, but for a rest that can polish the result. */
const STRETCH = 1.5;
const FILL = 0.96;

const logUniform = ({ random }: RunContext, low: number, high: number): number =>
  low * pow(high / low, random.uniform());

/** The most points in one batch. */
export const largestBatch = (D: number): number =>
  Math.max(
    Math.min(relaySize(STRETCH * LSRTDE_LENGTH * D * D), Math.floor(1e6 / D)),
    LARGEST_EXPLORER * defaultLambda(D),
  );

/** The record, with a random share of its coordinates drawn anew. An agent's first episode takes it as it is. */
function nearRecord(turn: Turn): Float64Array {
  const { context, record, played } = turn;
  const share = played === 0 ? 0 : context.random.uniform();
  const start = context.scatter(context.matrix(1));
  for (let j = 0; j < start.length; j++) {
    if (context.random.uniform() < share) continue;
    start[j] = record[j];
    turn.independent = false;
  }
  return start;
}

export function* begin(episode: Episode, start: Float64Array): Search {
  episode.best.set(start, 0, (yield start)[0]);
}

/** Active CMA-ES with `size` times the default population. */
function* evolve(
  { context, episode, params, room }: Turn,
  start: Float64Array,
  size: number,
  sigma: number,
): Search {
  const D = context.dimension;
  const cma = new Cma(context, Math.round(size * defaultLambda(D)), start, sigma);
  const allowance = Math.min(room, 70 * effort(D) * Math.sqrt(size));
  const { lambda, ranking } = cma;
  do {
    const values = yield cma.sample();
    cma.update(values);
    episode.see(cma.points, values);
    if (cma.degenerate || episode.exhausted(values[ranking[0]], values[ranking[lambda - 1]])) return;
    // On a rugged function σ drifts, and the search would never settle.
    if (episode.idle > PATIENCE * lambda) cma.sigma *= 1 - params.cooling;
  } while (episode.spent < allowance || (episode.leads && episode.idle < OVERTIME * lambda));
}

const EPISODES: Record<AgentName, (turn: Turn) => Search> = {
  *descent({ context, episode }) {
    yield* begin(episode, context.scatter(context.matrix(1)));
    yield* descend(context, episode, WIDE);
  },
  *sweep(turn) {
    const { context, episode, played } = turn;
    const count = (context.dimension === 1 ? 64 : 16) * (played === 0 ? 1 : logUniform(context, 1, 4));
    yield* begin(episode, nearRecord(turn));
    yield* sweep(context, episode, Math.round(count));
  },
  scout: (turn) => evolve(turn, nearRecord(turn), 1, logUniform(turn.context, 0.003, 0.2)),
  explorer(turn) {
    const { context, played, room } = turn;
    const wanted = Math.min(LARGEST_EXPLORER, firstExplorer(context.dimension) * pow(2, played));
    const size = clamp(room / (EXPLORER_COST * effort(context.dimension)), 1, wanted);
    return evolve(turn, context.scatter(context.matrix(1)), size, EXPLORER_SIGMA);
  },
  *lsrtde({ context, episode, room }) {
    const D = context.dimension;
    const planned = LSRTDE_LENGTH * D * D;
    const length = room < STRETCH * planned ? FILL * room : planned;
    const size = Math.min(relaySize(length), Math.floor(1e6 / D));
    yield* successRateEpisode(context, episode, length, size);
  },
};

/** A descent polishes each sweep, and whatever beats the record. */
export function* play(agent: AgentName, turn: Turn): Search {
  const { context, episode, params } = turn;
  yield* EPISODES[agent](turn);
  if (params.polish && agent !== 'descent' && (agent === 'sweep' || episode.leads))
    yield* descend(context, episode, NARROW);
}
