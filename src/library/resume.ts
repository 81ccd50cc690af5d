// Reads and checks the option `resume`.
import { InputError, messageOf } from '../core/errors.js';
import { show } from '../core/numbers.js';
import { checkPoint } from '../problem/consistency.js';
import { type Plan, splitByPlan } from '../problem/earlier.js';
import { functionsOf } from '../problem/functions.js';
import { parseLine, readRecord } from '../problem/replay.js';
import { toleranceOf } from '../problem/sample.js';
import type { Evaluation, Point } from '../problem/types.js';
import type { AnyOptions } from './options.js';

const fail = (why: string): InputError => new InputError(`resume ${why}.`, 'resume');

/** A record that has lost a number, as a NaN that became null, is left out: its point is evaluated again. */
export function recordsOf(options: AnyOptions): Evaluation<Point>[] {
  const { resume = [] } = options;
  const listed = typeof resume === 'object' && resume?.[Symbol.iterator] ? [...resume] : [undefined];
  const given = listed.flatMap((item) =>
    typeof item === 'string' && /^\s*(\{|$)/.test(item) ? [parseLine(item.trim())].filter(Boolean) : [item],
  );
  if (!given.every((record) => Number.isInteger((record as Evaluation | undefined)?.evaluation)))
    throw fail(`must be a list of the records that onEvaluation got, not ${show(resume)}`);
  const records = given.flatMap((record) => readRecord(record) ?? []);
  const kinds = {
    constraints: functionsOf(options.constraints).length > 0,
    equalities: toleranceOf(options) !== undefined,
  };
  for (const kind of ['constraints', 'equalities'] as const) {
    if (records.some((record) => record.error === undefined && kinds[kind] !== (record[kind] !== undefined)))
      throw fail(
        `holds records of a problem ${kinds[kind] ? 'without' : 'with'} ${kind}. Leave it out to start again`,
      );
  }
  return records;
}

/** The records to replay, and those of another plan. An algorithm without revisions replays all. */
export function partsOf(
  records: Evaluation<Point>[],
  plan: Plan | undefined,
  options: AnyOptions,
): ReturnType<typeof splitByPlan> {
  if (!plan) return { earlier: [], own: records };
  const parts = splitByPlan(records, plan);
  try {
    for (const { x, evaluation } of parts.earlier) checkPoint(options, x, `x of evaluation ${evaluation}`);
  } catch (error) {
    throw fail(`holds records of another problem: ${messageOf(error)} Leave those out`);
  }
  return parts;
}
