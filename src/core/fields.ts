// The parts of which the schemas of configs, problems and options are made.
import * as z from 'zod';
import { InputError } from './errors.js';
import { matchName, suggest } from './names.js';
import { numberIn, type Range, rangeComplaint, show } from './numbers.js';

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const mustBe = (what: string): { error(issue: { input?: unknown }): string } => ({
  error: ({ input }) =>
    input === undefined
      ? `is missing. Give ${what}`
      : input === null
        ? `has no value. Give ${what}`
        : `must be ${what}, not ${show(input)}`,
});

/** Files and flags give every value as text, and names in any letter case. A program's values are taken as they are. */
export class Fields {
  constructor(private readonly fromText: boolean) {}

  number(range: Range = { min: -Infinity, max: Infinity }): z.ZodType<number> {
    const error = ({ input }: { input?: unknown }): string =>
      input === null ? 'has no value' : rangeComplaint(input, range);
    let checked = range.integer ? z.int({ error }) : z.number({ error });
    if (range.min > -Infinity) checked = checked.min(range.min, { error });
    if (range.max < Infinity) checked = checked.max(range.max, { error });
    return this.read((value) => numberIn(value, range) ?? value, checked);
  }

  text(): z.ZodType<string> {
    const trimmed = (value: unknown): unknown => (typeof value === 'string' ? value.trim() : value);
    return this.read(trimmed, z.string(mustBe('a text')).min(1, 'is empty'));
  }

  flag(): z.ZodType<boolean> {
    const truths: Record<string, boolean> = { true: true, yes: true, false: false, no: false };
    return this.read(
      (value) => truths[String(value).toLowerCase()] ?? value,
      z.boolean(mustBe('true or false')),
    );
  }

  /** In text, one item may stand for a list, and so may "a,b". */
  list<T extends z.ZodType>(item: T, what: string): z.ZodType<z.output<T>[]> {
    const listed = (value: unknown): unknown =>
      typeof value === 'string'
        ? value.split(',').map((part) => part.trim())
        : typeof value === 'number'
          ? [value]
          : value;
    const list = z.array(item, mustBe(`a list of ${what}`));
    return this.read(listed, this.fromText ? list.min(1, 'is empty') : list);
  }

  oneOf<const T extends readonly string[]>(choices: T): z.ZodType<T[number]> {
    const names = this.fromText ? choices : choices.map(show);
    const what = `${names.slice(0, -1).join(', ')} or ${names.at(-1)}`;
    return this.read((value) => matchName(String(value), choices) ?? value, z.enum(choices, mustBe(what)));
  }

  /** An unknown key is an error. */
  mapping<Shape extends z.ZodRawShape>(
    shape: Shape,
    what = 'a mapping of keys to values',
  ): z.ZodType<z.output<z.ZodObject<Shape>>> {
    const keys = Object.keys(shape);
    const renamed = (value: unknown, context: z.RefinementCtx): unknown => {
      if (!isRecord(value)) return value;
      const result: Record<string, unknown> = {};
      for (const [key, item] of Object.entries(value)) {
        const name = this.fromText ? matchName(key, keys) : keys.find((known) => known === key);
        const message = !name
          ? `is not a known key. ${suggest(key, keys)}`
          : name in result
            ? 'is given twice. Keep one'
            : undefined;
        if (message) context.addIssue({ code: 'custom', path: [key], message });
        else result[name as string] = item;
      }
      return result;
    };
    return z.preprocess(renamed, z.strictObject(shape, mustBe(what)));
  }

  private read<T>(convert: (value: unknown) => unknown, schema: z.ZodType<T>): z.ZodType<T> {
    return this.fromText ? z.preprocess(convert, schema) : schema;
  }
}

const placeOf = ({ path }: { path: PropertyKey[] }): number => Number(path.at(-1)) || 0;

/** Of a union's branches, the one that got deepest, and then furthest in a list, is the one that the user meant. */
function deepest(issue: z.core.$ZodIssue): { path: PropertyKey[]; message: string } {
  if (issue.code !== 'invalid_union') return issue;
  const inner = issue.errors
    .map(([first]) => deepest(first))
    .sort((a, b) => b.path.length - a.path.length || placeOf(b) - placeOf(a))[0];
  const own = inner.path.length === 0 && !issue.message.startsWith('Invalid');
  return own ? issue : { path: [...issue.path, ...inner.path], message: inner.message };
}

/** `subjectOf` gives the first words of the message, from the path to the value at fault. */
export function parse<T>(schema: z.ZodType<T>, raw: unknown, subjectOf: (path: PropertyKey[]) => string): T {
  const result = schema.safeParse(raw);
  if (result.success) return result.data;
  const { path, message } = deepest(result.error.issues[0]);
  throw new InputError(`${subjectOf(path)} ${message.replace(/\.?$/, '.')}`, path.join('.'));
}
