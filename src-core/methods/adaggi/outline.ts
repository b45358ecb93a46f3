import { DROPS_THE_FUTILE, monitoredLooks } from '../../design/monitored/outline.ts';
import { enrolmentUnit } from '../../design/monitored/protocol.ts';
import { allSubgroups, type Outline } from '../../design/outline.ts';
import type { Plan } from '../../setting/plan.ts';
import type { AdaggiDesign } from './design.ts';
import { SAMPLING } from './sampling.ts';

export function outlineAdaggi(plan: Plan, design: AdaggiDesign): Outline {
  const futile = design.futilityLevel > 0;
  return {
    summary: [
      'It tests each subgroup alone against an always-valid boundary. A claimed subgroup closes, and the others go on.',
      `Its rule for choosing the subgroup to enrol from is: ${SAMPLING[design.sampling].label}.`,
      futile && DROPS_THE_FUTILE,
    ],
    enrolment: allSubgroups(plan),
    looks: monitoredLooks(
      plan,
      design,
      `after each ${enrolmentUnit(plan)}${design.sampling === 'lucb' ? ' or two' : ''}`,
      {
        claim: 'in each subgroup that passes its boundary',
        futility: futile && 'if every subgroup is dropped',
        adaptation:
          plan.groups > 1 && `Close claimed ${futile ? 'and futile ' : ''}subgroups; choose whom to enrol next`,
      },
    ),
  };
}
