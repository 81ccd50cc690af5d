// Decides whether results belong in a folder, and which of its runs still count.
import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '../core/errors.js';
import {
  cellKey,
  describeCell,
  isLoneRun,
  plannedRuns,
  revisionsOf,
  runKey,
  some,
  toolVersionsOf,
  unique,
} from '../results/identity.js';
import type { CellId, Manifest, Run } from '../results/types.js';
import { forgetVersions, recognise } from './code-versions.js';
import { RUNS } from './collect.js';
import { JOURNAL, type Journal, type Origin, readJournal } from './journal.js';
import { MANIFEST, readManifest } from './manifest.js';
import { type Relabelled, relabel } from './relabel.js';
import {
  codeNames,
  differences,
  named,
  plannedCells,
  type Settings,
  settingsOfCell,
  timeoutsOf,
} from './settings.js';
import { runsCsv } from './write-runs.js';

export interface Terms {
  /** These cells start again, and the folder takes any settings. `true` means all that are planned. */
  fresh?: boolean | CellId[];
}

/** The folder as it would be with the wanted results in it. */
export interface Admission {
  manifest: Manifest;
  journal: Journal;
  /** The runs that counted until now, and no longer do. */
  dropped: Run[];
  /** The files and keys of users' code that have changed since the last time. */
  changes: string[];
  /** Those of the dropped runs that are of the same code, but would now fail. */
  withdrawn: (Run & Origin)[];
  /** Stored runs under their algorithm's new label. They are in `journal`, but not yet in its file. */
  relabelled: Relabelled[];
  /** Set if runs.csv is the only copy of its runs. */
  bare?: boolean;
}

const sizeOf = (path: string): number => statSync(path, { throwIfNoEntry: false })?.size ?? 0;

const ELSEWHERE = 'Nothing was changed. Choose another folder with --out';

function refuseForeign(folder: string): void {
  const foreign = [RUNS, JOURNAL, 'summary.csv', 'report.html'].find((name) =>
    existsSync(join(folder, name)),
  );
  if (foreign)
    throw new InputError(
      `${folder} has a ${foreign} but no ${MANIFEST} that says how it was made. ${ELSEWHERE}, or delete this one to start again.`,
    );
}

/** Format 1 knew a user's problem by its checksum alone. While that holds, the problem's runs stay. */
function withProblemCode(stored: Manifest, wanted: Manifest): Manifest {
  const { unstamped } = stored;
  if (!unstamped) return stored;
  const learnt = Object.fromEntries(
    wanted.problems
      .filter(({ name }) => named.problemChecksum(name) in unstamped)
      .map(({ name }) => named.problemCode(name))
      .filter((name) => name in wanted.settings && !(name in stored.settings))
      .map((name) => [name, wanted.settings[name]]),
  );
  const code = Object.keys(learnt).map((name) => [
    name,
    wanted.code?.[name].map((version) => ({ ...version, unseen: true })),
  ]);
  return {
    ...stored,
    code: { ...stored.code, ...Object.fromEntries(code) },
    settings: { ...stored.settings, ...learnt },
    unstamped: { ...unstamped, ...learnt },
  };
}

function restarted({ fresh }: Manifest, cells: CellId[]): Manifest['fresh'] {
  if (cells.length === 0) return fresh;
  const counts = cells.map(describeCell).map((name) => [name, (fresh?.[name] ?? 0) + 1]);
  return { ...fresh, ...Object.fromEntries(counts) };
}

/** New code may bring new defaults or dimensions. Under the same code, another setting is more likely a slip. */
function conflicts(stored: Manifest, next: Manifest, runs: Run[]): string[] {
  const cells = [...new Map(runs.map((run) => [cellKey(run), run])).values()];
  const sameCode = (cell: CellId): boolean =>
    codeNames(stored.settings, cell).every((name) => stored.settings[name] === next.settings[name]);
  const deciding = ({ settings }: Manifest, cell: CellId): Manifest['settings'] => ({
    ...settingsOfCell(settings, cell),
    shard: settings.shard,
  });
  return unique(
    cells.filter(sameCode).flatMap((cell) => differences(deciding(stored, cell), deciding(next, cell))),
  );
}

/** The key under whose new value this run might fail. A looser rule changes no run that has succeeded. */
function stricterKey(run: Run & Origin, before: Settings, now: Settings): string | undefined {
  if (run.skipped && now[named.onError(run.problem)] === 'fail') return 'onError';
  const former = run.timeouts ?? timeoutsOf(before, run);
  const isShorter = (seconds: string, k: number): boolean =>
    Number(seconds) < Math.min(Number(former?.[k]), run.seconds ?? 0);
  return timeoutsOf(now, run)?.some(isShorter) ? 'timeout' : undefined;
}

function revised(stored: Manifest, wanted: Manifest): string[] {
  const before = revisionsOf(stored);
  return [...revisionsOf(wanted)].flatMap(([label, revision]) =>
    (before.get(label) ?? revision) === revision ? [] : `the revision of ${label}`,
  );
}

/** A folder's runs keep the name of the release that computed them. */
function creditReleases(manifest: Manifest, stored: Manifest, { runs }: Journal): void {
  if (runs.size === 0) return;
  if (plannedRuns(manifest).every((id) => runs.has(runKey(id)))) {
    manifest.toolVersion = stored.toolVersion;
    manifest.nodeVersion = stored.nodeVersion;
  }
  const earlier = toolVersionsOf(stored).filter((version) => version !== manifest.toolVersion);
  if (earlier.length > 0) manifest.earlierVersions = earlier;
}

/** Writes nothing. Throws if the results do not belong in the folder. */
export function admit(folder: string, wanted: Manifest, { fresh = false }: Terms = {}): Admission {
  const { programs: _, ...storable } = wanted;
  const found = readManifest(folder);
  if (!found) {
    refuseForeign(folder);
    return {
      manifest: storable,
      journal: readJournal(folder, wanted),
      dropped: [],
      changes: [],
      withdrawn: [],
      relabelled: [],
    };
  }
  const bare =
    sizeOf(join(folder, JOURNAL)) === 0 && sizeOf(join(folder, RUNS)) > [...runsCsv([])].join('').length;
  if (bare && !fresh) {
    throw new InputError(
      `${folder} has runs but no ${JOURNAL} to go on from. ${ELSEWHERE}, or add --fresh to compute them again.`,
    );
  }
  const stored = withProblemCode(found, wanted);
  const { settings, code, changed } = recognise(stored, wanted);
  const manifest: Manifest = {
    ...storable,
    code,
    // What an earlier, wider experiment stored stays in the journal, so its settings stay too.
    settings: { ...stored.settings, ...settings },
    fresh: wanted.fresh ?? restarted(stored, fresh === true ? plannedCells(wanted) : fresh || []),
    unstamped: stored.unstamped,
  };
  const journal = readJournal(folder, manifest, 'sure');
  // Most often all lines count, and the journal need not be read twice.
  const before = journal.superseded.size > 0 ? readJournal(folder, stored) : journal;
  const different = fresh ? [] : conflicts(stored, manifest, [...before.runs.values()]);
  if (different.length > 0) {
    throw new InputError(
      `${folder} holds results of other settings: ${some(different, String)}. ${ELSEWHERE}, go back to those settings, ` +
        'or add --fresh to compute the runs again.' +
        (different.some((text) => text.startsWith('parameter'))
          ? ' To keep both sets of parameters, give the algorithm a new label.'
          : ''),
    );
  }
  const superseded = [...before.runs].flatMap(([key, run]) =>
    journal.runs.get(key)?.stamp === run.stamp ? [] : run,
  );
  const failing = [...journal.runs.values()].flatMap((run) => {
    const key = stricterKey(run, stored.settings, settings);
    const compared =
      run.inherited &&
      !isLoneRun(wanted) &&
      'the number of runs, as a comparison takes no run of two revisions';
    const cause = key ? `the key ${key}` : compared;
    return cause && journal.runs.delete(runKey(run)) ? { run, cause } : [];
  });
  const withdrawn = failing.map(({ run }) => run);
  const relabelled = fresh ? [] : relabel(stored, wanted, manifest, journal);
  for (const { run } of relabelled) journal.runs.set(runKey(run), run);
  forgetVersions(manifest, journal.runs.values());
  creditReleases(manifest, stored, journal);
  const changes = unique([...changed, ...revised(stored, wanted), ...failing.map(({ cause }) => cause)]);
  return { manifest, journal, dropped: [...superseded, ...withdrawn], changes, withdrawn, relabelled, bare };
}
