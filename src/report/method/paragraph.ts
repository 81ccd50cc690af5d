// The paragraph for a paper's method section. It says only what the manifests and the results show.

import { type Analysis, rankedSections, type Section } from '../../analysis/analyse.js';
import { penaltiesOf } from '../../analysis/caveats/penalties.js';
import { type Cell, columnsOfCell, feasibleRuns, hasErrors, isMean } from '../../analysis/cells.js';
import { copiesIn } from '../../analysis/copies.js';
import { postHoc } from '../../analysis/posthoc.js';
import { ecdfsOf } from '../../analysis/runtimes.js';
import { isBenchmark, isCoarse, PAPER_WIDTH, RELATIVE_WIDTH, toleranceOn } from '../../analysis/ties.js';
import { matchName } from '../../core/names.js';
import { grouped, plural } from '../../core/numbers.js';
import { version } from '../../core/package.js';
import { groupBy, toolVersionsOf, unique } from '../../results/identity.js';
import { type Family, familiesOf, sourceOf } from '../entries.js';
import { cite, listed, type Phrase, say, sentences } from './phrase.js';
import { manifestOf, settingOf, suiteOf } from './setting.js';
import { ALGORITHM_SOURCES } from './sources.js';

const labelsOf = (cells: { algorithm: string }[]): string[] =>
  unique(cells.map(({ algorithm }) => algorithm));

/** What the config set, beside what it swept. */
function givenParameters({ members }: Family): string[] {
  const [{ params = {}, sweep }] = members;
  return Object.keys(params)
    .filter((name) => !sweep || !matchName(name, Object.keys(sweep.values)))
    .map(
      (name) =>
        `${name} = ${unique(members.map((member) => member.params?.[name] ?? 'its default')).join(' or ')}`,
    );
}

function introduce(family: Family): Phrase {
  const { label, members } = family;
  const given = givenParameters(family);
  const [entry] = members;
  const { name = '', variant, revision, sweep, agent } = entry;
  const own = sourceOf(entry);
  const source = own ? ALGORITHM_SOURCES[agent ? 'hyperde' : ''] : ALGORITHM_SOURCES[name];
  const remarks = [
    own ?? (name !== label && !label.startsWith(`${name}-${variant}`) && name),
    revision !== undefined && `revision ${revision}`,
    source === 'own' && 'part of the hyperde tool',
    variant === 'mealpy' && say`the variant that follows MEALPY${cite('vanthieu2023')}`,
    sweep && say`in ${plural(members.length, 'setting')} of ${listed(Object.keys(sweep.values))}`,
    given.length > 0 && say`with ${listed(given)}`,
  ].filter(Boolean);
  const aside = remarks.flatMap((remark, k) => say`${k > 0 && ', '}${remark}`);
  return say`${label}${aside.length > 0 && say` (${aside})`}${Array.isArray(source) && cite(...source)}`;
}

function algorithmsOf(analysis: Analysis, cells: Cell[]): Phrase {
  const { algorithms, results } = analysis;
  const families = familiesOf(analysis);
  const planned = new Set(families.flatMap(({ members }) => members.map(({ label }) => label)));
  const introduced = new Map(families.map(introduce).map((phrase) => [JSON.stringify(phrase), phrase]));
  const read = cells.filter((cell) => !manifestOf(analysis, cell));
  const means = labelsOf(read.filter(isMean));
  const computed = new Set(labelsOf(cells.filter((cell) => manifestOf(analysis, cell))));
  const whose = (labels: string[]): Phrase =>
    labels.length === algorithms.length && computed.size === 0
      ? say`All results`
      : say`${labels.some((label) => computed.has(label)) ? 'Some' : 'The'} results of ${listed(labels)}`;
  const stored = labelsOf(read.filter((cell) => !isMean(cell)));
  const versions = unique(results.manifests.flatMap(toolVersionsOf));
  const builtIn = families.filter(({ members }) => !sourceOf(members[0]));
  const seeds = unique(results.manifests.map(({ config }) => config.seed));
  return sentences(
    say`We ${algorithms.length > 1 ? 'compared' : 'evaluated'} ${listed([...introduced.values(), ...algorithms.filter((label) => !planned.has(label))])}.`,
    stored.length > 0 && say`${whose(stored)} were read from existing result files.`,
    means.length > 0 && say`${whose(means)} are means taken from a table, without their runs.`,
    computed.size > 0 &&
      say`The ${read.length > 0 && 'other '}runs were computed with the hyperde tool, version ${listed(versions)}, from the seed${seeds.length > 1 && 's'} ${listed(seeds)}.`,
    builtIn.length > 0 &&
      say`${builtIn.some((family) => family.members[0].sweep || givenParameters(family).length > 0) ? 'All other' : 'All'} parameters${builtIn.length < families.length || read.length > 0 ? " of the tool's own algorithms" : ''} had their default values.`,
    (computed.size === 0 || versions.some((own) => own !== version)) &&
      say`The statistics were computed with ${computed.size > 0 ? 'its' : 'the hyperde tool,'} version ${version}.`,
  );
}

function measuresOf(analysis: Analysis, cells: Cell[]): Phrase {
  const { results, tolerance } = analysis;
  const { failures, missing } = results;
  const irregular = cells.flatMap((cell) => columnsOfCell(cell).irregular);
  const infeasible = irregular.filter((run) => run.violation).length;
  const skipped = irregular.reduce((sum, run) => sum + (run.skipped?.count ?? 0), 0);
  const clipped = labelsOf(irregular.filter((run) => run.clipped));
  const penalised = penaltiesOf(cells, results.manifests);
  const copied = labelsOf(cells.filter((cell) => copiesIn(cell).size > 0));
  const measured = [
    ...groupBy(
      cells.filter((cell) => cell.runs.some((run) => !run.violation)),
      ({ problem }) => problem,
    ),
  ];
  const bare = measured.filter(([, own]) => !own.some(hasErrors)).map(([problem]) => problem);
  const tiny = measured
    .filter(([, own]) => toleranceOn(own, tolerance) !== tolerance)
    .map(([problem]) => problem);
  return sentences(
    skipped > 0 && say`Evaluations that failed (${grouped(skipped)}) counted as the worst value.`,
    cells.some((cell) => cell.runs[0]?.violation !== undefined && manifestOf(analysis, cell)) &&
      say`In judging a run, a feasible point beat every infeasible one.`,
    ...[...penalised].map(
      ([penalty, labels]) =>
        say`At an infeasible point, ${listed(labels)} saw the value plus a static penalty of ${penalty} times the violation.`,
    ),
    copied.length > 0 &&
      say`Runs of ${listed(copied)} that evaluated the same points counted as one run in the tests.`,
    clipped.length > 0 && say`Points that ${listed(clipped)} proposed outside the bounds were clipped.`,
    bare.length < measured.length &&
      say`The error of a run is the gap between its best value and the known optimum${tolerance > 0 && `, and errors up to ${tolerance} count as 0`}${tiny.length > 0 && say` (on ${listed(tiny)}, up to that share of the optimum)`}.`,
    bare.length > 0 &&
      say`${bare.length < measured.length ? say`On ${listed(bare)}, the` : 'The'} best values themselves were compared.`,
    infeasible > 0 && say`Runs that ended infeasible (${grouped(infeasible)}) rank behind all feasible ones.`,
    failures.length > 0 && say`Runs that failed (${grouped(failures.length)}) rank last.`,
    missing.length > 0 && say`The results lack ${plural(missing.length, 'planned run')}.`,
  );
}

/** The rule of `ranksOf`. */
function tiesOf({ tolerance }: Analysis, ranked: Section[]): Phrase {
  const rows = ranked.flatMap(({ grid, ranking }) => ranking.problems.map(grid.row));
  const others = rows.filter((row) => !isBenchmark(row));
  const centres = unique(ranked.map(({ ranking }) => `${ranking.centre}s`)).join(' or ');
  const where =
    others.length < rows.length && say`on ${listed(unique(others.map(([{ problem }]) => problem)))} only `;
  const floor =
    tolerance > 0 && others.some((row) => row.some(hasErrors)) && ', or lay within the tolerance for errors';
  const proviso = say`${where && ', but'} ${where}if they also agreed to a relative ${RELATIVE_WIDTH.toExponential()}${floor}`;
  return say`Two ${centres} within ${PAPER_WIDTH} tied${others.length > 0 && proviso}; ties shared their mean rank.`;
}

function testsOf(analysis: Analysis, cells: Cell[]): Phrase {
  const { comparisons, reference, alpha, correction, sections, tolerance } = analysis;
  const ranked = rankedSections(analysis).filter(
    ({ ranking }) => ranking.standings.length > 1 && ranking.problems.length > 0,
  );
  const centres = unique(ranked.map(({ ranking }) => ranking.centre));
  const ofMeans = [...comparisons.values()].filter(({ welch }) => welch).length;
  const ofRuns = comparisons.size - ofMeans;
  const corrected = (count: number): Phrase =>
    ({
      holm: say`Holm's correction${cite('holm1979')} over all ${plural(count, `${count < comparisons.size ? 'such ' : ''}comparison`)}`,
      'holm-per-algorithm': say`Holm's correction${cite('holm1979')} over the problems of each algorithm${sections.length > 1 && ' in one suite at one dimension'}`,
      none: say`no correction for multiple tests`,
    })[correction];
  return sentences(
    ofRuns > 0 &&
      say`On each problem, ${reference} was compared with each other algorithm${cells.some(isMean) && ' that has runs'} by the two-sided Wilcoxon rank-sum test${cite('wilcoxon1945', 'mann1947')} at α = ${alpha}, with ${corrected(ofRuns)}.`,
    ofRuns > 0 &&
      tolerance > 0 &&
      say`For these tests, results were rounded to multiples of ${tolerance}${cells.some((cell) => (!hasErrors(cell) && feasibleRuns(cell).length > 0) || toleranceOn([cell], tolerance) < tolerance) && ', or finer where they are small'}.`,
    ofMeans > 0 &&
      say`Where only a mean, a standard deviation and a number of runs were published, the comparison with ${reference} used Welch's two-sided t-test${cite('welch1947')} at α = ${alpha}, with ${corrected(ofMeans)}. Means that agreed to the published digits counted as equal.`,
    ranked.length > 0 &&
      say`The algorithms were ranked on each problem by their ${centres.length > 1 ? 'median result, or by their mean beside a table of means' : `${centres[0]} result`}, and the ranks were averaged${ranked.some(({ grid, ranking }) => ranking.problems.length < grid.problems.length) && ' over the problems that all ran'}${sections.length > 1 && ' within each suite and dimension'}${cite('friedman1937')}.`,
    centres.includes('median') && say`The table of means gives the ranks of the means instead.`,
    ranked.length > 0 && tiesOf(analysis, ranked),
    ranked.length > 0 &&
      cells.some(isCoarse) &&
      say`Results that were printed with fewer digits were compared with others at their own precision.`,
    ranked.some(({ ranking }) => ranking.test) &&
      say`These ranks were tested with Friedman's test and Nemenyi's critical difference${cite('demsar2006')} at α = ${alpha}.`,
    ranked.some((section) => postHoc(analysis, section).length > 0) &&
      say`Across problems, ${reference} was compared with the others by Friedman's post-hoc test with Holm's correction, and by the Wilcoxon signed-rank test of the means${cite('derrac2011')}.`,
    sections.map(ecdfsOf).some(({ restarts, curves }) => restarts && curves.length > 0) &&
      say`On BBOB, the expected running times and the shares of targets reached, with simulated restarts, follow COCO${cite('hansen2021')}.`,
  );
}

export function paragraphOf(analysis: Analysis): Phrase {
  const cells = analysis.sections.flatMap(({ grid }) => grid.cells);
  return sentences(
    algorithmsOf(analysis, cells),
    ...[...groupBy(cells, suiteOf)].map(([suite, own], k) => settingOf(analysis, suite, own, k === 0)),
    measuresOf(analysis, cells),
    testsOf(analysis, cells),
  );
}
