import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { checkStudy, parseStudy } from '../../src-core/index.ts';
import { consequences } from '../../src-renderer/study/aftermath.ts';
import { followDefaults } from '../../src-renderer/study/designs/design-edits.ts';
import { changeScenarioCells, replaceScenarios } from '../../src-renderer/study/scenarios/scenario-edits.ts';
import * as crossing from '../../src-renderer/study/setting/crossing.ts';
import { changeEndpoint, turnDirection } from '../../src-renderer/study/setting/endpoint-edits.ts';
import * as populations from '../../src-renderer/study/setting/population-edits.ts';
import * as subgroups from '../../src-renderer/study/setting/subgroup-edits.ts';

const study = (changes = {}) =>
  parseStudy({
    endpoint: { type: 'binary' },
    subgroups: ['High', 'Mid', 'Low'].map((name) => ({ name, control: 0.4 })),
    populations: [
      { name: 'Top', subgroups: ['High'] },
      { name: 'Positive', subgroups: ['High', 'Mid'] },
    ],
    minEffect: 0.2,
    conduct: { accrualPerMonth: 30 },
    scenarios: [
      { name: 'All', effects: [0.2, 0.2, 0.2] },
      {
        name: 'Graded',
        effects: [0.2, 0.1, 0],
        target: ['High', 'Mid'],
        prevalence: [0.2, 0.3, 0.5],
        assay: [
          [0.8, 0.15, 0.05],
          [0.1, 0.7, 0.2],
          [0, 0.1, 0.9],
        ],
      },
    ],
    designs: [
      {
        name: 'Select',
        method: 'combination',
        maxPatients: 900,
        selection: 'threshold',
        threshold: 0.05,
        epsilon: 0.04,
      },
      {
        name: 'Looks',
        method: 'group-sequential',
        maxPatients: 900,
        looks: [0.3, 0.6, 1],
        futility: { effect: [null, 0.1] },
        timing: [{ outcomes: 80, in: 'Top' }, { outcomes: 150, in: 'Mid', minGapMonths: 2 }, null],
      },
    ],
    goal: {
      weights: { Graded: 2 },
      require: [
        { scenario: 'All', measure: 'success', atLeast: 0.8 },
        { scenario: 'Graded', population: 'Top', atLeast: 0.5 },
      ],
    },
    ...changes,
  });

function edited(change, draft = study()) {
  change(draft);
  expect(checkStudy(draft).problems).toEqual([]);
  return draft;
}

const countedIn = ({ designs }) => designs[1].timing.map((look) => look?.in);

describe('a change of endpoint', () => {
  test('keeps each rule at its multiple of the relevant effect, and clears the counts', () => {
    const { designs } = edited((draft) => changeEndpoint(draft, 'survival'));
    expect(designs[0].threshold).toBeCloseTo(0.7 ** 0.25, 4);
    expect(designs[0].epsilon).toBeCloseTo(-0.2 * Math.log(0.7), 3);
    expect(designs[1].futility.effect).toEqual([null, expect.closeTo(0.7 ** 0.5, 4)]);
    expect(designs[1].timing).toEqual([null, { minGapMonths: 2 }, null]);
  });

  test('removes what only the former endpoint has, and says so', () => {
    const before = edited((draft) => {
      changeEndpoint(draft, 'survival');
      Object.assign(draft.scenarios[0], { effectDelayMonths: 3, cured: [0.1, 0.1, 0.1] });
    });
    const after = edited((draft) => changeEndpoint(draft, 'binary'), structuredClone(before));
    expect(after.designs[0].threshold).toBeCloseTo(0.05, 4);
    expect(
      consequences(before, after, ['endpoint', 'subgroups', 'minEffect', 'effects']).map(({ what }) => what),
    ).toEqual([
      'Scenario “All” · Effect starts after (months)',
      'Scenario “All” · Cured fraction',
      'Design “Select” · Threshold',
      'Design “Looks” · Futility · Effect',
    ]);
  });
});

test('"lower is better" keeps a benefit a benefit, unless the effects were typed for it', () => {
  const { scenarios, designs } = edited(turnDirection);
  expect(scenarios[1].effects).toEqual([-0.2, -0.1, 0]);
  expect([designs[0].threshold, designs[0].epsilon, designs[1].futility.effect]).toEqual([-0.05, 0.04, [null, -0.1]]);
  const typedAhead = study({ scenarios: [{ name: 'Fewer', effects: [-0.2, -0.1, 0] }], goal: undefined });
  expect(edited(turnDirection, typedAhead).scenarios[0].effects).toEqual([-0.2, -0.1, 0]);
});

describe('a subgroup', () => {
  test('takes its references along when it is renamed', () => {
    const draft = edited((draft) => {
      for (const value of ['', 'Top', 'Low', 'Middle'])
        subgroups.changeSubgroupCells(draft, [{ row: 1, column: 0, value }]);
    });
    expect([draft.populations[1].subgroups, draft.scenarios[1].target]).toEqual(Array(2).fill(['High', 'Middle']));
    expect(countedIn(draft)).toEqual(['Top', 'Middle', undefined]);
    expect(draft.scenarios[1].assay).toEqual(study().scenarios[1].assay);
  });

  test('takes with it, when removed, all that rested on it, and each is listed', () => {
    const draft = edited((draft) => subgroups.removeSubgroup(draft, 0));
    expect(draft.populations).toEqual([{ name: 'Positive', subgroups: ['Mid'] }]);
    expect(draft.scenarios[1]).toMatchObject({
      target: ['Mid'],
      prevalence: [0.375, 0.625],
      assay: [
        [0.8, 0.2],
        [0.1, 0.9],
      ],
    });
    expect(draft.designs[1].timing[0]).toBeNull();
    expect(draft.goal.require).toHaveLength(1);
    expect(consequences(study(), draft, ['subgroups', 'effects']).map(({ what }) => what)).toEqual(
      expect.arrayContaining([
        'Population “Top”',
        'Population “Positive” · Subgroups',
        'Goal · Requirement',
        'Design “Looks” · Timing of looks',
      ]),
    );
  });

  test('renames the populations that follow from the order', () => {
    const goal = { require: [{ scenario: 'All', population: 'High and Mid', atLeast: 0.5 }] };
    const draft = study({ populations: undefined, ordered: 'best-first', goal, designs: [study().designs[0]] });
    edited((draft) => subgroups.changeSubgroupCells(draft, [{ row: 0, column: 0, value: 'Best' }]), draft);
    expect(draft.goal.require[0].population).toBe('Best and Mid');
  });
});

test("a population keeps its references when its name passes through others', and through none", () => {
  const draft = edited((draft) => {
    for (const name of ['', 'Mid', 'Positive', 'Full population', 'Best'])
      populations.changePopulation(draft, 0, { name });
  });
  expect([draft.goal.require[1].population, ...countedIn(draft)]).toEqual(['Best', 'Best', 'Mid', undefined]);
});

test('the goal follows a renamed scenario, and goes with its last requirement', () => {
  const draft = edited((draft) => {
    for (const value of ['', 'All', 'Steps']) changeScenarioCells(draft, [{ row: 1, column: 0, value }]);
  });
  expect(draft.goal).toMatchObject({ weights: { Steps: 2 }, require: [{ scenario: 'All' }, { scenario: 'Steps' }] });
  expect(edited((draft) => replaceScenarios(draft, draft.scenarios.slice(0, 1)), draft).goal.weights).toEqual({});
  expect(
    edited((draft) => replaceScenarios(draft, [{ name: 'Other', effects: [0, 0, 0] }]), draft).goal,
  ).toBeUndefined();
});

test("a combination test at its default takes up the study's populations", () => {
  const designs = [{ name: 'Select', method: 'combination', maxPatients: 900 }];
  const before = study({ populations: undefined, goal: undefined, designs });
  const draft = edited((draft) => populations.setOrder(draft, 'best-first'), structuredClone(before));
  followDefaults(before, draft);
  expect([before.designs[0].populations.length, draft.designs[0].populations]).toEqual([3, null]);
});

test('the study stays valid through any mix of these edits', () => {
  const among = (count, pick) => pick % count;
  const listed = (draft) => populations.populationRows(draft).length - 1;
  const STEPS = [
    (draft) => subgroups.addSubgroup(draft),
    (draft, pick) => draft.subgroups.length > 2 && subgroups.removeSubgroup(draft, among(draft.subgroups.length, pick)),
    (draft, pick) => subgroups.moveSubgroup(draft, 0, among(draft.subgroups.length, pick)),
    (draft, pick) => listed(draft) > 0 && populations.removePopulation(draft, among(listed(draft), pick)),
    (draft) => listed(draft) > 1 && populations.movePopulation(draft, 1, -1),
    (draft, pick) => populations.setOrder(draft, [undefined, 'best-first', 'best-last'][pick % 3], pick % 2 === 0),
    (draft, pick) => changeEndpoint(draft, ['binary', 'normal', 'survival'][pick % 3]),
    turnDirection,
  ];
  const goal = { require: [{ scenario: 'All', population: 'Top', atLeast: 0.5 }] };
  const start = study({ goal });
  fc.assert(
    fc.property(fc.array(fc.tuple(fc.nat(STEPS.length - 1), fc.nat(59)), { maxLength: 6 }), (steps) => {
      edited((draft) => steps.forEach(([step, pick]) => STEPS[step](draft, pick)), structuredClone(start));
    }),
    { seed: 1, numRuns: 60 },
  );
});

describe('two biomarkers', () => {
  const second = { levels: ['Mutant', 'Wild'], shares: [0.4, 0.6] };

  test.each([0.01, 0.5, 3, 100])("give the cells of Plackett's closed form at an odds ratio of %d", (ratio) => {
    const sum = 1 + (0.3 + 0.4) * (ratio - 1);
    const both = (sum - Math.sqrt(sum ** 2 - 4 * ratio * (ratio - 1) * 0.3 * 0.4)) / (2 * (ratio - 1));
    const cells = crossing.cellShares([{ levels: ['+', '-'], shares: [0.3, 0.7] }, second], ratio);
    expect(cells.flat()).toEqual([both, 0.3 - both, 0.4 - both, 0.3 + both].map((share) => expect.closeTo(share, 5)));
  });

  test('split the present subgroups, which keep their effects and populations', () => {
    const markers = [{ levels: ['High', 'Mid', 'Low'], shares: [0.2, 0.3, 0.5] }, second];
    const chosen = crossing.crossedPopulations(markers).filter(({ name }) => ['High', 'Mutant'].includes(name));
    const draft = edited((draft) => crossing.crossBiomarkers(draft, markers, 1, chosen));
    expect(draft.subgroups.map(({ prevalence }) => prevalence)).toEqual([0.08, 0.12, 0.12, 0.18, 0.2, 0.3]);
    expect(draft.scenarios[1].effects).toEqual([0.2, 0.2, 0.1, 0.1, 0, 0]);
    expect(draft.populations.map(({ name }) => name)).toEqual(['Top', 'Positive', 'Mutant']);
    expect(draft.populations[2].subgroups).toEqual(['High / Mutant', 'Mid / Mutant', 'Low / Mutant']);
    expect(draft.goal.require[1].population).toBe('Top');
  });

  test('name the scenarios whose effects no cell takes over', () => {
    const crossed = (...levels) => [{ levels, shares: [0.2, 0.3, 0.5] }, second];
    expect(crossing.scenariosCleared(study(), crossed('High', 'Mid', 'Low'))).toEqual([]);
    expect(crossing.scenariosCleared(study(), crossed('X', 'Y', 'Z'))).toEqual(['Graded']);
    const draft = edited((draft) => crossing.crossBiomarkers(draft, crossed('X', 'Y', 'Z'), 1, []));
    expect(draft.scenarios.map(({ effects }) => [...new Set(effects)])).toEqual([[0.2], [0]]);
  });

  test('are refused with shares that do not add up, or with a level in common', () => {
    expect(crossing.biomarkerProblems({ levels: ['A', 'B'], shares: [0.5, 0.6] }, second).shares).toMatch(
      /add up to 1.1/,
    );
    expect(crossing.biomarkerProblems(second, second).levels).toMatch(/name of its own/);
  });
});
