import { PLANNED_LOOKS } from '../../design/looks.ts';
import type { Method, OptionsOf } from '../../design/method.ts';
import { choiceOption, numberOption, optionalNumberOption } from '../../design/option-builders.ts';
import { checkRules, rulesOption, type Powers } from '../../design/rules/option.ts';
import { PLANNED_PATIENTS } from '../../design/rules/reassessment-option.ts';
import { checkFutility, futilityOption } from '../../design/staged/futility-option.ts';
import { boundariesWithFutility } from '../../design/staged/futility.ts';
import { checkStaged, spendingOptions } from '../../design/staged/options.ts';
import { enrichingWarnings } from '../../design/staged/warnings.ts';
import { relevantGain } from '../../endpoints/index.ts';
import { aRatio, estimateScale } from '../../endpoints/scale.ts';
import { list, name } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import { unknownNames } from '../../model/problems.ts';
import { onMainEndpoint } from '../../setting/hypothesis.ts';
import { hasPopulations } from '../../setting/populations.ts';
import { candidatesOf, type CombinationDesign } from './design.ts';
import { combinationGuarantee } from './error-control.ts';
import { outlineCombination } from './outline.ts';
import { describeCombination } from './protocol.ts';
import { Combination } from './replay.ts';
import { tuning } from './tuning.ts';

const MOST_LOOKS = 5;
const POWERS: Powers = { actions: ['close', 'stop', 'reassess'], early: false };
/** Closed testing doubles its work with each population. */
const MOST_POPULATIONS = 10;

export const combination: Method<CombinationDesign> = {
  label: 'Combination test',
  help: 'The usual enrichment design: a few prespecified populations, selection at the interim, closed testing. Familiar to reviewers.',
  options: {
    ...spendingOptions(2, MOST_LOOKS, 'obrien-fleming'),
    populations: {
      label: 'Populations',
      help: 'Each is a list of subgroups. The full population is always a candidate too.',
      control: { kind: 'populations', empty: "the study's" },
      schema: list(list(name(), 'subgroup names', 1, LIMITS.subgroups), 'populations', 0, MOST_POPULATIONS).nullable(),
      convert: (lists, { populations }) => populations(lists),
      fallback: (setting) => {
        if (hasPopulations(setting)) return null;
        return setting.subgroups.length > MOST_POPULATIONS ? [] : setting.subgroups.map(({ name }) => [name]);
      },
    },
    intersection: choiceOption(
      { label: 'Intersection test', help: 'How several populations are tested at once.', rare: true },
      {
        simes: {
          label: 'Simes',
          help: 'More powerful; valid here because the statistics are not negatively correlated.',
        },
        bonferroni: { label: 'Bonferroni', help: 'Valid under any dependence, and more cautious.' },
      },
      'simes',
    ),
    selection: choiceOption(
      { label: 'Selection', help: 'Which populations go on after an interim look.' },
      {
        best: { label: 'Best', help: 'The one with the best estimate.' },
        epsilon: { label: 'Near the best', help: 'All whose estimate is within ε of the best.' },
        threshold: { label: 'Past a threshold', help: 'All whose estimate is better than the threshold.' },
        rules: { label: 'Each by its own rules', help: 'All that no rule closes.' },
      },
      'best',
    ),
    epsilon: numberOption(
      {
        label: 'ε',
        help: 'On the scale of the estimate; for a hazard ratio or an odds ratio, of its logarithm.',
        applies: (_, { selection }) => selection === 'epsilon',
        convert: (value, { distance }) => distance(value),
      },
      { what: 'a number', min: 0 },
      (setting) => Number((relevantGain(setting) / 2).toPrecision(3)),
    ),
    threshold: {
      ...optionalNumberOption(
        {
          label: 'Threshold',
          help: 'An effect that a population must beat to go on. If none does, the trial stops for futility.',
          convert: (value, { effect }) => effect(value),
        },
        { what: 'an effect' },
        'none',
      ),
      fallback: ({ endpoint }, { selection }) => (selection === 'threshold' ? estimateScale(endpoint).noEffect : null),
    },
    futility: {
      ...futilityOption(
        MOST_LOOKS,
        'A population that falls short of this rule cannot go on. If all do, the trial stops. Not binding.',
      ),
      fallback: () => undefined,
    },
    rules: rulesOption(MOST_LOOKS, POWERS),
    plannedPatients: PLANNED_PATIENTS,
  } satisfies OptionsOf<CombinationDesign>,
  presets: [
    { label: 'Combination test', help: 'Two equal stages, the best population goes on, Simes tests.', options: {} },
  ],

  *check(plan, design) {
    const staged = [...checkStaged(plan, design)];
    yield* staged.length > 0 ? staged : checkFutility(plan, design);
    yield* checkRules(plan, design, POWERS, onMainEndpoint(candidatesOf(plan, design)));
    for (const [population, members] of (design.populations ?? []).entries())
      yield* unknownNames(['populations', population], members, plan.subgroups, 'subgroup');
    const candidates = candidatesOf(plan, design).length - 1;
    if (candidates > MOST_POPULATIONS) {
      const found = `is left to the study, which has ${candidates} besides the full one`;
      yield { path: ['populations'], found, allowed: `a list of at most ${MOST_POPULATIONS} populations` };
    }
    if (design.selection === 'threshold' && design.threshold === null) {
      yield { path: ['threshold'], allowed: 'an effect, since selection is by threshold' };
    } else if (estimateScale(plan.endpoint).ratio && design.threshold !== null && design.threshold <= 0) {
      yield { path: ['threshold'], allowed: `${aRatio(plan.endpoint)} above 0` };
    }
  },

  *warnings(plan, design) {
    yield* enrichingWarnings(plan, design);
    if (plan.groups > MOST_POPULATIONS && !hasPopulations(plan) && candidatesOf(plan, design).length === 1) {
      const message = `With more than ${MOST_POPULATIONS} subgroups, none is a candidate unless it is listed. Only the full population is tested, so this design cannot enrich.`;
      yield { path: ['populations'], message };
    }
  },
  looks: PLANNED_LOOKS,
  selects: true,
  futility: ({ threshold, futility }) => (threshold !== null || futility ? 'optional' : null),
  guarantee: combinationGuarantee,
  prepare: (plan, design) => new Combination(plan, design),
  describe: describeCombination,
  outline: outlineCombination,
  boundaries: (plan, design) => boundariesWithFutility(plan, design),
  tuning,
};
