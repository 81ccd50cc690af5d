import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { plural } from '../core/numbers.js';
import { runKey } from '../results/identity.js';
import type { Manifest, ResultSet, Run } from '../results/types.js';
import { collect, RUNS, withoutOrigin } from '../store/collect.js';
import { readJournal, resultKey } from '../store/journal.js';
import { readRunsCsv } from './csv/runs.js';

/**
 * runs.csv has the last word on the runs that it has. The journal adds times, points and traces to the rows it agrees
 * with, and the runs that have ended since runs.csv was written.
 */
export function readFolder(folder: string, manifest: Manifest, codePage?: string): ResultSet {
  const journal = readJournal(folder, manifest);
  if (!existsSync(join(folder, RUNS))) return collect(manifest, journal);
  const { runs, notes } = readRunsCsv(join(folder, RUNS), codePage);
  const enrich = (run: Run): Run => {
    const stored = journal.runs.get(runKey(run));
    if (!stored || stored.best !== run.best || stored.error !== run.error) return run;
    return {
      ...run,
      seconds: stored.seconds,
      solvedAt: stored.solvedAt,
      revision: stored.revision,
      remark: stored.remark,
      clipped: stored.clipped,
      skipped: stored.skipped,
      fingerprint: stored.fingerprint,
      symptoms: stored.symptoms,
      details: stored.details,
    };
  };
  // An old runs.csv can return: from version control, or from a spreadsheet that had it open.
  const isStale = (run: Run): boolean =>
    journal.superseded.has(resultKey(run)) && journal.runs.get(runKey(run))?.best !== run.best;
  const current = runs.flatMap((run) => {
    if (!isStale(run)) return enrich(run);
    const stored = journal.runs.get(runKey(run));
    return stored ? withoutOrigin(stored) : [];
  });
  if (runs.some(isStale))
    notes.push(
      `${join(folder, RUNS)} has superseded runs, which were left out. "hyperde bench" writes it anew.`,
    );
  const byKey = new Map(current.map((run) => [runKey(run), run]));
  const listed = new Set(runs.map(runKey));
  const planned = collect(manifest, { ...journal, runs: new Map([...journal.runs, ...byKey]) });
  const newer = planned.runs.filter((run) => !listed.has(runKey(run))).length;
  if (newer === 0) return { ...planned, runs: [...byKey.values()], notes };
  notes.push(
    `${join(folder, RUNS)} lacks ${plural(newer, 'finished run')}, which this report takes from the journal. "hyperde bench" writes it anew.`,
  );
  for (const run of planned.runs) byKey.delete(runKey(run));
  return { ...planned, runs: [...planned.runs, ...byKey.values()], notes };
}
