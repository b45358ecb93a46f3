import { gsdsBoundaries, type GsdsPlan } from '../../bounds/gsds-boundaries.ts';
import { spendingPlan } from '../../design/staged/options.ts';
import { lookSizes } from '../../design/staged/stages.ts';
import type { ZBoundaries } from '../../model/types.ts';
import { meanOver, type Plan } from '../../setting/plan.ts';
import { bestFirst } from '../../setting/populations.ts';
import { boundariesWithFutility } from '../../design/staged/futility.ts';
import { eventShares } from '../../trial/expected-events.ts';
import type { GsdsDesign } from './design.ts';

export const gsdsVariances = (plan: Plan, design: GsdsDesign): number[] =>
  design.variance === 'assumed' ? plan.assumedVariance : plan.expectedVariance;

export function gsdsPlan(plan: Plan, design: GsdsDesign): GsdsPlan {
  const common = { ...spendingPlan(plan, design), order: design.selection === 'ordered' ? bestFirst(plan) : null };
  if (plan.survival) {
    // Information comes from events, not patients.
    const shares = eventShares(plan, design.maxPatients, lookSizes(plan, design)[0]!);
    return { ...common, prevalences: shares, shares };
  }
  const variances = gsdsVariances(plan, design);
  const overall = meanOver(plan, plan.everyone, variances);
  const shares = plan.prevalence.map((prevalence, group) => (prevalence * variances[group]!) / overall);
  return { ...common, prevalences: plan.prevalence, shares };
}

/** Those given, or else those computed for the study's own prevalences. */
export function boundariesOfGsds(plan: Plan, design: GsdsDesign): ZBoundaries {
  if (!design.boundaries) {
    const given = design.futility ? boundariesWithFutility(plan, design).futility : null;
    return gsdsBoundaries(gsdsPlan(plan, design), given, design.bindingFutility ?? true);
  }
  const efficacy = design.boundaries.efficacy.map((z) => z ?? Infinity);
  const futility = design.boundaries.futility.slice(0, efficacy.length - 1).map((z) => z ?? -Infinity);
  return { futility: [...futility, efficacy.at(-1)!], efficacy };
}
