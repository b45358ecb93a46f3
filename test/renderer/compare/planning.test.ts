import { expect, test } from 'vitest';
import { checkStudy, formatValue, parseStudy } from '../../../src-core/index.ts';
import { comparisonOf, DEFAULT_CHOICES } from '../../../src-renderer/compare/comparison.ts';
import { beatenInWords, goalTable } from '../../../src-renderer/compare/tables/goal.ts';
import {
  demandsIn,
  goalError,
  goalOnOffer,
  readShare,
  setWeight,
  withDemand,
} from '../../../src-renderer/planning/goal/goal-edits.ts';
import { looksTable } from '../../../src-renderer/planning/goal/tables.ts';
import { scenariosToSize } from '../../../src-renderer/planning/choices.ts';
import { applyBudgets, sizingGroups, sizingTable, unapplied } from '../../../src-renderer/planning/sizing.ts';
import { scenarioToAdd } from '../../../src-renderer/planning/worst-case.ts';
import { runOf, studyOf, SURVIVAL, withEffects } from '../../core/views/studies.ts';

const estimate = { value: 0.5, se: 0.01 };
const finding = (study, design, changes = {}, computedAt = '2026-01-01') => ({
  study,
  computedAt,
  result: {
    ...{ design, scenarios: ['Scenario 2'], power: 0.9, outcome: 'reached', maxPatients: 300, maxEvents: null },
    ...{ replicates: 20_000, confirmed: [{ scenario: 'Scenario 2', success: estimate, patients: estimate }] },
    ...changes,
  },
});

test('sizing starts from the scenario that a trial is usually powered for, and never from a null one', () => {
  expect(scenariosToSize(studyOf(), null)).toEqual([2]);
  expect(scenariosToSize(studyOf(withEffects([0, 0], [0.1, 0], [0, 0.3])), null)).toEqual([2]);
  expect(scenariosToSize(studyOf(withEffects([0, 0])), null)).toEqual([]);
  expect(scenariosToSize(studyOf(), ['Scenario 1', 'Scenario 2', 'Gone'])).toEqual([1]);
});

test('only designs sized for one target, in the study as it stands, are set side by side', () => {
  const study = studyOf();
  const designsOf = (...findings) => sizingGroups(findings, study).map(({ designs, stale }) => [designs, stale]);
  const fixed = finding(study, 'Fixed');
  expect(designsOf(finding(study, 'Adaptive'), fixed, finding(study, 'Gone'))).toEqual([[[0, 1], false]]);
  expect(designsOf(fixed, finding(study, 'Adaptive', { power: 0.8 }, '2026-02-01'))).toEqual([
    [[1], false],
    [[0], false],
  ]);
  expect(designsOf(fixed, finding({ ...study, alpha: 0.05 }, 'Adaptive', {}, '2026-02-01'))).toEqual([
    [[0], false],
    [[1], true],
  ]);
});

test('applying sets patients and events, skips a design that fell short, and leaves the findings current', () => {
  const study = studyOf(SURVIVAL);
  const findings = [
    finding(study, 'Fixed', { maxEvents: 225 }),
    finding(study, 'Adaptive', { outcome: 'capped', maxPatients: null }),
  ];
  const [group] = sizingGroups(findings, study);
  expect(sizingTable(group, { study, controls: [] }).rows.slice(1, 3)).toMatchObject([
    ['Patients needed', { text: '300' }, { text: 'Capped by futility', flag: expect.any(String) }],
    ['Events needed', '225', '–'],
  ]);
  const draft = structuredClone(study);
  applyBudgets(draft, study, unapplied(group, study));
  const applied = parseStudy(draft);
  expect(applied.designs).toEqual([{ ...study.designs[0], maxPatients: 300, maxEvents: 225 }, study.designs[1]]);
  expect(sizingGroups(findings, applied)).toEqual([group]);
  expect(unapplied(group, applied)).toEqual([]);
});

test('the worst scenario is added once, under a free name', () => {
  const add = (scenario) => scenarioToAdd({ worst: { scenario } }, studyOf());
  expect(add({ name: 'Global null', effects: [0, 0] })).toBeNull();
  expect(add({ name: 'Scenario 1', effects: [0, 0], control: [0.1, 0.1] })).toMatchObject({ name: 'Scenario 1 2' });
});

const POWER = { scenario: 'Scenario 3', measure: 'success', atLeast: 0.8 };
const textsOf = ({ rows }) =>
  Object.fromEntries(rows.map(([head, ...cells]) => [head.text ?? head, cells.map((cell) => cell.text ?? cell)]));

test('a share is read however it is typed, and a level is kept only while it means the same', () => {
  expect(['80', '80%', '0.8', '0.5%', '120%', '2.5', 'x'].map(readShare)).toEqual([
    0.8,
    0.8,
    0.8,
    0.005,
    1.2,
    0.025,
    'x',
  ]);
  const { scenario } = POWER;
  const changed = (demand) => withDemand({ ...POWER, atLeast: 0.9 }, demand);
  expect(changed({ population: 'B', side: 'atLeast' })).toEqual({ scenario, population: 'B', atLeast: 0.9 });
  expect(changed({ measure: 'rideAlong', side: 'atMost' })).toEqual({ scenario, measure: 'rideAlong', atMost: 0.1 });
  const patients = { scenario, measure: 'patients', atMost: 300 };
  expect(withDemand(patients, { measure: 'durationMonths', side: 'atMost' }).atMost).toBe('');
});

test('a weight typed back to 1 leaves no trace, whatever the scenario is called', () => {
  const goal = {};
  setWeight(goal, '__proto__', 2);
  expect(Object.entries(goal.weights)).toEqual([['__proto__', 2]]);
  setWeight(goal, '__proto__', 1);
  expect(goal).toEqual({});
});

test('every requirement on offer is valid, and a problem is told without the keys of the file', () => {
  for (const study of [
    studyOf({ ordered: 'best-first' }),
    studyOf({ ...SURVIVAL, ...withEffects([1, 1], [1, 0.5], [0.5, 0.5]) }),
  ]) {
    const require = Object.values(demandsIn(study))
      .flat()
      .map(({ side, ...figure }) => ({ scenario: POWER.scenario, ...figure, [side]: 0.5 }));
    expect(checkStudy({ ...study, goal: { require } }).problems).toEqual([]);
  }
  expect(goalOnOffer(studyOf(withEffects([0, 0])))).toBeNull();
  expect(goalOnOffer(studyOf(withEffects([0, 0.01]))).require).toEqual([
    { ...POWER, scenario: 'Scenario 1', atLeast: 0.9 },
  ]);

  const errorOf = (goal) => goalError(goal, checkStudy({ ...studyOf(), goal }).problems[0]);
  expect(errorOf({ require: [POWER], maxMonths: 12 })).toMatch(/^This needs an accrual rate/);
  expect(errorOf({ require: [{ ...POWER, scenario: 'Scenario 1' }] })).toMatch(
    /^The scenario is "Scenario 1", in which no/,
  );
  expect(errorOf({ require: [{ ...POWER, atLeast: undefined, atMost: 0.5 }] })).toMatch(/^Require something to be/);
});

test('a look is credited only against a design that meets the requirements', () => {
  const found = (looks, value, source) => ({
    ...{
      design: { name: `${looks} of ${value}`, method: 'guided', maxPatients: value, maxEvents: null },
      looks,
      met: !source,
      error: { exceedsAlpha: false },
    },
    ...{ objective: { value }, meanPatients: { value, se: 1 }, meanMonths: { value: null } },
    checks: source ? [{ source, status: 'missed', what: '', wanted: '' }] : [],
  });
  const byLooks = [found(1, 400, 'requirement'), found(2, 310, 'requirement'), found(3, 350), found(4, 330)];
  const optimum = { designs: [byLooks[3]], byLooks, reference: found(1, 500, 'maxPatients') };
  expect(looksTable(optimum, { minimise: 'patients' }).rows.map((cells) => [cells[0].text, cells.at(-1).text])).toEqual(
    [
      ['1 of 500', '–'],
      ['2 of 310', '–'],
      ['3 of 350', '150 patients against one analysis'],
      ['4 of 330', '20 patients against 3 analyses'],
    ],
  );
});

test('Compare holds a run to a goal, and copes with a run that lacks its measures', async () => {
  const designs = [60, 400, 400].map((maxPatients, at) => ({ name: `D${at}`, method: 'fixed', maxPatients }));
  const run = await runOf({ designs });
  const [none, some, all] = run.result.scenarios.map(({ cells }) => cells);
  // The third is the second, but wasteful.
  for (const cells of [none, some, all]) cells[2].measures.patients = { value: 450, se: 0 };
  const comparison = () => comparisonOf(run, DEFAULT_CHOICES, []);
  const goal = { minimise: 'patients', weights: { 'Scenario 3': 2 }, require: [{ ...POWER, measure: 'reach' }] };
  const shown = textsOf(goalTable(comparison(), goal, false));
  expect(shown.Goal).toEqual(['Missed', '✓ Met', '✓ Met']);
  expect(shown['Beaten on every count by']).toEqual(['–', '–', 'D1']);
  const overall = (some[0].measures.trueClaim.value + 2 * all[0].measures.trueClaim.value) / 4;
  expect(shown['Overall chance of success'][0]).toBe(formatValue('rate', overall));
  expect(beatenInWords(comparison())).toBe('"D2" is beaten on every count by "D1".');
  const { rideAlong } = some[2].measures;
  some[2].measures.rideAlong = { value: 0, se: 0 };
  expect(beatenInWords(comparison())).toBe('');
  some[2].measures.rideAlong = rideAlong;

  for (const { measures } of [none, some, all].flat())
    for (const name of ['trueClaim', 'reach']) Reflect.deleteProperty(measures, name);
  const older = goalTable(comparison(), { ...goal, maxPatients: 100 }, true);
  expect(textsOf(older)).toMatchObject({
    Goal: ['Not known', 'Too large', 'Too large'],
    'Overall chance of success': ['–', '–', '–'],
  });
  expect(older.note).toContain('run the study again');

  none[1].measures.familywiseError = { value: 0.2, se: 0.02, interval: [0.16, 0.25] };
  expect(textsOf(goalTable(comparison(), goal, false)).Goal[1]).toBe('Error above α');
  expect(beatenInWords(comparison())).toBe('');
});
