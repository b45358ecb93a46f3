import { expect, test } from 'vitest';
import { STATISTICS } from '../../src-core/design/rules/rule.ts';
import { withNulls } from '../../src-core/display/report-nulls.ts';
import { checkStudy, endpointCorrelation, parseStudy, SCENARIO_GENERATORS } from '../../src-core/index.ts';
import { delimitedTable, readScenarioTable } from '../../src-core/tables/index.ts';
import { followPopulations } from '../../src-renderer/study/designs/graph-edits.ts';
import { addDesign } from '../../src-renderer/study/designs/design-edits.ts';
import { looksFromCounts } from '../../src-renderer/study/designs/look-edits.ts';
import { promisingZone, restarted, usualRules } from '../../src-renderer/study/designs/rule-edits.ts';
import { takeGraph, usualGraphs } from '../../src-renderer/study/designs/usual-graphs.ts';
import { addNewScenarios, addScenario, takeScenarioTable } from '../../src-renderer/study/scenarios/scenario-edits.ts';
import { crossBiomarkers } from '../../src-renderer/study/setting/crossing.ts';
import { removeEarlyEndpoint, setEarlyEndpoint } from '../../src-renderer/study/setting/early-edits.ts';
import { changeEndpoint } from '../../src-renderer/study/setting/endpoint-edits.ts';
import * as subgroups from '../../src-renderer/study/setting/subgroup-edits.ts';

const FULL = 'Full population';
const study = (changes = {}) =>
  parseStudy({
    endpoint: { type: 'survival' },
    earlyEndpoint: { type: 'survival', control: [5, 6, 7], minEffect: 0.3, tau: 0.4 },
    subgroups: ['A', 'B', 'C'].map((name) => ({ name, control: 12 })),
    populations: [{ name: 'Best', subgroups: ['A'] }],
    minEffect: 0.7,
    scenarios: [{ name: 'S', effects: [0.6, 0.8, 1], earlyEffects: [0.5, 0.7, 0.9], earlyControl: [4, 5, 6], tau: 0 }],
    conduct: { accrualPerMonth: 20 },
    designs: [
      {
        name: 'Graph',
        method: 'graphical',
        maxPatients: 600,
        timing: [{ events: 200, endpoint: 'early' }, null],
        hypotheses: [
          { population: 'Best', endpoint: 'early' },
          { population: 'Best' },
          { population: FULL, spending: [0.001, 0.01] },
        ],
        weights: [0.2, 0.4, 0.4],
        rules: [{ action: 'close', population: FULL, when: [{ statistic: 'effect', endpoint: 'early', shortOf: 1 }] }],
      },
    ],
    ...changes,
  });

function edited(change, before = study()) {
  const draft = structuredClone(before);
  change(draft);
  followPopulations(before, draft);
  expect(checkStudy(draft).problems).toEqual([]);
  return draft;
}
const marker = (name) => ({ levels: [`${name}+`, `${name}−`], shares: [0.5, 0.5] });

test.each(
  Object.entries({
    'adding a scenario': addScenario,
    'every generator': (draft) =>
      Object.values(SCENARIO_GENERATORS).forEach(({ generate }) => addNewScenarios(draft, generate(draft))),
    'adding a subgroup': subgroups.addSubgroup,
    renaming: (draft) => subgroups.changeSubgroupCells(draft, [{ row: 0, column: 0, value: 'Z' }]),
    'a table of shorter medians': (draft) => {
      delete draft.scenarios[0].earlyControl;
      subgroups.takeSubgroupTable(draft, {
        subgroups: ['A', 'D'].map((name) => ({ name, prevalence: 0.5, control: 3 })),
      });
    },
    crossing: (draft) => crossBiomarkers(draft, [marker('X'), marker('Y')], 1, []),
    'a response': (draft) => setEarlyEndpoint(draft, 'binary'),
    'another main endpoint': (draft) => changeEndpoint(draft, 'binary'),
    'adding it anew': (draft) => (removeEarlyEndpoint(draft), setEarlyEndpoint(draft, 'survival')),
  }),
)('a study with two endpoints stays valid after %s', (_, change) => {
  expect(edited(change)).not.toEqual(study());
});

test('early values move with their subgroups', () => {
  const { earlyEndpoint, scenarios } = edited((draft) => subgroups.moveSubgroup(draft, 0, 1));
  expect(earlyEndpoint.control).toEqual([6, 5, 7]);
  expect(scenarios[0]).toMatchObject({ earlyEffects: [0.7, 0.5, 0.9], earlyControl: [5, 4, 6] });
});

test('a hypothesis that goes passes its α on, and typed spending follows', () => {
  const { weights, hypotheses, rules, timing } = edited(removeEarlyEndpoint).designs[0];
  expect([weights, hypotheses[1].spending, rules, timing]).toEqual([
    [0.5, 0.5],
    [0.00125, 0.0125],
    undefined,
    undefined,
  ]);
  const [alone] = edited((draft) => subgroups.removeSubgroup(draft, 0)).designs;
  expect(alone.weights[0]).toBeCloseTo(1, 12);
  expect(alone.hypotheses).toEqual([{ population: FULL, spending: [0.0025, 0.025] }]);
});

test('a table gives early effects, or they follow the main ones', () => {
  const text = 'Scenario,A,B,C,Early A,Early B,Early C\nGiven,1,1,1,0.7,0.8,0.9\nLacking,0.7,1,1,,,';
  const { scenarios } = readScenarioTable(delimitedTable(text), study());
  const taken = edited((draft) => takeScenarioTable(draft, scenarios)).scenarios;
  expect(taken.map(({ earlyEffects }) => earlyEffects)).toEqual([
    [0.7, 0.8, 0.9],
    [0.3, 1, 1],
  ]);
});

test('the nulls of a report cover a benefit on the early endpoint alone', () => {
  const added = withNulls(study()).scenarios.slice(1);
  expect(added.map(({ effects, earlyEffects }) => [effects, earlyEffects])).toEqual([
    [
      [1, 1, 1],
      [1, 1, 1],
    ],
    [
      [1, 1, 1],
      [0.417, 0.5, 0.584],
    ],
  ]);
});

test.each([
  ['graphical', 6],
  ['combination', 3],
  ['group-sequential', 2],
  ['guided', 1],
  ['fixed', 0],
])('a new %s design is valid with its %i usual rules', (method, count) => {
  const { designs } = edited((draft) => {
    addDesign(draft, method, 'New');
    const rules = usualRules(draft, draft.designs[1]).map(({ rule }) => rule);
    if (rules.length > 0) draft.designs[1].rules = rules;
  });
  expect([designs[1].rules?.length ?? 0, designs[1].logRank]).toEqual([count, 'corrected']);
});

test.each(['combination', 'guided'])('a promising zone keeps the plan of a %s design', (method) => {
  const before = edited((draft) => addDesign(draft, method, 'New'));
  const { rule, options } = promisingZone(before, 1);
  const { designs } = edited((draft) => {
    addDesign(draft, method, 'New');
    Object.assign(draft.designs[1], options, { rules: [rule] });
  });
  const planned = before.designs[1].maxPatients;
  expect(designs[1]).toMatchObject({ plannedPatients: planned, maxPatients: Math.round(1.5 * planned) });
});

test('looks typed as counts stand for fractions', () => {
  expect(looksFromCounts({ looks: [204, 324] })).toEqual([17 / 27, 1]);
  for (const looks of [[0.5, 1], [1], [204, 3], [204], '204,', undefined])
    expect(looksFromCounts({ looks })).toBeUndefined();
});

test('the usual graphs are valid, and so is a condition that turns to any statistic', () => {
  expect(usualGraphs(study())).toHaveLength(3);
  for (const graph of usualGraphs(study())) edited((draft) => takeGraph(draft, draft.designs[0], graph));
  for (const statistic of Object.keys(STATISTICS))
    edited(
      ({ designs: [{ rules }], ...draft }) => (rules[0].when[0] = restarted(draft, rules[0].when[0], { statistic })),
    );
});

// Computed apart from the engine, from 20,000 trials.
test.each([
  [0, 0.5],
  [0.4, 0.62],
])('at τ = %s the two z have a correlation of %s', (tau, correlation) => {
  const reference = study({
    earlyEndpoint: { type: 'survival', control: [5], minEffect: 0.72, tau },
    subgroups: [{ name: 'All', control: 12 }],
    populations: undefined,
    scenarios: [{ name: 'S', effects: [0.75], earlyEffects: [0.72] }],
    conduct: { accrualPerMonth: 20, followUpMonths: 10 },
    designs: [{ name: 'Fixed', method: 'fixed', maxPatients: 400 }],
  });
  const error = (1 - correlation ** 2) / Math.sqrt(2000);
  expect(Math.abs(endpointCorrelation(reference, 0, 400) - correlation)).toBeLessThan(3 * error);
});
