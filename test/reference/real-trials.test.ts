import { expect, test } from 'vitest';
import { cellsOf, parseStudy, simulateStudy } from '../../src-core/index.ts';
import { exampleFile } from '../core/studies.ts';

async function asRun(example, scenario, replicates) {
  const file = exampleFile(example);
  const scenarios = file.scenarios.filter(({ name }) => name === scenario);
  const study = parseStudy({ ...file, goal: undefined, designs: [file.designs[0]], scenarios, replicates });
  return cellsOf(await simulateStudy(study, { lean: true }))[0];
}

// From impassion031.R, with the stratified z. The sponsor's own z gives up to 0.025 more, since it divides by N.
test.each([
  ['All benefit', [0.4289, 0.8023, 0.8646, 0.0632]],
  ['Less in negatives', [0.4923, 0.5395, 0.7193, 0.1637]],
  ['Little in negatives', [0.5379, 0.2762, 0.6104, 0.2723]],
  ['No effect', [0.0125, 0.0119, 0.0205, 0.8036]],
])('IMpassion031 claims and stops as in R: %s', async (scenario, wanted) => {
  const { hypotheses, measures, stopReasons } = await asRun('impassion031', scenario, 20_000);
  for (const [at, { value, se }] of [
    ...hypotheses.map(({ rejected }) => rejected),
    measures.success,
    stopReasons.futility,
  ].entries())
    expect(Math.abs(value - wanted[at])).toBeLessThan(4 * se);
});

test('JAVELIN Renal 101 has about its planned 90% power on each endpoint in the positives', async () => {
  const { hypotheses } = await asRun('javelin-renal-101', 'All benefit', 2000);
  for (const { rejected } of hypotheses.slice(0, 2)) expect(Math.abs(rejected.value - 0.9)).toBeLessThan(0.03);
});
