// The lists and sums that the problems' formulas are written with.

export const indices = (count: number): number[] => Array.from({ length: count }, (_, j) => j);

/** The terms for i = 1…count, as the publications number them. */
export function each<T>(count: number, term: (i: number) => T): T[] {
  const terms: T[] = [];
  for (let i = 1; i <= count; i++) terms.push(term(i));
  return terms;
}

export const cube = (count: number, low: number, high: number): [number, number][] =>
  each(count, () => [low, high]);

/** Without `term`, of the numbers themselves. */
export const sum = <T>(items: T[], term: (item: T, index: number) => number = Number): number =>
  items.reduce((total, item, index) => total + term(item, index), 0);
