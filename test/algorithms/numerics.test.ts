// Stored results may be extended only by a version that computes the same bits. If this test fails and the change
// is meant, raise `numerics` of that algorithm or suite, and update the digests. A new algorithm only adds its line.
import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { catalogue } from '../../cec2022/catalogue.js';
import { cec2022, cec2022Opfunu } from '../../cec2022/suites.js';
import { algorithms } from '../../src/algorithms/registry.js';
import { drive } from '../../src/core/driver.js';
import { resolveParams } from '../../src/core/parameters.js';
import { runSeed } from '../../src/execution/runner.js';

test('the numbers are those of their version', async () => {
  const problems = catalogue.map((entry) =>
    [cec2022, cec2022Opfunu].map((suite) => suite.create(entry, 10, 1)),
  );
  const digests = {};
  for (const algorithm of algorithms) {
    const hash = createHash('sha256');
    for (const [k, { name }] of catalogue.entries()) {
      const settings = { seed: runSeed(1, { problem: name, dimension: 10, run: 1 }), evaluations: 9000 };
      const { x, value } = await drive(
        algorithm,
        resolveParams(algorithm, {}, 10),
        problems[k][algorithm.variant ? 1 : 0],
        settings,
      );
      hash.update(JSON.stringify([x, value]));
    }
    const version = algorithm.numerics > 1 && `version ${algorithm.numerics}`;
    digests[[algorithm.name, algorithm.variant, version].filter(Boolean).join(' ')] = hash
      .digest('hex')
      .slice(0, 12);
  }
  expect([cec2022.numerics, cec2022Opfunu.numerics]).toEqual([1, 1]);
  expect(digests).toMatchInlineSnapshot(`
    {
      "auto": "09f815eab7e4",
      "bes": "f45f6a02440e",
      "bes mealpy": "c1042e032d7b",
      "cgo": "29593064a849",
      "cgo mealpy": "2bcb1298c008",
      "cmaes": "00d2de7b60b9",
      "de": "985af8acdb0e",
      "de mealpy": "cc3fc3e7a368",
      "ea4eig": "f8fd4f00f252",
      "gwo": "d155825ac929",
      "hgs": "582fcc3b3aec",
      "hgs mealpy": "75d42bc4e82a",
      "hho": "bf469f9cba09",
      "hho mealpy": "694393a04a22",
      "hyperbes": "4e0bf8ba5309",
      "hyperbes mealpy": "c3a91606a842",
      "hyperde": "1705b2c102bc",
      "hyperde mealpy": "b5d53d430323",
      "hyperde2": "65f5b330d47d",
      "hyperde3": "0a1b1f405fd1",
      "hyperssa": "95ca40bdb45a",
      "hyperssa mealpy": "1b48fe094df7",
      "jso": "0129492d7c02",
      "lshade": "2ce603cfdb54",
      "lshade mealpy": "5ff57b38e370",
      "lsrtde": "ac335380a017",
      "nlshadelbc": "88b1137fb992",
      "pso": "89dee70bfaca",
      "random": "9b74e5bd488d",
      "shade": "91539178a4fe",
      "shade mealpy": "c141622fcc05",
      "sma": "c99bbe7dfef3",
      "sma mealpy": "e24a499ac426",
      "ssa": "fe75aeb27b92",
      "ssa mealpy": "698e366eb317",
      "woa": "3fc8808ef895",
      "woa mealpy": "e4b69338ef21",
    }
  `);
});
