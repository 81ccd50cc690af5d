// Where a results folder keeps the evaluations of costly objectives.
import { existsSync, readdirSync, rmdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { safeName } from '../results/files.js';
import { isLoneRun } from '../results/identity.js';
import type { Manifest, Task } from '../results/types.js';
import { describeCode, named, stamper, withoutTimeout } from './settings.js';

export const LOGS = 'evaluations';
const REPLAY = '.replay';
const STAMP_SHOWN = 8;

/** What a worker needs to log its runs. */
export interface Logs {
  /** The results folder. */
  folder: string;
  manifest: Pick<Manifest, 'settings' | 'fresh'>;
  /** Set for a lone run of an algorithm with revisions. It goes on from the logs of earlier ones. */
  revision?: number;
  /** The bytes of all its logs, shared between the workers. */
  used: BigInt64Array;
}

export interface LogFiles {
  /** For people. It is never read, so a spreadsheet may do to it what it likes. */
  table: string;
  replay: string;
  /** The logs of earlier revisions that this one continues. They are only read. */
  earlier?: { revision: number; replay: string }[];
}

const stemOf = ({ problem, algorithm, run }: Task): string =>
  `${safeName(problem)}-${safeName(algorithm)}-run${run}-`;

/** The names hold the cell's stamp, so other code, other settings and --fresh each begin a new log. */
function filesUnder({ folder, manifest }: Omit<Logs, 'used'>, task: Task, algorithmCode?: string): LogFiles {
  const code = named.problemCode(task.problem);
  // Under another timeout, the calls that ended are still good.
  const settings = { ...manifest.settings, [code]: withoutTimeout(manifest.settings[code]) };
  if (algorithmCode) settings[named.algorithmCode(task.algorithm)] = algorithmCode;
  const stamp = stamper({ settings, fresh: manifest.fresh })(task);
  const name = stemOf(task) + stamp.slice(0, STAMP_SHOWN);
  return {
    table: join(folder, LOGS, `${name}.csv`),
    replay: join(folder, LOGS, REPLAY, `${stamp}-${task.run}.jsonl`),
  };
}

/** A log that continues others has a name of its own, so that no run from the start writes over it. */
export function logFiles(logs: Omit<Logs, 'used'>, task: Task): LogFiles {
  const own = filesUnder(logs, task);
  if (logs.revision === undefined || existsSync(own.replay)) return own;
  const continuing = (revision: number): LogFiles =>
    filesUnder(logs, task, `${describeCode(revision)}, continued`);
  const earlier = Array.from({ length: logs.revision }, (_, revision) =>
    [filesUnder(logs, task, describeCode(revision)), continuing(revision)].map(({ replay }) => ({
      revision,
      replay,
    })),
  )
    .flat()
    .filter(({ replay }) => existsSync(replay));
  return earlier.length > 0 ? { ...continuing(logs.revision), earlier } : own;
}

/** The tasks that have a log, under whatever stamp. */
export function everLogged(folder: string, tasks: Task[]): Task[] {
  const names = existsSync(join(folder, LOGS)) ? readdirSync(join(folder, LOGS)) : [];
  const stems = new Set(names.map((name) => name.slice(0, -STAMP_SHOWN - '.csv'.length)));
  return tasks.filter((task) => stems.has(stemOf(task)));
}

function bytesIn(folder: string): number {
  if (!existsSync(folder)) return 0;
  const sizeOf = (name: string): number => statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0;
  return readdirSync(folder).reduce((sum, name) => sum + sizeOf(name), 0);
}

export function openLogs(folder: string, manifest: Manifest): Logs {
  const { settings, fresh, config } = manifest;
  const revision = isLoneRun(manifest) ? config.algorithms[0].revision : undefined;
  const used = new BigInt64Array(new SharedArrayBuffer(8));
  used[0] = BigInt(bytesIn(join(folder, LOGS)) + bytesIn(join(folder, LOGS, REPLAY)));
  return { folder, manifest: { settings, fresh }, revision, used };
}

/** Leaves no empty folders behind a cheap objective. */
export function tidyLogs({ folder }: Logs): void {
  for (const path of [join(folder, LOGS, REPLAY), join(folder, LOGS)])
    if (existsSync(path) && readdirSync(path).length === 0) rmdirSync(path);
}

/** For a folder whose manifest is gone, and with it the count of --fresh. */
export function forgetLogs(folder: string): void {
  const path = join(folder, LOGS, REPLAY);
  for (const name of existsSync(path) ? readdirSync(path) : [])
    if (/^[0-9a-f]+-\d+\.jsonl$/.test(name)) rmSync(join(path, name));
}
