// The tables of docs/choosing-a-design.md and docs/validation.md, as Markdown: npm run claims
import { formatValue, searchWorstCase, simulateStudy } from '../../src-core/index.ts';
import { rareEventRatios, savings, searchStudy } from '../core/savings.ts';
import { NORMAL, simulate, subgroups, SURVIVAL, value } from '../core/studies.ts';
import { heading, line, rate } from './tables.ts';

const METHODS = { adagcpi: 'AdaGCPI', adaggi: 'AdaGGI' };

heading('Power and mean patients, binary, three subgroups', [
  'Scenario',
  ...Object.values(METHODS).flatMap((name) => [`${name} as published`, name]),
]);
const paper = [await savings('adagcpi', 'binary', 3, 100_000), await savings('adaggi', 'binary', 3, 100_000)];
['A: 0, 0, 0', 'B: −0.2, 0, 0.2', 'C: 0, 0.1, 0.3', 'D: 0.2, 0.2, 0.2', 'E: 0.3, 0.3, 0.3'].forEach((name, at) => {
  const cells = paper.flatMap(({ published, ours }) => [published[at], ours[at]]);
  line([
    name,
    ...cells.map((cell) => `${rate(value(cell, 'success'))}, ${formatValue('patients', value(cell, 'patients'))}`),
  ]);
});

heading('Patients over the published design, and the worst change in power', ['Setting', ...Object.values(METHODS)]);
const summary = ({ ratio, worstGain }) => `${ratio.toFixed(3)}, ${(Math.round(1000 * worstGain) / 10 + 0).toFixed(1)}`;
line(['binary, 3 subgroups', ...paper.map(summary)]);
for (const [type, groups] of [
  ['normal', 3],
  ['binary', 2],
  ['binary', 5],
  ['binary', 10],
]) {
  line([
    `${type}, ${groups} subgroups`,
    summary(await savings('adagcpi', type, groups, 20_000)),
    summary(await savings('adaggi', type, groups, 20_000)),
  ]);
}

heading('Rare events: patients over a normal endpoint', ['Design', 'All benefit', 'One benefits', 'None']);
for (const [method, name] of Object.entries(METHODS))
  line([name, ...(await rareEventRatios(method, 10_000)).map((ratio) => ratio.toFixed(2))]);

async function worst(design, groups, equal, changes) {
  const request = { design: 'Searched', replicates: 2000, confirmReplicates: 100_000 };
  return rate(
    (await searchWorstCase(searchStudy(design, groups, equal, changes), request, simulateStudy)).worst.familywiseError
      .value,
  );
}

heading('Worst familywise error', ['Design', 'Endpoint', 'Prevalences', '2', '3', '10', '20']);
const searches = [
  ...Object.entries(METHODS).flatMap(([method, name]) => [
    [name, { method }, 'binary', true],
    [name, { method }, 'binary', false],
    [name, { method }, 'normal', false],
  ]),
  [
    'AdaGCPI, `mixture`, `bonferroni`',
    { method: 'adagcpi', bound: 'mixture', multiplicity: 'bonferroni' },
    'binary',
    true,
  ],
];
for (const [name, design, type, equal] of searches) {
  const changes = type === 'normal' ? { endpoint: NORMAL.endpoint, minEffect: 0.4 } : {};
  const errors = [];
  for (const groups of [2, 3, 10, 20]) errors.push(await worst(design, groups, equal, changes));
  line([name, type, equal ? 'equal' : 'unequal', ...errors]);
}

const designs = ['adagcpi', 'adaggi', 'fixed', 'group-sequential', 'combination', 'gsds'];
heading('Familywise error under the global null, 800 patients', [
  'Conduct',
  ...designs.map((method) => `\`${method}\``),
]);
for (const [name, { lookEvery, ...changes }] of Object.entries({
  'binary, delay of 6 months': { conduct: { accrualPerMonth: 30, delayMonths: 6 } },
  'normal, batches of 100, dropout 25%': { ...NORMAL, minEffect: 0.4, conduct: { dropout: 0.25 }, lookEvery: 100 },
  'binary at a rate of 0.1, 2:1': {
    subgroups: subgroups(3, () => ({ control: 0.1 })),
    conduct: { allocation: [2, 1] },
  },
  'survival, dropout 10%': { ...SURVIVAL, conduct: { accrualPerMonth: 25, dropout: 0.1 }, scenarios: [[1, 1, 1]] },
  'survival, 2:1': { ...SURVIVAL, conduct: { accrualPerMonth: 25, allocation: [2, 1] }, scenarios: [[1, 1, 1]] },
})) {
  const withBatches = designs.map((method) => (method in METHODS ? { method, lookEvery } : { method }));
  const cells = await simulate({
    scenarios: [[0, 0, 0]],
    designs: withBatches,
    maxPatients: 800,
    replicates: 100_000,
    ...changes,
  });
  line([name, ...cells.map((cell) => rate(value(cell, 'familywiseError')))]);
}

await import('./allocation.ts');
await import('./guided.ts');
await import('./comparison.ts');
