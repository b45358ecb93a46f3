import { kindOf } from '../endpoints/index.ts';
import { FIELDS } from '../model/labels.ts';
import { planAsMet } from '../setting/mix.ts';
import { planOf } from '../setting/plan.ts';
import { ratioChanges, trueEffects } from '../setting/truth.ts';
import { formatNumber, inWords } from '../text/format.ts';
import type { Conduct, Scenario, Study } from './types.ts';

export const bySubgroup = (values: number[], digits?: number): string =>
  new Set(values).size === 1 && values.length > 1
    ? `${formatNumber(values[0]!, digits)} in every subgroup`
    : values.map((value) => formatNumber(value, digits)).join('; ');

export const sharesInWords = (shares: number[]): string => shares.map((share) => formatNumber(share)).join('; ');

function conductValue(value: Conduct[Exclude<keyof Conduct, 'allocation'>]): string {
  if (Array.isArray(value))
    return inWords(value.map(({ fromMonth, rate }) => `${formatNumber(rate)} from month ${formatNumber(fromMonth)}`));
  return typeof value === 'number' ? formatNumber(value) : (value ?? 'not modelled');
}

/** What claims are judged against, where that is not simply the scenario's effects. */
export function truthAsScored(study: Study, scenario: Scenario): string[] {
  const { assay } = scenario;
  const overTime = ratioChanges(scenario);
  if (!assay && !overTime) return [];
  const { prevalence } = planAsMet(planOf(study), scenario);
  const how = [overTime && 'averaged over time', assay && 'as classified'].filter(Boolean).join(' and ');
  return [
    ...(assay ? [`${FIELDS.prevalence.label} as classified: ${bySubgroup(prevalence, 3)}.`] : []),
    `${kindOf(study.endpoint).effectLabel}, ${how}: ${bySubgroup(trueEffects(study, scenario))}.`,
  ];
}

/** Where a scenario's truth is not what the designs plan for, a sentence each. */
export function describeDepartures(study: Study, scenario: Scenario): string[] {
  const { controlLabel, effectLabel } = kindOf(study.endpoint);
  const { assay = [], effectDelayMonths, hazardPeriods = [], conduct = {} } = scenario;
  const listed = (label: string, values?: number[]): string[] => (values ? [`${label}: ${bySubgroup(values)}.`] : []);
  return [
    ...listed(controlLabel, scenario.control),
    ...(scenario.shares ?? []).flatMap(
      (shares, group) => `${controlLabel} of ${study.subgroups[group]!.name}: ${sharesInWords(shares)}.`,
    ),
    ...(['sd', 'treatedSd', 'prevalence', 'cured'] as const).flatMap((key) => listed(FIELDS[key].label, scenario[key])),
    ...listed(
      `${kindOf(study.earlyEndpoint ?? study.endpoint).controlLabel}, on the early endpoint`,
      scenario.earlyControl,
    ),
    ...listed('Kendall’s τ', scenario.tau === undefined ? undefined : [scenario.tau]),
    ...listed(FIELDS.effectDelayMonths.label, effectDelayMonths ? [effectDelayMonths] : undefined),
    ...hazardPeriods.flatMap(({ fromMonth, control, effects }) => [
      ...listed(`${controlLabel} from month ${formatNumber(fromMonth)}`, control),
      ...listed(`${effectLabel} from month ${formatNumber(fromMonth)}`, effects),
    ]),
    ...assay.flatMap((row, group) => listed(`Assay results of true ${study.subgroups[group]!.name}`, row)),
    ...truthAsScored(study, scenario),
    ...Object.entries(conduct).map(([key, value]) => `${FIELDS[key as keyof Conduct].label}: ${conductValue(value)}.`),
  ];
}
