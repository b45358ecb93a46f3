import { expect, test } from 'vitest';
import { resized } from '../../src-core/design/staged/design.ts';
import { lookRows } from '../../src-core/display/look-rows.ts';
import { cellsOf, checkStudy, parseStudy, simulateStudy, trialRows } from '../../src-core/index.ts';
import { lookTable } from '../../src-core/simulation/look-table.ts';
import { Simulator } from '../../src-core/simulation/simulator.ts';
import { exampleFile } from './studies.ts';

const when = [{ reaches: 0.365 }, { shortOf: 0.8 }].map((limit) => ({ statistic: 'conditionalPower', ...limit }));
const promising = (rule = {}, design = {}) => ({
  endpoint: { type: 'normal', sd: 7.5 },
  subgroups: [{ name: 'All' }],
  minEffect: 2,
  scenarios: [0, 1.6, 2].map((effect) => ({ name: String(effect), effects: [effect] })),
  designs: [
    {
      ...{
        name: 'D',
        method: 'combination',
        maxPatients: 884,
        plannedPatients: 442,
        looks: [208 / 442, 1],
        spending: 'none',
      },
      rules: [{ action: 'reassess', when, patients: 884, power: 0.8, ...rule }],
      ...design,
    },
  ],
  replicates: 20_000,
});

test('a promising zone has the power and the mean size found by integration', async () => {
  const wanted = [
    [0.025, 464],
    [0.657, 495],
    [0.833, 488],
  ];
  for (const [at, { measures }] of cellsOf(await simulateStudy(parseStudy(promising()), { lean: true })).entries()) {
    const { success, patients } = measures;
    expect(Math.abs(success.value - wanted[at][0])).toBeLessThan(3.5 * success.se);
    expect(Math.abs(patients.value - wanted[at][1])).toBeLessThan(0.5 + 3.5 * patients.se);
  }
});

test('the size rises by whole steps, to the cap and no further', () => {
  const rows = [...trialRows(parseStudy(promising({ step: 100, patients: 800 })), 0, 1, 0, 500)];
  expect(new Set(rows.map(({ measures }) => measures.patients))).toEqual(new Set([442, 542, 642, 742, 800]));
});

test('patients of a closed subgroup who still await their outcome are no part of the size to come', () => {
  const rules = [
    { action: 'close', population: 'Full population', when: [{ statistic: 'z', shortOf: 19 }] },
    { action: 'reassess', when: [], patients: 2000, power: 0.9 },
  ];
  const study = parseStudy({
    ...promising({}, { maxPatients: 2000, plannedPatients: 400, looks: [0.5, 1], selection: 'rules', rules }),
    subgroups: [{ name: 'A' }, { name: 'B' }],
    ordered: 'best-first',
    scenarios: [{ name: 'A', effects: [2.5, 0] }],
    conduct: { accrualPerMonth: 20, delayMonths: 8 },
  });
  const simulator = new Simulator(study, 0, 0);
  const raised = Array.from({ length: 40 }, (_, replicate) => {
    const { look, size } = simulator.run(replicate);
    const [z, seen] = [look.previous.all.z(1), look.previous.data[0].outcomes[0]];
    const needed = seen * ((1.959964 * Math.SQRT2 - z + 1.281552) / z) ** 2;
    return size.patients > 400 && size.patients < 2000 ? look.data[0].outcomes[0] - seen - needed : [];
  }).flat();
  // Each has what the formula asks for, to within a block. Eighty patients of B were waiting.
  expect(raised.length).toBeGreaterThan(15);
  expect(raised.filter((spare) => !(spare > -0.01 && spare < 2.01))).toEqual([]);
});

test('the table of looks gives the size on each path', () => {
  const table = lookTable({ ...parseStudy(exampleFile('tappas')), replicates: 300 }, 0, 3);
  expect(table.sizes).toMatchObject([
    { rule: 1, patients: expect.closeTo(265, -2) },
    { rule: 2, look: 0 },
  ]);
  expect(lookRows(table).rows.map(([label]) => label)).toContain('Rule 3: events in the end');
});

test('sizing scales the plan and the cap', () => {
  expect(resized(parseStudy(promising()).designs[0], 442)).toMatchObject({
    plannedPatients: 221,
    rules: [{ patients: 442 }],
  });
});

test.each([
  [{ patients: 900 }, {}, /patients.* is 900; it must be at most 884/],
  [{ patients: undefined }, {}, /patients.* is missing/],
  [{ events: 100 }, {}, /unless the endpoint is a time to an event/],
  [{}, { plannedPatients: null }, /only raises the size/],
  [{}, { rules: [] }, /plannedPatients.*unless a rule reassesses/],
  [{}, { timing: [null, { outcomes: 400 }] }, /sets the size of the later stages/],
  [{}, { method: 'group-sequential', plannedPatients: undefined }, /action.* is "reassess"/],
])('what is not supported is refused: %j, %j', (rule, design, message) => {
  const { problems } = checkStudy(JSON.parse(JSON.stringify(promising(rule, design))));
  expect(problems.map((problem) => problem.message)).toEqual([expect.stringMatching(message)]);
});
