// The table of every algorithm's parameters, as the manifests recorded them: defaults included.
import type { Analysis } from '../../analysis/analyse.js';
import { plural } from '../../core/numbers.js';
import { groupBy, some, unique } from '../../results/identity.js';
import { named } from '../../store/settings.js';
import { type Family, familiesOf, sourceOf } from '../entries.js';
import { plainRow, type Table } from './table.js';

/** A longer sweep of one parameter shows its ends only. */
const MAX_VALUES = 10;

interface Setting {
  name: string;
  dimension: number;
  value: string;
}

function oneOf(values: string[]): string {
  if (values.length === 1) return values[0];
  return values.length <= MAX_VALUES
    ? `{${values.join(', ')}}`
    : `{${values.slice(0, 3).join(', ')}, …, ${values.at(-1)}} (${values.length} values)`;
}

function settingsOf({ members, manifest: { settings, problems } }: Family): Setting[] {
  const dimensions = unique(problems.map(({ dimension }) => dimension));
  const { label, defaults = {} } = members[0];
  // The list of names is sorted, but the settings are in the algorithm's own order.
  const keys = Object.keys(settings);
  const place = (name: string): number => keys.indexOf(named.parameter(name, label, dimensions[0]));
  const names = (settings[named.parameters(label)] ?? '').split(', ').filter((name) => place(name) >= 0);
  const own = Object.entries(defaults).flatMap(([name, value]) =>
    dimensions.map((dimension) => ({ name, dimension, value })),
  );
  return names
    .sort((a, b) => place(a) - place(b))
    .flatMap((name) =>
      dimensions.map((dimension) => ({
        name,
        dimension,
        value: oneOf(
          unique(members.map((member) => settings[named.parameter(name, member.label, dimension)])),
        ),
      })),
    )
    .concat(own);
}

function originOf({ label, members: [entry] }: Family): string {
  const { name, variant, revision, call, outside, points, penalty } = entry;
  return [
    sourceOf(entry) ?? (name !== label && name),
    variant && `variant ${variant}`,
    revision !== undefined && `revision ${revision}`,
    call && `called as ${call}`,
    outside === 'clip' && 'points outside the box are clipped',
    points === 'columns' && 'a point per column',
    penalty !== undefined && `static penalty ${penalty}`,
  ]
    .filter(Boolean)
    .join(', ');
}

function describe(families: Family[]): string {
  const parts = [...groupBy(families.flatMap(settingsOf), ({ name }) => name)].map(([name, own]) => {
    const values = [
      ...groupBy(
        own.toSorted((a, b) => a.dimension - b.dimension),
        ({ value }) => value,
      ),
    ];
    const at = (settings: Setting[]): string =>
      values.length > 1 ? ` (D = ${unique(settings.map(({ dimension }) => dimension)).join(', ')})` : '';
    return `${name} = ${values.map(([value, settings]) => value + at(settings)).join(', ')}`;
  });
  return [originOf(families[0]), ...parts].filter(Boolean).join('; ') || 'none';
}

/** Whether the experiments that share a label ran the same thing under it. */
function agree(families: Family[]): boolean {
  const settings = groupBy(families.flatMap(settingsOf), ({ name, dimension }) => `${dimension} ${name}`);
  const alike = (texts: string[]): boolean => unique(texts).length === 1;
  return (
    alike(families.map((family) => `${family.members.length} ${originOf(family)}`)) &&
    [...settings.values()].every((own) => alike(own.map(({ value }) => value)))
  );
}

export function parameterTable(analysis: Analysis): Table | undefined {
  const families = familiesOf(analysis);
  if (families.length === 0) return undefined;
  const rows = [...groupBy(families, ({ label }) => label).values()].flatMap((same) => {
    const groups = agree(same) ? [same] : same.map((family) => [family]);
    return groups.map((own) => {
      const [{ label, members, manifest }] = own;
      const remarks = [
        members[0].sweep && plural(members.length, 'setting'),
        groups.length > 1 && `in ${manifest.config.name}`,
      ].filter(Boolean);
      return plainRow(label + (remarks.length > 0 ? ` (${remarks.join(', ')})` : ''), describe(own));
    });
  });
  const planned = new Set(families.flatMap(({ members }) => members.map(({ label }) => label)));
  const unknown = analysis.algorithms.filter((label) => !planned.has(label));
  return {
    id: 'parameters',
    caveats: [],
    title: 'Parameters of the algorithms',
    caption: [
      'Default values are included.',
      families.some(({ members }) => members.length > 1) && 'Braces hold the values of a sweep.',
      families.some(({ members }) => sourceOf(members[0])) &&
        'Values that are fixed within the code of an algorithm are not listed.',
      unknown.length > 0 && `The parameters of ${some(unknown, String, 15)} are not known.`,
    ]
      .filter(Boolean)
      .join(' '),
    header: ['algorithm', 'parameters'],
    labels: 1,
    rows,
    prose: true,
  };
}
