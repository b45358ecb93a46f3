import { SPENDING } from '../../bounds/spending.ts';
import { METHODS, type MethodName } from '../../methods/index.ts';
import { aimNoun, type Aim } from '../../model/aim.ts';
import {
  isAmount,
  ON_TIME,
  pricesOf,
  weightOf,
  type Goal,
  type Objective,
  type Requirement,
} from '../../model/goal.ts';
import type { Study } from '../../study/types.ts';
import { counted } from '../../text/counted.ts';
import {
  formatNumber,
  formatPercent,
  formatValue,
  inWords,
  monthsInWords,
  type MeasureKind,
} from '../../text/format.ts';

export const OBJECTIVE_WORDS: Record<Objective, { label: string; noun: string; kind: MeasureKind }> = {
  patients: { label: 'Mean patients', noun: 'mean number of patients', kind: 'patients' },
  durationMonths: { label: 'Mean duration (months)', noun: 'mean duration', kind: 'months' },
  maxPatients: { label: 'Maximum sample size', noun: 'maximum sample size', kind: 'patients' },
  missedPower: { label: 'Power missed', noun: 'power missed', kind: 'rate' },
  cost: { label: 'Mean cost', noun: 'mean cost', kind: 'patients' },
};

/** A value of the objective, as it stands after "with". */
export function objectiveInWords({ minimise }: Goal, value: number): string {
  if (minimise === 'missedPower') return `a mean power of ${formatValue('rate', 1 - value)}`;
  if (minimise === 'cost') return `a mean cost of ${formatValue('patients', value)}`;
  if (minimise === 'durationMonths') return `a mean of ${formatValue('months', value)} months`;
  return `a ${minimise === 'maxPatients' ? 'maximum' : 'mean'} of ${counted(Math.round(value), 'patient')}`;
}

const NOUNS: Record<string, string> = {
  familywiseError: 'familywise error',
  patients: OBJECTIVE_WORDS.patients.noun,
  durationMonths: OBJECTIVE_WORDS.durationMonths.noun,
  patientsScreened: 'mean number of patients screened',
  treatedWithoutBenefit: 'mean number treated without benefit',
};

/** As it stands after "the". */
export const requiredNoun = (figure: Pick<Requirement, 'measure' | 'population'>): string =>
  NOUNS[figure.measure ?? ''] ?? aimNoun(figure as Aim);

/** Such as "at least 80%" or "at most 36 months". */
export function levelInWords({ measure, atLeast, atMost }: Requirement): string {
  const written = measure === 'durationMonths' ? monthsInWords : isAmount(measure) ? formatNumber : formatPercent;
  return atLeast === undefined ? `at most ${written(atMost!)}` : `at least ${written(atLeast)}`;
}

const requirementSentence = (requirement: Requirement): string =>
  `In "${requirement.scenario}", the ${requiredNoun(requirement)} is ${levelInWords(requirement)}.`;

export const looksInWords = (looks: number): string => (looks === 1 ? 'one analysis' : `${looks} analyses`);

function weightsInWords(goal: Goal, { scenarios }: Pick<Study, 'scenarios'>): string {
  const names = scenarios.map(({ name }) => name);
  if (names.length === 1) return `in "${names[0]}"`;
  const counting = names.filter((name) => weightOf(goal, name) > 0);
  if (counting.length === 1) return `in "${counting[0]}"`;
  const unusual = names.filter((name) => weightOf(goal, name) !== 1);
  if (unusual.length === 0) return `over the ${names.length} scenarios, which count equally`;
  const weights = unusual.map((name) => `${formatNumber(weightOf(goal, name))} for "${name}"`);
  const rest =
    unusual.length < names.length ? [`1 for ${names.length - unusual.length > 1 ? 'each' : 'the'} other`] : [];
  return `over the scenarios, with a weight of ${inWords([...weights, ...rest])}`;
}

/** The goal in plain words: what to make small, each requirement, and the limits. */
export function goalSentences(goal: Goal, study: Pick<Study, 'scenarios'>): string[] {
  const { minimise, maxPatients, maxLooks, maxMonths, earliestLook, leastGap, spending, roundNumbers, methods } = goal;
  const where = minimise === 'maxPatients' ? '' : `, ${weightsInWords(goal, study)}`;
  const limits = [
    maxPatients !== undefined && `at most ${counted(maxPatients, 'patient')}`,
    maxLooks !== undefined &&
      (maxLooks === 1 ? 'one analysis' : `at most ${maxLooks} analyses, the final one included`),
  ].filter((limit) => limit !== false);
  const spacing = [
    earliestLook !== undefined && `before ${formatPercent(earliestLook)} of the planned data`,
    leastGap !== undefined && `less than ${formatPercent(leastGap)} of the planned data after another`,
  ].filter((limit) => limit !== false);
  const prices = pricesOf(goal).map(({ item, price }) => `a ${item} costs ${formatNumber(price, 12)}`);
  return [
    minimise === 'missedPower'
      ? 'Make the mean of the powers that are required as large as possible.'
      : `Make the ${OBJECTIVE_WORDS[minimise].noun} as small as possible${where}.`,
    minimise === 'cost' && `In that, ${inWords(prices)}.`,
    ...goal.require.map(requirementSentence),
    limits.length > 0 && `The trial has ${inWords(limits)}.`,
    maxMonths !== undefined &&
      `In every scenario, ${formatPercent(ON_TIME)} of trials end within ${monthsInWords(maxMonths)}.`,
    spacing.length > 0 && `No analysis comes ${spacing.join(', or ')}.`,
    spending !== undefined && `The α spending is: ${SPENDING[spending].label}.`,
    roundNumbers === true && 'The numbers of the design are round.',
    methods !== undefined &&
      `The search is limited to ${inWords(methods.map((method) => METHODS[method as MethodName].label))}.`,
  ].filter((sentence) => sentence !== false);
}
