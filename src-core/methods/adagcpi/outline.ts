import { DROPS_THE_FUTILE, monitoredLooks } from '../../design/monitored/outline.ts';
import { allSubgroups, populationsInBrief, type Outline } from '../../design/outline.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf } from '../../setting/populations.ts';
import type { AdagcpiDesign } from './design.ts';

export function outlineAdagcpi(plan: Plan, design: AdagcpiDesign): Outline {
  const futile = design.futilityLevel > 0;
  const grounds = [
    futile && design.removal !== 'subgroup' && 'the pooled data fall short too',
    design.budgetRemoval && 'a claim is out of reach within the maximum sample size',
  ].filter(Boolean);
  const sets = populationsOf(plan).map(({ set }) => set);
  return {
    summary: [
      'It tests the open subgroups together against an always-valid boundary, and ends at its first claim.',
      futile && DROPS_THE_FUTILE,
      grounds.length > 0 && `It can drop the weakest subgroup when ${grounds.join(', or when ')}.`,
      design.multiplicity === 'populations' &&
        `The open subgroups always form one of ${populationsInBrief(plan, sets)}.`,
    ],
    enrolment: allSubgroups(plan),
    looks: monitoredLooks(plan, design, 'after each round of the open subgroups', {
      claim: 'in the open subgroups together, if they pass the boundary',
      futility: futile && 'if no subgroup is left',
      adaptation: plan.groups > 1 && (futile || design.budgetRemoval) && 'Drop subgroups that fall short',
    }),
  };
}
