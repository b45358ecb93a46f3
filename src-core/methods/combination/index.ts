import type { Method, OptionsOf } from '../../design/method.ts';
import { choiceOption, numberOption, optionalNumberOption } from '../../design/option-builders.ts';
import { checkStaged, efficacyOf, spendingOptions } from '../../design/staged/options.ts';
import { ENDPOINTS } from '../../endpoints/index.ts';
import { minBenefit } from '../../endpoints/scale.ts';
import { list, name, nearest } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { CombinationDesign } from './design.ts';
import { describeCombination } from './protocol.ts';
import { Combination } from './rule.ts';

/** Closed testing doubles its work with each population. */
const MOST_POPULATIONS = 10;

export const combination: Method<CombinationDesign> = {
  label: 'Combination test',
  help: 'The usual enrichment design: a few prespecified populations, selection at the interim, closed testing. Familiar to reviewers.',
  options: {
    ...spendingOptions(2, 5, 'obrien-fleming'),
    populations: {
      label: 'Populations',
      help: 'Each is a list of subgroups. The full population is always a candidate too.',
      control: { kind: 'populations' },
      schema: list(list(name(), 'subgroup names', 1, LIMITS.subgroups), 'populations', 0, MOST_POPULATIONS),
      fallback: ({ subgroups }) =>
        subgroups.length > MOST_POPULATIONS ? [] : subgroups.map((subgroup) => [subgroup.name]),
    },
    intersection: choiceOption(
      { label: 'Intersection test', help: 'How several populations are tested at once.' },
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
      },
      'best',
    ),
    epsilon: numberOption(
      {
        label: 'ε',
        help: 'On the scale of the effect; for time to event, of the log hazard ratio.',
        applies: (_, { selection }) => selection === 'epsilon',
      },
      { what: 'a number', min: 0 },
      (setting) => Number((minBenefit(setting) / 2).toPrecision(3)),
    ),
    threshold: {
      ...optionalNumberOption(
        {
          label: 'Threshold',
          help: 'An effect that a population must beat to go on. If none does, the trial stops for futility.',
        },
        { what: 'an effect' },
        'none',
      ),
      fallback: ({ endpoint }, { selection }) => (selection === 'threshold' ? ENDPOINTS[endpoint.type].noEffect : null),
    },
  } satisfies OptionsOf<CombinationDesign>,
  presets: [
    { label: 'Combination test', help: 'Two equal stages, the best population goes on, Simes tests.', options: {} },
  ],

  *check(plan, design) {
    yield* checkStaged(plan, design);
    const names = plan.subgroups.map((subgroup) => subgroup.name);
    for (const [population, members] of design.populations.entries()) {
      for (const [at, member] of members.entries()) {
        if (!names.includes(member)) {
          yield {
            path: ['populations', population, at],
            allowed: `the name of a subgroup, such as "${nearest(member, names)}"`,
          };
        }
      }
    }
    if (design.selection === 'threshold' && design.threshold === null) {
      yield { path: ['threshold'], allowed: 'an effect, since selection is by threshold' };
    } else if (plan.survival && design.threshold !== null && design.threshold <= 0) {
      yield { path: ['threshold'], allowed: 'a hazard ratio above 0' };
    }
  },

  prepare: (plan, design) => new Combination(plan, design),
  describe: describeCombination,
  boundaries: (plan, design) => ({ futility: [], efficacy: efficacyOf(plan, design) }),
};
