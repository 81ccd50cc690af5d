// What `hyperde run` writes to stdout.
import chalk from 'chalk';
import type { Experiment } from '../../../config/experiment.js';
import { grouped } from '../../../core/numbers.js';
import type { RunState } from '../../../execution/run-state.js';
import { wrap } from '../../../report/format.js';
import { field, pointView, runView } from '../../../report/terminal/run.js';
import { columnCount, columnsOf } from '../../../results/columns.js';
import { describeInstance, revisionsOf } from '../../../results/identity.js';
import type { ResultSet } from '../../../results/types.js';

export function asJson({ runs, failures }: ResultSet): string {
  const width = columnCount(runs);
  const rows = runs.map((run) => {
    const columns = Object.entries(columnsOf(run))
      .slice(0, width)
      .map(([name, value]) => [name, value ?? null]);
    const { x, variables, estimate, genes } = run.details?.() ?? {};
    const settled = genes?.genes.map(
      ({ name, choices }, k) => [name, genes.windows.at(-1)?.genes[k] as number, choices] as const,
    );
    const named =
      settled &&
      Object.fromEntries(settled.map(([name, value, choices]) => [name, choices?.[value] ?? value]));
    return {
      ...Object.fromEntries(columns),
      x: variables ?? x,
      estimate,
      revision: run.revision,
      genes: named,
      remark: run.remark,
      clipped: run.clipped,
      skipped: run.skipped?.count,
      firstError: run.skipped?.first,
    };
  });
  return JSON.stringify({ runs: rows, failures });
}

export async function asText(
  { problems: [problem], manifest }: Experiment,
  label: string,
  all: ResultSet,
): Promise<string> {
  const own = ({ algorithm }: { algorithm: string }): boolean => algorithm === label;
  const results = { ...all, runs: all.runs.filter(own), failures: all.failures.filter(own) };
  const { seed, iterations } = manifest.config;
  const revision = revisionsOf(manifest).get(label);
  const name = revision === undefined ? label : `${label} (revision ${revision})`;
  const budget =
    problem.budget === undefined ? `${iterations} iterations` : `${grouped(problem.budget)} evaluations`;
  const title = chalk.bold(
    wrap(
      `${name} on ${problem.name} (${describeInstance(problem)}), D = ${problem.dimension}, ${budget}, seed\u00a0${seed}`,
    ).replaceAll('\u00a0', ' '),
  );
  if (manifest.config.runs === 1) return [title, ...results.runs.map(runView)].join('\n\n');
  const { severalRunsView } = await import('../../../report/terminal/several-runs.js');
  return `${title}\n\n${severalRunsView(results)}`;
}

/** The best point of a command that was interrupted. */
export function asInterrupted({ task, evaluations, skipped, best }: RunState, json?: boolean): string {
  const { x = [], value = Number.NaN, violation } = best ?? {};
  if (json) {
    const interrupted = { ...task, evaluations, best: value, violation, x, skipped: skipped || undefined };
    return JSON.stringify({ runs: [], failures: [], interrupted });
  }
  return [
    chalk.bold(`The best point so far (${task.algorithm} on ${task.problem}, run ${task.run})\n`),
    ...pointView(x, value, violation),
    field('evaluations', grouped(evaluations)),
    ...(skipped > 0 ? [field('skipped', grouped(skipped))] : []),
  ].join('\n');
}
