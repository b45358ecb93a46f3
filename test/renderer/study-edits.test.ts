import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { benefit, checkStudy, METHODS, parseStudy } from '../../src-core/index.ts';
import { differences } from '../../src-renderer/runs/differences.ts';
import { addDesign, followDefaults } from '../../src-renderer/study/designs/design-edits.ts';
import { complaintOf, describePath } from '../../src-renderer/study/paths.ts';
import { changeEndpoint } from '../../src-renderer/study/setting/endpoint-edits.ts';
import * as edits from '../../src-renderer/study/setting/subgroup-edits.ts';

const EFFECTS = { S1: 0.1, S2: -0.2, S3: 0.3, S4: 0 };

const study = () =>
  parseStudy({
    endpoint: { type: 'binary' },
    subgroups: Object.keys(EFFECTS).map((name) => ({ name, control: 0.4 })),
    minEffect: 0.2,
    scenarios: [{ name: 'Mixed "case"', effects: Object.values(EFFECTS), control: [0.3, 0.4, 0.5, 0.6] }],
    designs: [
      { name: 'Two-stage', method: 'combination', maxPatients: 800, populations: [['S1'], ['S2', 'S3']] },
      { name: 'Adaptive', method: 'adagcpi', maxPatients: 800 },
    ],
  });

describe('subgroups', () => {
  test('keep their effects, and the study stays valid, through any adding, moving and removing', () => {
    const steps = fc.array(fc.tuple(fc.constantFrom('add', 'move', 'remove'), fc.nat(), fc.nat()), { maxLength: 6 });
    fc.assert(
      fc.property(steps, (steps) => {
        const draft = study();
        for (const [step, one, other] of steps) {
          const [from, to] = [one % draft.subgroups.length, other % draft.subgroups.length];
          if (step === 'add') edits.addSubgroup(draft);
          if (step === 'move') edits.moveSubgroup(draft, from, to - from);
          if (step === 'remove' && draft.subgroups.length > 2) edits.removeSubgroup(draft, from);
        }
        expect(draft.scenarios[0].effects).toEqual(draft.subgroups.map(({ name }) => EFFECTS[name] ?? 0));
        expect(checkStudy(draft).problems).toEqual([]);
      }),
      { seed: 1 },
    );
  });

  test("keep their populations when a new name passes through nothing, and through another's name", () => {
    const draft = study();
    for (const value of ['', 'S', 'S3', 'S30']) edits.changeSubgroupCells(draft, [{ row: 0, column: 0, value }]);
    expect(draft.designs[0].populations).toEqual([['S30'], ['S2', 'S3']]);
  });

  test('from a table take over the effects of their namesakes', () => {
    const draft = study();
    const subgroups = ['s3', 'New', 'S2'].map((name) => ({ name, prevalence: 1 / 3, control: 0.45 }));
    edits.takeSubgroupTable(draft, { subgroups, notes: [] });
    expect(draft.scenarios[0]).toMatchObject({ effects: [0.3, 0, -0.2], control: [0.5, 0.45, 0.4] });
    expect(draft.designs[0].populations).toEqual([['s3', 'S2']]);
  });

  test('keep unequal prevalences as they were typed', () => {
    const draft = study();
    draft.subgroups.forEach((subgroup, place) => (subgroup.prevalence = (place + 1) / 10));
    edits.removeSubgroup(draft, 0);
    expect(draft.subgroups.map(({ prevalence }) => prevalence)).toEqual([0.2, 0.3, 0.4]);
  });
});

test.each(['normal', 'survival'])('a change to a %s endpoint leaves a valid study, and harm stays harm', (type) => {
  const draft = study();
  changeEndpoint(draft, type);
  followDefaults(study(), draft);
  expect(checkStudy(draft).problems).toEqual([]);
  expect(draft.scenarios[0].effects.map((effect) => Math.sign(benefit(draft.endpoint, effect)))).toEqual([1, -1, 1, 0]);
});

test('every method and preset that the menus offer gives a valid design', () => {
  const draft = study();
  for (const [method, { label, presets }] of Object.entries(METHODS)) {
    addDesign(draft, method, label);
    for (const preset of presets) addDesign(draft, method, preset.label, preset.options);
  }
  expect(checkStudy(draft).problems).toEqual([]);
});

test('an option at its default follows β, and one that was chosen does not', () => {
  const before = study();
  before.designs.push({ ...before.designs[1], name: 'Chosen', futilityLevel: 0.07 });
  const draft = { ...structuredClone(before), beta: 0.2 };
  followDefaults(before, draft);
  expect(draft.designs[1].futilityLevel).toBeGreaterThan(before.designs[1].futilityLevel);
  expect(draft.designs[2].futilityLevel).toBe(0.07);
});

test("a problem is told in the editor's words", () => {
  const draft = study();
  draft.scenarios[0].effects[2] = 0.9;
  const [problem] = checkStudy(draft).problems;
  expect(describePath(draft, problem.path)).toBe('Scenario “Mixed "case"” · Difference in rates · S3');
  expect(complaintOf(problem)).toMatch(/^is 0.9; it must be /);
});

test('the differences between two studies match designs by name', () => {
  const after = study();
  after.designs = [
    { name: 'Fixed', method: 'fixed', maxPatients: 500, maxEvents: null },
    { ...after.designs[1], maxPatients: 900 },
  ];
  after.scenarios[0].effects[1] = 0;
  expect(differences(study(), after).map(Object.values)).toEqual([
    ['Scenario “Mixed "case"” · Difference in rates · S2', '-0.2', '0'],
    ['Design “Two-stage”', 'Included', '–'],
    ['Design “Fixed”', '–', 'Included'],
    ['Design “Adaptive” · Maximum sample size', '800', '900'],
  ]);
  expect(differences(study(), study())).toEqual([]);
});
