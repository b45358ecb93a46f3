import { gsdsBoundaries, type GsdsPlan } from '../../bounds/gsds-boundaries.ts';
import { canClaimAt } from '../../bounds/spending.ts';
import { boundariesWithFutility } from '../../design/staged/futility.ts';
import { informationShares } from '../../design/staged/information.ts';
import { spendingPlan } from '../../design/staged/options.ts';
import type { ZBoundaries } from '../../model/types.ts';
import type { Plan } from '../../setting/plan.ts';
import { bestFirst } from '../../setting/populations.ts';
import { assumesVariance, type GsdsDesign } from './design.ts';

export function gsdsPlan(plan: Plan, design: GsdsDesign): GsdsPlan {
  const variances = assumesVariance(plan, design) ? plan.assumedVariance : plan.expectedVariance;
  const shares = informationShares(plan, design, 0, variances);
  return {
    ...spendingPlan(plan, design),
    order: design.selection === 'ordered' ? bestFirst(plan) : null,
    // With survival, information comes from events, not patients.
    prevalences: plan.survival ? shares : plan.prevalence,
    shares,
  };
}

export const isBinding = (design: GsdsDesign): boolean =>
  design.boundaries !== null || (design.bindingFutility ?? true);

/** Those given, or else those computed for the study's own prevalences. */
export function boundariesOfGsds(plan: Plan, design: GsdsDesign): ZBoundaries {
  if (!design.boundaries) {
    const given = design.futility ? boundariesWithFutility(plan, design).futility : null;
    return gsdsBoundaries(gsdsPlan(plan, design), given, isBinding(design));
  }
  const efficacy = design.boundaries.efficacy.map((z) => z ?? Infinity);
  const futility = design.boundaries.futility.slice(0, efficacy.length - 1).map((z) => z ?? -Infinity);
  return { futility: [...futility, efficacy.at(-1)!], efficacy };
}

/**
 * The efficacy boundary of a look, which follows those `made` before it. A trial that leaves a look out has the
 * boundaries of the design without that look, if the look would have selected or if its futility stop binds.
 */
export function efficacyAfter(plan: Plan, design: GsdsDesign, made: number[], look: number): number {
  const { futility, efficacy } = boundariesOfGsds(plan, design);
  const course = [...made, ...[...design.looks.keys()].slice(look)];
  if (design.boundaries || course.length === efficacy.length || (course[0] === 0 && !isBinding(design)))
    return efficacy[look]!;
  const shorter = {
    ...gsdsPlan(plan, design),
    looks: course.map((number) => design.looks[number]!),
    alphaSpent: design.alphaSpent && course.map((number) => design.alphaSpent![number]!),
    futilityOnly: course.flatMap((number, place) => (canClaimAt(design, number) ? [] : place + 1)),
  };
  const stops = course.map((number, place) => futility[place === 0 ? 0 : number]!);
  return gsdsBoundaries(shorter, stops, isBinding(design)).efficacy[made.length]!;
}
