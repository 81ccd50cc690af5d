// Performs runs: in a worker, or in the main thread if they are brief and all built in.
import { findAlgorithm } from '../algorithms/registry.js';
import type { AlgorithmSpec, Experiment, ProblemSpec } from '../config/experiment.js';
import { forRun } from '../config/resolve-suite.js';
import { type Algorithm, revisionOf } from '../core/algorithm.js';
import type { Caller } from '../core/caller.js';
import { drive } from '../core/driver.js';
import { Fingerprint } from '../core/fingerprint.js';
import type { Outcome } from '../core/outcome.js';
import { resolveParams } from '../core/parameters.js';
import { hash } from '../core/splitmix.js';
import type { RecordSettings } from '../inspect/recording.js';
import { adapted } from '../problem/adapted.js';
import { seedAfter } from '../problem/earlier.js';
import type { Task } from '../results/types.js';
import type { Entry } from '../store/journal.js';
import { checkpointsOf } from '../suites/entries.js';
import { knownSuite } from '../suites/registry.js';
import { failureOf, faultOf, successOf } from './journal-entry.js';
import { type OpenProblem, openSuiteProblem } from './open-problem.js';
import { rehearse } from './rehearsal.js';
import type { UserCode, WorkerServices } from './user-code.js';

/** 32 bits, which every language takes as a seed. An odd step keeps the seeds of a problem's runs distinct. */
export function runSeed(seed: number, { problem, dimension, run }: Omit<Task, 'algorithm'>): number {
  const step = hash('step', seed, problem, dimension) | 1n;
  return Number(BigInt.asUintN(32, hash('run', seed, problem, dimension) + BigInt(run) * step));
}

export class Runner {
  /** Tasks come problem by problem, so one open problem is enough. */
  private current: { spec: ProblemSpec; instance?: string; opened: OpenProblem } | undefined;
  private user: UserCode | undefined;

  constructor(
    /** With `inspect`, every run is recorded. */
    private readonly experiment: Experiment & { inspect?: RecordSettings },
    private readonly worker?: WorkerServices,
  ) {}

  async perform(task: Task): Promise<Entry> {
    this.worker?.progress.beginRun();
    try {
      return await this.attempt(task);
    } catch (error) {
      return failureOf(task, error);
    } finally {
      this.worker?.deadline.stop();
    }
  }

  async close(): Promise<void> {
    await this.current?.opened.close?.();
  }

  /** Two for each optimiser of the user's, on the first problem. They lie apart in time, as a clock may count seconds. */
  private rehearsalsBefore({ run }: Task, { own }: AlgorithmSpec, spec: ProblemSpec): number {
    const { problems, manifest, inspect } = this.experiment;
    if (!own || inspect || spec !== problems[0] || ('source' in own && own.source.debug)) return 0;
    return Number(run === 1) + Number(run === manifest.config.runs);
  }

  private async attempt(task: Task): Promise<Entry> {
    const { experiment, worker } = this;
    const entry = experiment.algorithms.find(({ label }) => label === task.algorithm) as AlgorithmSpec;
    const spec = experiment.problems.find(
      ({ name, dimension }) => name === task.problem && dimension === task.dimension,
    ) as ProblemSpec;
    if (entry.own || spec.custom)
      this.user ??= new (await import('./user-code.js')).UserCode(experiment, worker as WorkerServices);
    const { user } = this;
    const algorithm: Algorithm | Caller =
      (await user?.algorithm(entry)) ?? findAlgorithm(entry.name as string, entry.variant);
    const met = forRun(spec, task.run);
    const { suite, instance, budget, dimension } = met;
    if (this.current?.spec !== spec || this.current.instance !== instance)
      this.current = { spec, instance, opened: (await user?.problem(spec)) ?? openSuiteProblem(met) };
    const { opened } = this.current;
    const log = user?.log(task);
    const run = opened.forRun(worker?.progress, log);
    const { problem, calls } = run;
    const { iterations, target } = experiment.manifest.config;
    const seed = runSeed(experiment.manifest.config.seed, task);
    const params = resolveParams(algorithm, entry.params ?? {}, dimension);
    const rules = knownSuite(suite);
    const recorder =
      experiment.inspect &&
      new (await import('../inspect/recorder.js')).Recorder(problem, budget, experiment.inspect, task);
    const recorded = (entry: Entry): Entry => recorder?.attachTo(entry) ?? entry;
    const about = { problem: task.problem, run: task.run };
    const rehearsals: number[] = [];
    for (let due = this.rehearsalsBefore(task, entry, spec); due > 0; due--) {
      const found = await rehearse(algorithm, params, problem, {
        seed: runSeed(experiment.manifest.config.seed, { ...task, run: 0 }),
        evaluations: budget,
        iterations,
        about: { ...about, run: 0 },
      });
      if (found !== undefined) rehearsals.push(found);
      worker?.deadline.stop();
    }
    const points = new Fingerprint(dimension);
    const started = performance.now();

    function entryOf(outcome: Outcome, error: unknown = faultOf(outcome, calls)): Entry {
      const seconds = (performance.now() - started) / 1000;
      if (error !== undefined) return failureOf(task, error, calls);
      log?.close(outcome.evaluations);
      const fingerprint = points.finish(outcome.x);
      const symptoms = rehearsals.length > 0 ? { rehearsals } : undefined;
      const head = {
        suite,
        instance,
        ...task,
        seed,
        budget,
        revision: revisionOf(algorithm),
        fingerprint,
        symptoms,
      };
      return successOf(head, outcome, run, seconds, log);
    }

    async function search(): Promise<Entry> {
      const inherited = calls?.earlier.length ?? 0;
      try {
        const outcome = await drive(calls ? adapted(algorithm, calls) : algorithm, params, problem, {
          seed: seedAfter(inherited, seed),
          evaluations: budget && Math.max(budget, inherited),
          checkpoints: rules && budget ? checkpointsOf(rules, dimension, budget) : undefined,
          iterations,
          target: problem.optimum === undefined ? undefined : target,
          waits: opened.waits,
          start: calls?.problem.space.start,
          shouldStop: run.observe,
          onEstimate: run.onEstimate,
          about,
          onEvaluated(evaluated, values) {
            points.add(evaluated, values.length);
            recorder?.observe(evaluated, values);
          },
          log: recorder?.log,
          abandon: (outcome, error) => worker?.endWith(recorded(entryOf(outcome, error))),
        });
        return recorded(entryOf(outcome));
      } catch (error) {
        return recorded(failureOf(task, error, calls));
      } finally {
        calls?.close();
        log?.close();
      }
    }

    return user ? user.contain(entry, opened, search) : search();
  }
}
