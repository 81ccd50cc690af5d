// Writes each evaluation of a costly objective to the disk as it ends, and reads them back for a run that goes on.
import {
  closeSync,
  existsSync,
  fdatasync,
  mkdirSync,
  openSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { messageOf, RunError } from '../core/errors.js';
import { limits } from '../core/limits.js';
import { COSTLY } from '../problem/call-timer.js';
import type { Recorder } from '../problem/calls.js';
import { parseLine, readRecord } from '../problem/replay.js';
import type { Evaluation, Point } from '../problem/types.js';
import { EvaluationTable } from './evaluation-table.js';
import type { LogFiles } from './logs.js';

/** A run's first evaluations wait in memory, in case the objective turns out to be costly. */
const HELD = 100;
/** Past the limits, only calls of this many seconds are logged: too few to fill a disk. */
const VERY_COSTLY = 1;
/** Against a power cut. A killed process loses nothing that it wrote. */
const SYNC_MS = 2000;

const recordsIn = (text: string): Evaluation<Point>[] =>
  text ? text.split('\n').flatMap((line) => readRecord(parseLine(line)) ?? []) : [];

export class EvaluationLog implements Recorder {
  /** Set once a limit has kept an evaluation out. */
  full = false;
  private readonly table: EvaluationTable;
  private held: Evaluation<Point>[] = [];
  private file: number | undefined;
  private exists = false;
  private bytes = 0;
  private seconds = 0;
  private synced = -Infinity;
  private count = 0;

  /**
   * `isSound` tells whether the calls that have just ended may be replayed, and gets the run's mean seconds per call.
   * `used` counts the bytes of all logs of the folder.
   */
  constructor(
    private readonly files: LogFiles,
    private readonly isSound: (seconds: number) => boolean,
    private readonly used: BigInt64Array,
  ) {
    this.table = new EvaluationTable(files.table);
  }

  read(): Evaluation<Point>[] {
    this.exists = existsSync(this.files.replay);
    const text = this.exists ? readFileSync(this.files.replay, 'utf8') : '';
    this.bytes = 2 * text.length;
    return recordsIn(text);
  }

  /** Those of the logs that this one continues. */
  readEarlier(): Evaluation<Point>[] {
    return (this.files.earlier ?? []).flatMap(({ revision, replay }) =>
      recordsIn(readFileSync(replay, 'utf8')).map((record) => ({ ...record, revision })),
    );
  }

  wants(evaluation: number, seconds: number, costly: boolean): boolean {
    if (!costly) return evaluation <= HELD;
    const room = this.bytes < limits.runLogBytes && Atomics.load(this.used, 0) < limits.folderLogBytes;
    if (room || seconds >= VERY_COSTLY) return true;
    this.full = true;
    return false;
  }

  add(record: Evaluation<Point>, costly: boolean): void {
    this.held.push(record);
    if (costly) this.flush();
  }

  addReplayed(record: Evaluation<Point>): void {
    this.show(record);
  }

  /** A run that ended after these `evaluations` keeps its log only if they were costly. */
  close(evaluations = 0): void {
    if (!this.exists) return;
    const cheap = this.seconds < COSTLY * evaluations && !this.full;
    if (!cheap && this.held.length > 0) this.flush();
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
    this.exists = false;
    if (!cheap) {
      this.table.finish();
      return;
    }
    this.table.remove();
    rmSync(this.files.replay, { force: true });
    Atomics.sub(this.used, 0, BigInt(this.bytes));
  }

  private show(record: Evaluation<Point>): void {
    this.seconds += record.seconds;
    this.count++;
    this.table.add(record);
  }

  private flush(): void {
    const records = this.held;
    this.held = [];
    const text = records.map((record) => `${JSON.stringify(record)}\n`).join('');
    for (const record of records) this.show(record);
    this.append(this.isSound(this.seconds / this.count) ? text : '');
    this.table.flush();
    // The table takes about as much.
    this.bytes += 2 * text.length;
    Atomics.add(this.used, 0, BigInt(2 * text.length));
  }

  private append(text: string): void {
    const { replay } = this.files;
    try {
      if (this.file === undefined) {
        mkdirSync(dirname(replay), { recursive: true });
        this.file = openSync(replay, 'a');
        // Ends a half-written last line.
        if (this.exists) writeFileSync(this.file, '\n');
        this.exists = true;
      }
      writeFileSync(this.file, text);
    } catch (error) {
      throw new RunError(
        'log',
        `Cannot write to ${replay} (${messageOf(error)}). Make room on the disk and repeat the command: the earlier evaluations are kept.`,
      );
    }
    if (performance.now() - this.synced < SYNC_MS) return;
    this.synced = performance.now();
    fdatasync(this.file, () => {});
  }
}
