// A user's problem inside an experiment.
import { openLanes } from '../host/lanes.js';
import type { Host, HostedProblem } from '../host/types.js';
import type { Found } from '../problem/best-point.js';
import { Calls } from '../problem/calls.js';
import { counted } from '../problem/earlier.js';
import { NoiseCheck } from '../problem/noise.js';
import { type OpenProblem, type Result, resultOf } from './open-problem.js';

/** Seconds. A command's own timeout must come first. The thread's is then for a constraint that blocks it. */
const COMMAND_MARGIN = 5;

export async function openCustomProblem(
  custom: HostedProblem,
  workers: number,
  host: Host,
): Promise<OpenProblem> {
  const { definition } = custom;
  const { timeout, batched, command } = definition;
  const { lanes, local, inThread, waits } = await openLanes(custom, workers, host);
  const limit = inThread && timeout && timeout + (command ? COMMAND_MARGIN : 0);
  const slice = timeout !== undefined && lanes.length === 1 && !batched ? 1 : Infinity;
  return {
    waits,
    inThread: inThread || local !== undefined,
    close: () => Promise.all(lanes.map((lane) => lane.close?.())),
    forRun(shared, log) {
      let shown: Found | undefined;
      function onChange(busy: boolean): void {
        if (limit) host.deadline.start(busy ? limit : Infinity, 'objective');
        shared?.setCounts(calls.ended, calls.replayed, calls.failed);
        if (problem.best.found === shown) return;
        shown = problem.best.found as Found;
        shared?.setBest({ ...shown, x: problem.space.rowOf(shown.x) });
      }
      const calls = new Calls(definition, {
        lanes,
        local,
        slice,
        records: log?.read(),
        earlier: log && counted(log.readEarlier()),
        recorder: log,
        onChange,
      });
      const { problem } = calls;
      problem.noise = new NoiseCheck();
      let estimate: Result['estimate'];
      return {
        problem,
        calls,
        onEstimate(latest) {
          estimate = problem.believed(latest);
        },
        interpret: (outcome) => ({ ...resultOf(problem, outcome), estimate }),
      };
    },
  };
}
