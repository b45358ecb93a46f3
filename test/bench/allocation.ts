// The corrected log-rank test at unequal allocation, for docs/validation.md: node test/bench/allocation.ts
import { simulateStudy } from '../../src-core/index.ts';
import { searchWorstError } from '../../src-core/planning/worst-case.ts';
import { searchStudy } from '../core/savings.ts';
import { simulate, subgroups, SURVIVAL, value } from '../core/studies.ts';
import { heading, line, rate } from './tables.ts';

const DESIGNS = [
  [3, { method: 'fixed' }],
  [3, { method: 'group-sequential', looks: [0.333333, 0.666667, 1], futility: [0, 0] }],
  [3, { method: 'graphical' }],
  [3, { method: 'combination' }],
  [3, { method: 'gsds', bindingFutility: false }],
  [3, { method: 'guided' }],
  [10, { method: 'guided' }],
];

heading('Worst familywise error with futility ignored', ['Design', 'Subgroups', '2:1', '3:1', 'Where']);
for (const [groups, design] of DESIGNS) {
  const found = [];
  for (const treated of [2, 3]) {
    const study = searchStudy({ ...design, logRank: 'corrected' }, groups, true, {
      ...SURVIVAL,
      subgroups: subgroups(groups, () => ({ control: 12 })),
      scenarios: [Array(groups).fill(1)],
      conduct: { ...SURVIVAL.conduct, allocation: [treated, 1] },
      maxPatients: 600,
    });
    const request = { design: 'Searched', replicates: 2000, confirmReplicates: 60_000 };
    found.push((await searchWorstError(study, request, simulateStudy, true)).worst);
  }
  const errors = found.map(({ familywiseError }) => rate(familywiseError.value));
  line([`\`${design.method}\``, groups, ...errors, found.map(({ scenario }) => scenario.name).join(' / ')]);
}

heading('120 against 60 patients, 130 events', ['α', 'Plain', 'Corrected']);
for (const alpha of [0.025, 0.0025]) {
  const cells = await simulate({
    ...SURVIVAL,
    alpha,
    subgroups: subgroups(1, () => ({ control: 12 })),
    scenarios: [[1]],
    designs: ['plain', 'corrected'].map((logRank) => ({ method: 'fixed', maxEvents: 130, logRank })),
    conduct: { accrualPerMonth: 25, followUpMonths: 120, allocation: [2, 1] },
    maxPatients: 180,
    replicates: 200_000,
  });
  line([rate(alpha), ...cells.map((cell) => rate(value(cell, 'familywiseError')))]);
}
