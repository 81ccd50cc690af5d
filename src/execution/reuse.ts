// Tells which stored runs no longer count, and which are reused on trust.
import { existsSync } from 'node:fs';
import type { Experiment } from '../config/experiment.js';
import { plural } from '../core/numbers.js';
import { describeCell, groupBy, plannedRuns, runKey, some, unique } from '../results/identity.js';
import type { Task } from '../results/types.js';
import type { Admission } from '../store/admit.js';
import { everLogged, type Logs, logFiles } from '../store/logs.js';
import { currentVersion, named } from '../store/settings.js';

export function replayNotices(
  { code }: Experiment,
  tasks: Task[],
  logs: Logs,
  { changes }: Admission,
): string[] {
  if (logs.used[0] === 0n) return [];
  const own = tasks.filter(({ problem }) => code.has(named.problemCode(problem)));
  const begun = new Set(own.filter((task) => existsSync(logFiles(logs, task).replay)));
  const heir = own.find((task) => logFiles(logs, task).earlier);
  const outdated = everLogged(logs.folder, own).filter((task) => !begun.has(task) && task !== heir);
  const cause =
    changes.length > 0 ? `a change to ${some(changes, String)}` : 'a change of code or settings, or --fresh';
  return [
    heir !== undefined &&
      `The logged evaluations of an earlier revision of ${heir.algorithm} count against the budget, and give the search its start. For a run of this revision alone, add --fresh.`,
    begun.size > 0 &&
      `Going on from the logged evaluations of ${plural(begun.size, 'run')}. If data that the objective reads has changed, add --fresh.`,
    outdated.length > 0 &&
      `Starting ${plural(outdated.length, 'run')} again: the logged evaluations are from before ${cause}. They are kept, and count again if you undo a change.`,
  ].filter((notice) => notice !== false);
}

export function reuseNotices({ manifest, journal, dropped, changes, relabelled }: Admission): string[] {
  const notices: string[] = [];
  if (dropped.length > 0) {
    const cause =
      changes.length > 0 ? `a change to ${some(changes, String)}` : 'a change of code or by --fresh';
    const cells = unique(dropped.map(describeCell));
    notices.push(
      `Superseded by ${cause}: ${plural(dropped.length, 'stored run')} of ${some(cells, String)}. The journal keeps them.`,
    );
  }
  for (const [label, runs] of groupBy(relabelled, ({ run }) => run.algorithm)) {
    notices.push(
      `${label} has the code and settings that ${runs[0].from} had, so it takes over ${plural(runs.length, 'stored run')}. If they differ in another way, add --fresh.`,
    );
  }
  if (!manifest.code) return notices;
  const reused = plannedRuns(manifest).filter((id) => journal.runs.has(runKey(id)));
  const trusted = (['algorithm', 'problem'] as const).flatMap((key) =>
    [...groupBy(reused, (id) => id[key])].flatMap(([name, runs]) => {
      const version = currentVersion(manifest, named[`${key}Code`](name));
      if (!version?.unseen) return [];
      const checked = plural(Object.keys(version.files).length, 'file');
      return `${plural(runs.length, 'stored run')} ${key === 'problem' ? 'on' : 'of'} ${name} (${checked} checked)`;
    }),
  );
  if (trusted.length > 0) {
    notices.push(
      `Reused ${trusted.join(', ')}. That code may use more than hyperde can see, such as data or a program that it starts: ` +
        'name those in its entry with files: [data.csv, sim.sh], or add --fresh.',
    );
  }
  return notices;
}

/** Another version may give other numbers, but seldom does, so the stored runs stay. */
export function versionNotices({ code }: Experiment, { manifest }: Admission): string[] {
  const changes = [...code].flatMap(([name, { program }]) =>
    Object.entries(currentVersion(manifest, name)?.versions ?? {}).flatMap(([library, stored]) => {
      const now = program.installed?.[library];
      return stored === now ? [] : `${library} ${stored} (now ${now ?? 'absent'})`;
    }),
  );
  if (changes.length === 0) return [];
  return [
    `Stored runs were computed with ${some(unique(changes), String)}. They are reused. To compute them again, add --fresh.`,
  ];
}
