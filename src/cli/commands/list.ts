import chalk from 'chalk';
import type { Command } from 'commander';
import { algorithms } from '../../algorithms/registry.js';
import { type Algorithm, revisionOf } from '../../core/algorithm.js';
import type { Parameter } from '../../core/parameters.js';
import { wrap } from '../../report/format.js';
import { describeRange } from '../../suites/design.js';
import { describeDimensions, ownDimension } from '../../suites/entries.js';
import { defaultSuite, findSuite, suiteNames, suites } from '../../suites/registry.js';
import { type Entry, isDesign, type Suite } from '../../suites/suite.js';
import { blamingFlags } from '../flags.js';
import { print } from '../output.js';

const defaultOf = ({ default: value }: Parameter): string =>
  typeof value === 'object' ? value.formula : String(value);

/** The text after its lead, with later lines below the first. */
const hanging = (lead: string, text: string): string =>
  lead + wrap(`${'-'.repeat(lead.length - 1)} ${text}`, ' '.repeat(lead.length)).slice(lead.length);

function describeParameter([name, parameter]: [string, Parameter]): string {
  const valid =
    'choices' in parameter ? parameter.choices?.join(', ') : `${parameter.min} to ${parameter.max}`;
  return hanging(
    `    ${`${name} = ${defaultOf(parameter)}`.padEnd(29)} `,
    `${parameter.description} (${valid})`,
  );
}

function describeAlgorithm(described: Algorithm): string {
  const { name, title, parameters } = described;
  const revision = revisionOf(described);
  const variants = algorithms
    .filter((algorithm) => algorithm.name === name && algorithm.variant)
    .map((variant) => {
      const own = Object.entries(variant.parameters).map(
        ([key, parameter]) => `${key} = ${defaultOf(parameter)}`,
      );
      return hanging(`    variant ${variant.variant}: `, own.join(', '));
    });
  return [
    hanging(`  ${name}: `, revision === undefined ? title : `${title} (revision ${revision})`).replace(
      name,
      chalk.bold(name),
    ),
    ...Object.entries(parameters).map(describeParameter),
    ...variants,
  ].join('\n');
}

function table(rows: string[][]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)) + 2);
  return rows
    .map((row) =>
      hanging(
        `    ${row
          .slice(0, -1)
          .map((text, k) => text.padEnd(widths[k]))
          .join('')}`,
        row[row.length - 1],
      ),
    )
    .join('\n');
}

function describeOptimum({ optimum, optimumPerCoordinate }: Entry): string {
  const size = optimum ?? optimumPerCoordinate;
  return size === undefined
    ? 'varies'
    : `${Number(size.toPrecision(10))}${optimum === undefined ? '·D' : ''}`;
}

function describeProblems({ name, entries, data }: Suite): string {
  const rows = entries.map((entry) => [
    entry.name,
    describeOptimum(entry),
    entry.title,
    describeDimensions(entry.dimensions) + (data ? ` (official: ${data.dimensions(entry).join(', ')})` : ''),
  ]);
  return `  ${chalk.bold(name)}\n${table([['name', 'F*', 'function', 'D'], ...rows])}`;
}

/** The variables of each design, in the order that a point gives them. */
function describeDesigns(suite: Suite): string[] {
  return suite.entries.flatMap((entry) => {
    const dimension = ownDimension(entry);
    const made = dimension === undefined ? undefined : suite.create(entry, dimension, 'official');
    if (!made || !isDesign(made)) return [];
    return `\n  ${chalk.bold(entry.name)}\n${table(made.names.map((name, j) => [name, describeRange(made, j)]))}`;
  });
}

function listSuite(suite: Suite): void {
  const about = [suite.description, suite.numbering ?? []]
    .flat()
    .map((line) => wrap(line))
    .join('\n');
  print([`${about}\n`, describeProblems(suite), ...describeDesigns(suite)].join('\n'));
}

function listAll(): void {
  print(chalk.bold('Algorithms'));
  for (const algorithm of algorithms) if (!algorithm.variant) print(describeAlgorithm(algorithm));
  print(chalk.bold('\nSuites'));
  for (const { name, description } of suites) print(hanging(`  ${name.padEnd(16)}`, description));
  print(chalk.bold('\nProblems'));
  print(describeProblems(defaultSuite));
  print('\n"hyperde list --suite NAME" shows the problems of another suite.');
}

export function listCommand(program: Command): void {
  program
    .command('list')
    .description("list the algorithms with their parameters, the suites, or one suite's problems")
    .option('--suite <name>', suiteNames.join(', '))
    .action(async ({ suite }: { suite?: string }) =>
      suite === undefined ? listAll() : listSuite(await blamingFlags(String, () => findSuite(suite))),
    );
}
