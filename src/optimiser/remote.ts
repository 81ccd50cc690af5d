// Runs a user's function in an adapter, and evaluates the points that it sends.
import type { Referee } from '../core/caller.js';
import type { RunContext } from '../core/context.js';
import { RunError } from '../core/errors.js';
import { type Adapter, describeError } from '../host/adapter.js';
import { CallerAdapter } from '../host/caller-adapter.js';
import { languageOf } from '../host/languages.js';
import type { Note } from '../host/messages.js';
import { optimiserTask, startOptimiser } from '../host/tasks.js';
import type { Host, Source, Values } from '../host/types.js';
import { CheckedRun } from './checked-run.js';
import { Conversation } from './conversation.js';
import { lateFailure } from './function.js';
import { located, withRemedy } from './hints.js';
import { LAST_SECONDS, type Rules } from './rules.js';

/** One process serves all runs, unless it crashes or must be killed. */
export class RemoteFunction {
  private adapter: Adapter | CallerAdapter | undefined;

  constructor(
    private readonly source: Source,
    private readonly rules: Rules,
    private readonly host: Host,
  ) {}

  async call(context: RunContext, params: Values, referee: Referee): Promise<void> {
    const { source, rules } = this;
    const { start } = context;
    if (start) await referee.evaluate(start, new Float64Array(start.length / context.dimension));
    if (referee.over) return;
    if (!this.adapter?.alive) this.adapter = await this.start(params);
    const { adapter } = this;
    const { channel } = adapter;
    const { dimension, budget, seed, box, about } = context;
    const run = new CheckedRun(context, rules);
    channel.sendNote({
      ...optimiserTask(source, params),
      action: 'optimise',
      seed,
      budget,
      about,
      kernel: this.kernelFor(context, referee),
      byColumns: rules.points === 'columns',
      logging: context.log !== undefined,
    });
    channel.sendMatrix(box, dimension);
    const lastSeconds = source.debug ? Infinity : Math.min(rules.timeout, LAST_SECONDS);
    const conversation = new Conversation(channel, run, referee, lastSeconds);
    const giveUp = (): undefined => {
      adapter.kill();
      // It has not told what it loaded. The runs after a rehearsal will.
      if (about.run > 0) this.host.onLoaded({ unseen: true });
    };
    let note: Note | undefined;
    try {
      note = await conversation.serve(rules);
    } catch (error) {
      rules.deadline.stop();
      if (!conversation.asking) adapter.kill();
      const last = conversation.asking && ((await conversation.stop(true)) ?? giveUp());
      throw last ? located(error, last, source.file) : error;
    }
    // An error is now only the function's answer to being stopped.
    if (conversation.asking) return void ((await conversation.stop()) ?? giveUp());
    if (!note && !referee.over) throw await adapter.crash();
    if (!note) return giveUp();
    if (note.error === undefined) return;
    const message = describeError(note, source.file);
    if (!referee.over)
      throw withRemedy(new RunError('exception', message, note.traceback), source, params, context);
    context.remark = lateFailure(message);
  }

  private async start(params: Values): Promise<Adapter | CallerAdapter> {
    const { source, rules, host } = this;
    if (source.function?.caller) return CallerAdapter.connect(source.function.caller);
    return (
      await startOptimiser(source, { params, timeout: rules.timeout, generator: false }, host.onLoaded)
    )[0];
  }

  /** For python/hyperde/adapter/fast_path.py. Without it, every call of f waits for us. */
  private kernelFor({ budget, evaluations, log }: RunContext, { kernel }: Referee): object | undefined {
    if (!kernel || languageOf(this.source.file) !== 'python') return undefined;
    // A log needs its place among the points, and the kernel reads rows.
    if (log || this.rules.points === 'columns') return undefined;
    const program = Buffer.from(kernel.program).toString('base64');
    return { ...kernel, program, evaluations: budget - evaluations, clip: this.rules.outside === 'clip' };
  }
}
