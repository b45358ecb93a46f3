import type { Outline } from '../../design/outline.ts';
import { above, interimLooks, stagedOutline } from '../../design/staged/outline.ts';
import type { Plan } from '../../setting/plan.ts';
import { formatZ } from '../../text/format.ts';
import { boundariesOfGsds } from './boundaries.ts';
import type { GsdsDesign } from './design.ts';

export function outlineGsds(plan: Plan, design: GsdsDesign): Outline {
  const { efficacy, futility } = boundariesOfGsds(plan, design);
  const threshold = above('z', futility[0]);
  const kept = design.selection === 'each' ? 'each subgroup' : 'the subgroups in order, up to the last';
  const summary = [
    `It has ${interimLooks(design)}.`,
    threshold
      ? 'At the first look it keeps subgroups by their own z, and later patients come from those only.'
      : 'It keeps every subgroup.',
    'The kept subgroups are tested together, and a claim ends the trial.',
  ];
  return stagedOutline(plan, design, Boolean(threshold), summary, (look) => {
    const passes = above('Z', efficacy[look]);
    const claim = passes && `in the kept subgroups, if ${passes}`;
    if (look > 0) return { claim, futility: Number.isFinite(futility[look]) && `if Z < ${formatZ(futility[look]!)}` };
    return {
      claim,
      futility: threshold && 'if no subgroup is kept',
      adaptation: threshold && `Keep ${kept} with ${threshold}`,
    };
  });
}
