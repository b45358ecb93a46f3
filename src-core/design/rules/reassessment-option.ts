import { wholeNumber } from '../../model/fields.ts';
import { LIMITS } from '../../model/limits.ts';
import type { Option } from '../../model/option.ts';
import type { Violation } from '../../model/problems.ts';
import type { Plan } from '../../setting/plan.ts';
import { plannedSize, type RuledDesign } from '../staged/design.ts';
import { isReassessment, looksOfRule, type DecisionRule } from './rule.ts';

export const PLANNED_PATIENTS: Option<number | null | undefined> = {
  label: 'Planned sample size',
  help: 'The size unless a rule reassesses it. The looks are fractions of this, and no rule can exceed the maximum.',
  control: { kind: 'number', empty: 'the maximum' },
  schema: wholeNumber(2, LIMITS.patients).nullable(),
  fallback: () => undefined,
  applies: (_, { rules, plannedPatients }) =>
    Boolean(plannedPatients) || Boolean((rules as DecisionRule[] | undefined)?.some(isReassessment)),
};

/** The keys of one rule that give a size. */
export function* checkSize(plan: Plan, design: RuledDesign, rule: DecisionRule): Generator<Violation> {
  if (!isReassessment(rule)) {
    for (const key of ['patients', 'events', 'power', 'step'] as const)
      if (rule[key] !== undefined) yield { path: [key], allowed: 'left out, unless the action is "reassess"' };
    if (rule.when.length === 0) yield { path: ['when'], allowed: 'a list of at least one condition' };
    return;
  }
  const { patients, events, power, step } = rule;
  const planned = plannedSize(design);
  if (!plan.survival && events !== undefined)
    yield { path: ['events'], allowed: 'left out, unless the endpoint is a time to an event' };
  else if ((patients ?? events) === undefined)
    yield { path: ['patients'], allowed: `the new sample size${plan.survival ? ', unless "events" is given' : ''}` };
  else if (patients! > design.maxPatients)
    yield { path: ['patients'], allowed: `at most ${design.maxPatients}, the maximum sample size` };
  else if (events! > (patients ?? planned))
    yield { path: ['events'], allowed: `at most ${patients ?? planned}, the number of patients` };
  else if (power !== undefined && plan.survival && events === undefined)
    yield { path: ['events'], allowed: 'the most events to which "power" may raise the trial' };
  else if (power !== undefined && patients! < planned + Number(!plan.survival))
    yield {
      path: ['patients'],
      allowed: `above the planned ${planned} (plannedPatients), since "power" only raises the size`,
    };
  if (step !== undefined && power === undefined) yield { path: ['step'], allowed: 'left out, unless "power" is given' };
}

export function* checkReassessment(design: RuledDesign): Generator<Violation> {
  const { plannedPatients, maxPatients, timing, looks } = design;
  const rules = design.rules?.filter(isReassessment) ?? [];
  if (plannedPatients && rules.length === 0)
    yield { path: ['plannedPatients'], allowed: 'left out, unless a rule reassesses the size' };
  else if (plannedPatients! > maxPatients)
    yield { path: ['plannedPatients'], allowed: `at most ${maxPatients}, the maximum sample size` };
  const first = Math.min(...rules.flatMap((rule) => looksOfRule(rule, looks.length)));
  for (const [look, own] of (timing ?? []).entries()) {
    if (look > first && Object.keys(own ?? {}).length > 0)
      yield {
        path: ['timing', look],
        allowed: `null, since a rule at look ${first + 1} sets the size of the later stages`,
      };
  }
}
