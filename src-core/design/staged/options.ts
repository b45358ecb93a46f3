import { SPENDING, spendingBoundaries, type SpendingPlan } from '../../bounds/spending.ts';
import { list, number } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Option } from '../../model/option.ts';
import type { Violation } from '../../model/problems.ts';
import type { SpendingName } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { choiceOption, numberOption, onlyForSurvival, optionalNumberOption } from '../option-builders.ts';
import { lookSizes, looksOf, type StagedDesign } from './stages.ts';

export const MAX_EVENTS = optionalNumberOption(
  {
    label: 'Events at the last look',
    help: 'Looks are fractions of this number. The end of follow-up brings the last look forward if it comes first.',
    applies: onlyForSurvival,
  },
  { what: 'a whole number', whole: true, min: 1, max: LIMITS.patients },
  'from accrual and follow-up',
);

export const zValues = (fewest: number, most: number) =>
  list(number({ what: 'a z value', min: -20, max: 40 }), 'z values', fewest, most);

export function spendingOptions(fewestLooks: number, mostLooks: number, spending: SpendingName) {
  const looks: Option<number[]> = {
    label: 'Looks',
    help: 'Rising fractions of the patients (or events), ending at 1.',
    control: { kind: 'numbers' },
    schema: list(number({ what: 'a fraction', min: 0.01, max: 1 }), 'fractions', fewestLooks, mostLooks),
    fallback: () => [0.5, 1],
  };
  return {
    looks,
    spending: choiceOption({ label: 'α spending', help: 'How α is spread over the looks.' }, SPENDING, spending),
    gamma: numberOption(
      {
        label: 'γ',
        help: 'The lower, the less is spent early.',
        applies: (_, design) => design.spending === 'hwang-shih-decani',
      },
      { what: 'a number', min: -10, max: 5 },
      () => -4,
    ),
    maxEvents: MAX_EVENTS,
  };
}

export function spendingPlan({ alpha }: Plan, design: StagedDesign): SpendingPlan {
  return 'looks' in design
    ? { alpha, looks: design.looks, spending: design.spending, gamma: design.gamma }
    : { alpha, looks: [1], spending: 'linear', gamma: 0 };
}

/** A design's efficacy boundaries, counting on no futility stop unless binding ones are given. */
export const efficacyOf = (plan: Plan, design: StagedDesign, bindingFutility: number[] = []): number[] =>
  spendingBoundaries(spendingPlan(plan, design), bindingFutility);

/** Two blocks for each subgroup: the fewest that give a difference and its variance. */
const fewestForALook = (plan: Plan): number => 2 * plan.blockSize * plan.groups;

export function* checkStaged(plan: Plan, design: StagedDesign): Generator<Violation> {
  const looks = looksOf(design);
  if (looks.at(-1) !== 1 || looks.some((fraction, look) => look > 0 && fraction - looks[look - 1]! < 0.01 - 1e-9)) {
    return yield { path: ['looks'], allowed: 'fractions that rise by at least 0.01 and end at 1' };
  }
  if (plan.survival && design.maxEvents !== null && design.maxEvents > design.maxPatients) {
    return yield { path: ['maxEvents'], allowed: `at most ${design.maxPatients}, the number of patients` };
  }
  const sizes = lookSizes(plan, design);
  const first = plan.survival ? design.maxPatients : sizes[0]!;
  if (first < fewestForALook(plan)) {
    const needed = Math.ceil(fewestForALook(plan) / (plan.survival ? 1 : looks[0]!));
    yield {
      path: ['maxPatients'],
      allowed: `at least ${needed}, so that the first look has ${2 * plan.blockSize} patients for each subgroup`,
    };
  } else if (new Set(sizes).size < sizes.length) {
    yield {
      path: ['looks'],
      allowed: `far enough apart to fall on different ${plan.survival ? 'events' : 'patients'} (they fall on ${sizes.join(', ')})`,
    };
  }
}
