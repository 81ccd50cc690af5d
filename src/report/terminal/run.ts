// What `hyperde run` prints.
import chalk from 'chalk';
import { grouped } from '../../core/numbers.js';
import type { GeneHistory, Trace } from '../../core/outcome.js';
import { SOLVED, valueAfter } from '../../core/trace.js';
import type { Choice, Point } from '../../problem/types.js';
import { beatsOptimum } from '../../results/columns.js';
import type { Details, Run } from '../../results/types.js';
import { duration, significant, wrap } from '../format.js';

const COLUMNS = 60;
const ROWS = 6;
const EIGHTHS = ' ▁▂▃▄▅▆▇█';
const MARGIN = 13;

export const field = (name: string, text: string): string =>
  wrap(`${name.padEnd(MARGIN - 1).replaceAll(' ', '\u00a0')} ${text}`, ' '.repeat(MARGIN)).replaceAll(
    '\u00a0',
    ' ',
  );

/** The gap to F* on a log scale; without F*, the gap to the final value. */
function curve(run: Run, trace: Trace): string {
  const { evaluations = 0, best = 0, error } = run;
  const sign = run.maximize ? -1 : 1;
  const logs = Array.from({ length: COLUMNS }, (_, column) => {
    const value = valueAfter(trace, Math.ceil((evaluations * (column + 1)) / COLUMNS));
    return value === undefined
      ? Number.NaN
      : Math.log10(Math.max(SOLVED, sign * (value - best) + (error ?? 0)));
  });
  const known = logs.filter((log) => !Number.isNaN(log));
  const high = Math.max(...known);
  const low = Math.min(...known);
  const heights = logs.map((log) =>
    Number.isNaN(log) ? 0 : 1 + Math.round(((log - low) / (high - low) || 0) * (8 * ROWS - 1)),
  );
  const lines = Array.from({ length: ROWS }, (_, row) => {
    const label = row === 0 ? significant(10 ** high, 2) : row === ROWS - 1 ? significant(10 ** low, 2) : '';
    const bars = heights.map((height) => EIGHTHS[Math.max(0, Math.min(8, height - 8 * (ROWS - 1 - row)))]);
    return `${label.padStart(MARGIN - 2)} │${chalk.cyan(bars.join('').trimEnd())}`;
  });
  const what = error === undefined ? 'gap to the final value' : 'error';
  const axis =
    `${what} (log scale) over evaluations`.padEnd(COLUMNS - grouped(evaluations).length) +
    grouped(evaluations);
  return [...lines, ' '.repeat(MARGIN) + chalk.dim(axis)].join('\n');
}

function settledGenes({ genes, windows }: GeneHistory): string {
  const last = windows[windows.length - 1];
  const values = genes.map(({ name, choices }, k) => {
    const value = last.genes[k];
    return `${name} = ${choices?.[value] ?? (Number.isInteger(value) ? value : significant(value))}`;
  });
  return `${values.join(', ')} (what worked best late in the run)`;
}

/** The best value, and its point: named variables get a line each. */
export function pointView(x: Point | undefined, value: number, violation?: number): string[] {
  // Rounded, a point on a constraint would no longer be feasible.
  const shown = (item: Choice): Choice =>
    typeof item === 'number' && violation === undefined && !Number.isInteger(item)
      ? Number(item.toPrecision(8))
      : item;
  const rows = Array.isArray(x)
    ? [x.map(shown).join(' ')]
    : Object.entries(x ?? {}).map(([name, item]) => `${name} = ${shown(item)}`);
  const verdict = violation
    ? chalk.red(` INFEASIBLE: the constraints are violated by ${significant(violation)}`)
    : '';
  return [
    field('best', chalk.bold(value) + verdict),
    ...rows.map((row, k) => field(k === 0 ? 'point' : '', row)),
  ];
}

/** Under noise the best value is a lucky draw, and this is the better answer. */
function estimateView(
  { x, value, standardError }: NonNullable<Details['estimate']>,
  violation?: number,
): string[] {
  const error = standardError === null ? '' : `, standard error ${significant(standardError, 2)}`;
  const [, ...point] = pointView(x, value, violation);
  return [
    field('estimate', `${chalk.bold(significant(value, 6))}${error}, at the point that is believed best:`),
    ...point,
  ];
}

export function runView(run: Run): string {
  const details = run.details?.();
  const [best, ...point] = pointView(details?.variables ?? details?.x, run.best as number, run.violation);
  const lines = [
    best,
    run.error !== undefined &&
      field(
        'error',
        `${significant(run.error, 6)} (relative ${significant(run.relativeError)})${beatsOptimum(run) ? ': better than the stated optimum, so check that' : ''}`,
      ),
    ...point,
    ...(details?.estimate ? estimateView(details.estimate, run.violation) : []),
    field('evaluations', grouped(run.evaluations ?? 0)),
    run.skipped &&
      field('skipped', `${grouped(run.skipped.count)} of them failed. The first: ${run.skipped.first}`),
    field('time', duration(run.seconds ?? 0)),
    details?.genes && field('learned', settledGenes(details.genes)),
    run.remark && field('remark', run.remark),
    details && details.trace.values.length > 0 && `\n${curve(run, details.trace)}`,
  ];
  return lines.filter(Boolean).join('\n');
}
