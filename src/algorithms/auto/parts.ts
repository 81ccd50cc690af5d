/** What the ablation in bench/practical can switch off. These are no parameters: they change with the revisions. */
export const ALL_PARTS = {
  /** Descents on a model. */
  model: true,
  /** The trust region takes the shape of the Hessian. */
  shape: true,
  /** Descents on finite differences. */
  differences: true,
  /** The search for noise. */
  noise: true,
  /** Means of several evaluations, late in a search under noise. */
  repeats: true,
  /** Equal values are taken for rounding. */
  rounding: true,
  /** The local search on integers, and its changes of two at once. */
  neighbours: true,
  pairs: true,
  /** A model moves integers with many values too. */
  relaxation: true,
  /** No point with integers is evaluated twice. */
  memory: true,
  /** The team of hyperde3. */
  team: true,
};

export type Parts = typeof ALL_PARTS;
