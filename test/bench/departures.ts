// The familywise errors of docs/truth.md: node test/bench/departures.ts
import { formatEstimate } from '../../src-core/index.ts';
import { NORMAL, simulate, subgroups, SURVIVAL } from '../core/studies.ts';

const two = { ...NORMAL, subgroups: subgroups(2, () => ({})), minEffect: 0.3, maxPatients: 600, replicates: 100_000 };
const survival = { ...SURVIVAL, subgroups: subgroups(2, () => ({ control: 12 })), replicates: 10_000 };
const random = { membership: 'random' };

for (const [words, method, scenario, setting] of [
  ['Random membership, ±0.3 SD', 'fixed', { effects: [0.3, -0.3], conduct: random }],
  ['Random membership, ±1 SD', 'fixed', { effects: [1, -1], conduct: random }],
  ['Random membership, ±1 SD', 'adagcpi', { effects: [1, -1], conduct: random }],
  ['Prevalences 0.9 and 0.1', 'gsds', { effects: [0, 0], prevalence: [0.9, 0.1] }],
  [
    'Half the SD under treatment, 2:1',
    'fixed',
    { effects: [0, 0], treatedSd: [0.5, 0.5] },
    { conduct: { allocation: [2, 1] } },
  ],
  [
    '0.7, then 1 / 0.7',
    'fixed',
    { effects: [0.7, 0.7], hazardPeriods: [{ fromMonth: 12, effects: [1 / 0.7, 1 / 0.7] }] },
    survival,
  ],
]) {
  const [{ measures }] = await simulate({ ...two, ...setting, designs: [{ method }], scenarios: [scenario] });
  console.log(`${words.padEnd(36)}${method.padEnd(10)}${formatEstimate('rate', measures.familywiseError)}`);
}
