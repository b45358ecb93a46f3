import { kindOf, relevantGain } from '../endpoints/index.ts';
import type { Analysis } from '../endpoints/types.ts';
import { conductOf } from '../model/conduct.ts';
import { settingIn, type Setting } from '../model/option.ts';
import type { Conduct, EndpointRole, StudyFrame } from '../model/types.ts';
import { firstSubgroups, lowest, sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { earlySetting } from './early.ts';

/** All that a design may know before the trial. Nothing in it depends on a scenario. */
export interface Plan extends Setting {
  conduct: Conduct;
  /** The same for the early endpoint. */
  early: Plan | null;
  groups: number;
  everyone: SubgroupSet;
  /** Scaled to add up to 1. */
  prevalence: number[];
  /** Its inverse: the patients screened for each one of the subgroup. */
  spacing: number[];
  equalPrevalence: boolean;
  /** On the scale of the estimates. */
  minBenefit: number;
  analysis: Analysis;
  survival: boolean;
  /** Patients in a randomisation block: 2 at 1:1, 3 at 2:1. */
  blockSize: number;
  /** Of one patient's outcome, by subgroup. */
  assumedVariance: number[];
  expectedVariance: number[];
  nullVariance: number[];
  slope: number[];
  /** For a search, and never for a figure that is shown: integrals may be coarse. */
  rough?: boolean;
}

export const allEqual = (values: unknown[]): boolean => values.every((value) => value === values[0]);

export function sharesOf(given: number[]): Pick<Plan, 'prevalence' | 'spacing' | 'equalPrevalence'> {
  const total = given.reduce((sum, share) => sum + share, 0);
  return {
    prevalence: given.map((share) => share / total),
    spacing: given.map((share) => total / share),
    equalPrevalence: allEqual(given),
  };
}

export function planOf(study: Setting & Pick<StudyFrame, 'conduct'>): Plan {
  const { endpoint, subgroups } = study;
  const conduct = conductOf(study);
  const planning = subgroups.map((_, group) => kindOf(endpoint).planning(study, group, conduct.allocation));
  return {
    ...settingIn(study),
    conduct,
    early: study.earlyEndpoint ? planOf(earlySetting(study, study.earlyEndpoint)) : null,
    groups: subgroups.length,
    everyone: firstSubgroups(subgroups.length),
    ...sharesOf(subgroups.map(({ prevalence }) => prevalence)),
    minBenefit: relevantGain(study),
    analysis: kindOf(endpoint).analysis,
    survival: endpoint.type === 'survival',
    blockSize: conduct.allocation[0] + conduct.allocation[1],
    assumedVariance: planning.map(({ assumedVariance }) => assumedVariance),
    expectedVariance: planning.map(({ expectedVariance }) => expectedVariance),
    nullVariance: planning.map(({ nullVariance }) => nullVariance),
    slope: planning.map(({ slope }) => slope),
  };
}

/** With a design's own follow-up, if it has one. */
export function followedAs(plan: Plan, { followUpMonths }: { followUpMonths?: number | null }): Plan {
  if (typeof followUpMonths !== 'number') return plan;
  return { ...plan, conduct: { ...plan.conduct, followUpMonths } };
}

export const roughly = (plan: Plan): Plan => ({ ...plan, early: plan.early && roughly(plan.early), rough: true });

export const planFor = (plan: Plan, role: EndpointRole): Plan => (role === 'early' ? plan.early! : plan);

/** The mean of `values` over a set, weighted by prevalence. */
export function meanOver(
  { prevalence }: Pick<Plan, 'prevalence'>,
  set: SubgroupSet,
  values: ArrayLike<number>,
): number {
  let sum = 0;
  let share = 0;
  for (let rest = set; rest !== 0; rest &= rest - 1) {
    const group = lowest(rest);
    sum += prevalence[group]! * values[group]!;
    share += prevalence[group]!;
  }
  return sum / share;
}

/** For ranking populations: in billionths, so that those of equal size tie. */
export const sizeByPrevalence = ({ prevalence }: Plan, set: SubgroupSet): number =>
  Math.round(1e9 * sumOver(set, prevalence));
