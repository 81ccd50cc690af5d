// Registers `auto` without one of its parts, under names such as auto-model.
import { autoWith } from '../../src/algorithms/auto/auto.js';
import { ALL_PARTS } from '../../src/algorithms/auto/parts.js';
import { algorithmNames, algorithms } from '../../src/algorithms/registry.js';

for (const part of Object.keys(ALL_PARTS)) {
  algorithms.push(autoWith(`auto-${part}`, { ...ALL_PARTS, [part]: false }));
  algorithmNames.push(`auto-${part}`);
}
