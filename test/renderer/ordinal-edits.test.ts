import { expect, test } from 'vitest';
import { parseStudy } from '../../src-core/index.ts';
import { planOf } from '../../src-core/setting/plan.ts';
import { draftOf } from '../../src-renderer/state/draft.ts';
import * as categories from '../../src-renderer/study/setting/category-edits.ts';
import { changeEffectScale, changeEndpoint, turnDirection } from '../../src-renderer/study/setting/endpoint-edits.ts';
import { addSubgroup } from '../../src-renderer/study/setting/subgroup-edits.ts';
import { study } from '../core/studies.ts';

const designs = [{ method: 'group-sequential', futility: { effect: 0.1 } }];
const binaryDraft = () => draftOf(study({ scenarios: [[0, 0.2, -0.2]], designs, maxPatients: 300 }));

test('binary effects keep their rates on another scale, and a benefit stays one in the other direction', () => {
  const draft = binaryDraft();
  changeEffectScale(draft, 'odds-ratio');
  expect([draft.minEffect, draft.scenarios[0].effects]).toEqual([2.25, [1, 2.25, 0.375]]);
  changeEffectScale(draft, 'risk-ratio');
  expect([draft.minEffect, draft.scenarios[0].effects]).toEqual([1.5, [1, 1.5, 0.5]]);
  const turned = structuredClone(draft);
  turnDirection(turned);
  expect(parseStudy(turned)).toMatchObject({
    minEffect: 0.6667,
    scenarios: [{ effects: [1, 0.6667, 2] }],
    designs: [{ futility: { effect: -0.1 } }],
  });
  changeEffectScale(draft, 'difference');
  expect(draft).toEqual(binaryDraft());
});

test('a limit stays half of the relevant effect, on ranks and on utilities', () => {
  const draft = binaryDraft();
  changeEndpoint(draft, 'ordinal');
  expect(draft.designs[0].futility.effect).toBeCloseTo(Math.sqrt(1.5), 3);
  categories.useUtilities(draft, true);
  expect(draft.designs[0].futility.effect).toBeCloseTo(planOf(parseStudy(draft)).minBenefit / 2, 4);
});

test('every list follows the categories and the subgroups', () => {
  const draft = binaryDraft();
  changeEndpoint(draft, 'ordinal');
  categories.useUtilities(draft, true);
  draft.scenarios[0].shares = draft.subgroups.map(({ shares }) => shares.toReversed());
  addSubgroup(draft);
  categories.removeCategory(draft, 6);
  categories.addCategory(draft);
  categories.moveCategory(draft, 6, -1);
  const { endpoint, subgroups, scenarios } = parseStudy(draft);
  expect(endpoint.categories.slice(4)).toEqual(['4', 'Category 7', '5']);
  expect(subgroups[3].shares).toEqual([0.05, 0.1, 0.1, 0.15, 0.25, 0, 0.35]);
  expect(scenarios[0].shares[0]).toEqual([0.2, 0.15, 0.25, 0.15, 0.1, 0, 0.15]);
});
