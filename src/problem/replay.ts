// The record of an evaluation, and its use in a run that is repeated.
import type { Sample } from './sample.js';
import { copyOf } from './space.js';
import type { Calling, Evaluation, Point } from './types.js';

/** JSON would turn these into null, or lose their sign. */
const spelt = (value: number): number | string =>
  Object.is(value, -0) ? '-0' : Number.isFinite(value) ? value : String(value);

function toJSON(this: Evaluation<Point>): object {
  const { value, violation, constraints, equalities } = this;
  return {
    ...this,
    value: spelt(value),
    violation: violation === undefined ? undefined : spelt(violation),
    constraints: constraints?.map(spelt),
    equalities: equalities?.map(spelt),
  };
}

/** A plain copy without the absent fields, which keeps every number through JSON.stringify. */
export function recordOf(fields: Evaluation<Point>): Evaluation<Point> {
  const record: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(fields))
    if (value !== undefined) record[key] = typeof value === 'object' ? copyOf(value) : value;
  return Object.defineProperty(record, 'toJSON', { value: toJSON }) as unknown as Evaluation<Point>;
}

const isNumber = (value: unknown): boolean =>
  typeof value === 'number' || (typeof value === 'string' && /^(NaN|-?Infinity|-0)$/.test(value));

/** A database or a table gives null or NaN where there was none. */
const countOf = (given: unknown): number | undefined =>
  /^\d+$/.test(String(given)) ? Number(given) : undefined;

/** Undefined for a line of JSON that is empty or was cut off. Its point is evaluated again. */
export function parseLine(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}

/** Undefined unless it is a whole record, as it was made or as JSON gives it back. */
export function readRecord(given: unknown): Evaluation<Point> | undefined {
  const record = given as Evaluation<Point> | undefined;
  if (!Number.isInteger(record?.evaluation) || typeof record?.x !== 'object' || !record.x) return undefined;
  const { value, violation, constraints, equalities, seconds, revision, budget } = record;
  const lists = [[value, violation === undefined ? 0 : violation], constraints ?? [], equalities ?? []];
  if (!lists.every((list) => Array.isArray(list) && list.every(isNumber))) return undefined;
  if (constraints && violation === undefined) return undefined;
  return {
    ...record,
    value: Number(value),
    violation: violation === undefined ? undefined : Number(violation),
    constraints: constraints?.map(Number),
    equalities: equalities?.map(Number),
    seconds: Number(seconds) || 0,
    revision: countOf(revision),
    budget: countOf(budget),
  };
}

const isSame = (a: Point, b: Point): boolean =>
  Object.keys(a).length === Object.keys(b).length &&
  Object.entries(a).every(([name, value]) => (b as Record<string, unknown>)[name] === value);

/**
 * A record stands in for a call only at its own place in the run, and at exactly its point. So gaps and the order of the
 * records do not matter, and an optimiser that does not repeat gets fresh values.
 */
export class Replay {
  /** The records whose place was taken by another point. */
  missed = 0;
  private readonly records = new Map<number, Evaluation<Point>[]>();

  /** A skipped call stands only if it would be skipped again. */
  constructor(records: Evaluation<Point>[], { onError, timeout }: Calling) {
    // Where nothing ever worked, the cause may have been mended since.
    if (!records.some(({ value }) => Number.isFinite(value))) return;
    for (const record of records) {
      const late = record.timeout !== undefined && record.timeout !== timeout;
      if (record.error !== undefined && (onError !== 'skip' || late)) continue;
      this.records.set(record.evaluation, [...(this.records.get(record.evaluation) ?? []), record]);
    }
  }

  take(evaluation: number, x: Point): (Sample & Evaluation<Point>) | undefined {
    const candidates = this.records.size > 0 ? this.records.get(evaluation) : undefined;
    if (!candidates) return undefined;
    this.records.delete(evaluation);
    const record = candidates.find((candidate) => isSame(x, candidate.x));
    if (!record) this.missed++;
    return record;
  }
}
