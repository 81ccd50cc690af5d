// The options `timeLimit` and `signal`. They end a search also while a call hangs.
import { afterSeconds } from '../core/deadline.js';
import type { Calls } from '../problem/calls.js';
import type { AnyOptions } from './options.js';

/** A synchronous objective would starve timers and events, and with them the signal. */
const PAUSE_EVERY_MS = 20;
/** How much longer the first call is waited for: without it there is no point to return. */
const FIRST_CALL_SECONDS = 0.5;

/** What the calls that are under way end with. */
export const STOPPED = new Error('The search was stopped.');

export class Interruption {
  reason: 'time' | 'aborted' | undefined;
  private readonly cleanups: (() => void)[] = [];
  private started = 0;
  private paused = 0;

  constructor(private readonly options: Pick<AnyOptions, 'timeLimit' | 'signal' | 'onProgress'>) {}

  watch(calls: Calls): void {
    const { timeLimit = Infinity, signal } = this.options;
    this.started = this.paused = performance.now();
    const interrupt = (): void => calls.interrupt(STOPPED);
    // Through a timer, so that a call that ends in the same turn as the signal still counts.
    const stopAfter = (seconds: number, reason: 'time' | 'aborted'): void => {
      const stop = (): void => {
        this.reason ??= reason;
        if (calls.ended > 0) interrupt();
        else this.cleanups.push(afterSeconds(FIRST_CALL_SECONDS, interrupt));
      };
      this.cleanups.push(afterSeconds(seconds, stop));
    };
    const onAbort = (): void => stopAfter(0, 'aborted');
    if (timeLimit < Infinity) stopAfter(timeLimit, 'time');
    if (signal?.aborted) onAbort();
    signal?.addEventListener?.('abort', onAbort);
    this.cleanups.push(() => signal?.removeEventListener?.('abort', onAbort));
  }

  /** Lets the caller's timers run, if they have waited long. */
  pause(): Promise<unknown> | undefined {
    const { signal, onProgress } = this.options;
    if (!(signal || onProgress) || performance.now() - this.paused < PAUSE_EVERY_MS) return undefined;
    return new Promise((resolve) => setTimeout(resolve)).then(() => {
      this.paused = performance.now();
    });
  }

  isDue(mayPause: boolean): boolean | Promise<boolean> {
    const { timeLimit = Infinity, signal } = this.options;
    if (signal?.aborted) this.reason ??= 'aborted';
    if (timeLimit < Infinity && performance.now() - this.started >= 1000 * timeLimit) this.reason ??= 'time';
    const pausing = !this.reason && mayPause && this.pause();
    return pausing ? pausing.then(() => this.isDue(mayPause)) : this.reason !== undefined;
  }

  close(): void {
    for (const cleanup of this.cleanups) cleanup();
  }
}
