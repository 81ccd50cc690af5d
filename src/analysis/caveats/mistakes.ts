// What the runs' symptoms say about an optimiser or its objective. `run`, `bench`, `report`, `compare` and `audit` all ask here.
import { grouped } from '../../core/numbers.js';
import type { Symptoms } from '../../core/outcome.js';
import { groupBy } from '../../results/identity.js';
import type { Manifest, ResultSet, Run } from '../../results/types.js';
import { type Cell, cellsOf, columnsOfCell, isSolved } from '../cells.js';
import { copiesIn, distinctRuns } from '../copies.js';
import { asNote, type Caveat, fewOf, namesOf } from './caveat.js';

export interface Mistake extends Caveat {
  kind: 'copies' | 'unrepeatable' | 'square' | 'box' | 'stuck' | 'noise';
  /** Where it was seen. */
  cells: Cell[];
}

type Wording = Pick<Caveat, 'text' | 'advice'>;
type Entry = Manifest['config']['algorithms'][number];

/** An optimiser that is not named would pass for sound. Only a sweep has more. */
const MOST_NAMED = 20;
/** Evaluations per coordinate. A run that ends at the optimum so soon, as from the centre, has not come to its random part. */
const AT_ONCE = 10;

const showing = (cell: Cell, symptom: keyof Symptoms): Run[] =>
  columnsOfCell(cell).irregular.filter((run) => run.symptoms?.[symptom]);

const labelsOf = (cells: Cell[]): string => namesOf(cells, MOST_NAMED);
const problemsOf = (cells: Cell[]): string => fewOf(cells.map(({ problem }) => problem));

function copies(cells: Cell[]): Wording {
  const runs = cells.reduce((sum, cell) => sum + cell.runs.length, 0);
  const distinct = cells.reduce((sum, cell) => sum + distinctRuns(cell), 0);
  return {
    text: `Runs of ${labelsOf(cells)} on ${problemsOf(cells)} are copies of each other: they evaluated the same points. Only ${grouped(distinct)} of these ${grouped(runs)} runs ${distinct === 1 ? 'counts' : 'count'} as evidence.`,
    advice:
      "The usual cause is a fixed seed in the code, or one from the clock: remove it, or use the run's seed. " +
      'If the optimiser draws no random numbers, add "deterministic: true" to its entry (--deterministic).',
  };
}

const unrepeatable = (cells: Cell[]): Wording => ({
  text: `The runs of ${labelsOf(cells)} cannot be repeated: started twice with the same seed, it proposed different points.`,
  advice:
    "The usual cause is a seed taken from the clock, or a random generator that is not seeded: remove that seeding, or use the run's seed.",
});

const square = (cells: Cell[]): Wording => ({
  text: `The batches of ${labelsOf(cells)} on ${problemsOf(cells)} were square, and their rows were taken as the points. If the columns are the points, these results mean nothing.`,
  advice:
    'Say which: add "points: rows" or "points: columns" to its entry (--points rows, --points columns).',
});

function rangeOf(cell: Cell): string {
  const ranges = showing(cell, 'box').map((run) => run.symptoms?.box as [number, number]);
  const low = ranges.reduce((least, [own]) => Math.min(least, own), Infinity);
  const high = ranges.reduce((most, [, own]) => Math.max(most, own), -Infinity);
  const unit = 10 ** Math.floor(Math.log10(high - low) - 0.7);
  const shown = [low, high].map((edge) => Number((Math.round(edge / unit) * unit).toPrecision(12)));
  return `[${shown.join(', ')}]`;
}

function box(cells: Cell[]): Wording {
  const firsts = [...groupBy(cells, ({ algorithm }) => algorithm).values()].map(([first]) => first);
  const sentences = [...groupBy(firsts, rangeOf)].map(([range, alike]) => {
    const own = cells.filter((cell) => alike.some(({ algorithm }) => algorithm === cell.algorithm));
    return `The points of ${labelsOf(own)} on ${problemsOf(own)} lay in another box than the problem's: about ${range} in every coordinate.`;
  });
  return {
    text: sentences.join(' '),
    advice: 'If bounds are written into the code, use lower and upper, or f.bounds, in their place.',
  };
}

const stuck = (cells: Cell[]): Wording => ({
  text: `Some runs of ${labelsOf(cells)} on ${problemsOf(cells)} found no feasible point, and did not move towards the less infeasible ones.`,
  advice:
    'An infeasible point scores about 1e200 times its violation, and code that starts from a best value such as 1e10 never accepts it. ' +
    'Start from infinity, or add "penalty: 1e6" to its entry (--penalty 1e6).',
});

function noise(cells: Cell[]): Wording {
  const values = showing(cells[0], 'noise')[0].symptoms?.noise as [number, number];
  return {
    text: `The objective of ${problemsOf(cells)} is noisy: one point gave different values. So a best value is the luckiest draw, and better than its point really is.`,
    advice: `One point of ${cells[0].problem} gave ${values.join(' and ')}. Evaluate the best points again several times, or let the objective return the mean of several draws. "hyperde run --algorithm auto" also prints the point that it believes best, with an estimate.`,
  };
}

export function findMistakes(all: Cell[], manifests: Manifest[]): Mistake[] {
  const entries = new Map(
    manifests.flatMap(({ config }) => config.algorithms.map((own) => [own.label, own])),
  );
  function mistake(
    kind: Mistake['kind'],
    word: (cells: Cell[]) => Wording,
    test: (cell: Cell, entry: Partial<Entry>) => boolean,
  ): Mistake[] {
    const cells = all.filter((cell) => test(cell, entries.get(cell.algorithm) ?? {}));
    return cells.length > 0 ? [{ kind, cells, ...word(cells) }] : [];
  }
  // One run may look so by chance.
  const often = (cell: Cell, symptom: keyof Symptoms, among: number): boolean =>
    3 * showing(cell, symptom).length >= Math.max(1, among);
  const rehearsals = (cell: Cell): number[] =>
    showing(cell, 'rehearsals').flatMap((run) => run.symptoms?.rehearsals ?? []);
  const infeasible = (cell: Cell): number => cell.runs.length - columnsOfCell(cell).feasible.length;
  const solvedAtOnce = ({ runs, dimension = 1 }: Cell, place: number): boolean =>
    isSolved(runs[place]) && (runs[place].evaluations as number) <= AT_ONCE * dimension;
  return [
    ...mistake(
      'copies',
      copies,
      (cell, { name, deterministic }) =>
        !name && !deterministic && [...copiesIn(cell)].some((place) => !solvedAtOnce(cell, place)),
    ),
    ...mistake('unrepeatable', unrepeatable, (cell) => new Set(rehearsals(cell)).size > 1),
    ...mistake('square', square, (cell, { points }) => !points && showing(cell, 'square').length > 0),
    ...mistake('box', box, (cell) => often(cell, 'box', cell.runs.length)),
    ...mistake('stuck', stuck, (cell) => often(cell, 'stuck', infeasible(cell))),
    ...mistake('noise', noise, (cell) => showing(cell, 'noise').length > 0),
  ];
}

/** For a command that writes no report. */
export const warningsOf = (results: ResultSet): string[] =>
  findMistakes([...cellsOf(results).values()], results.manifests).map(asNote);
