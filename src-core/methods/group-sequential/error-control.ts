import type { Guarantee } from '../../design/error-control.ts';
import { bindingStops, stagedAssumptions } from '../../design/staged/error-control.ts';
import type { Plan } from '../../setting/plan.ts';
import { binds, type AllComersDesign } from './design.ts';

export function allComersGuarantee(plan: Plan, design: AllComersDesign): Guarantee {
  const sequential = design.method === 'group-sequential';
  return {
    status: 'asymptotic',
    basis: `There is one hypothesis, tested ${sequential ? 'at boundaries that spend α over the looks' : 'once'}. Its level rests on the normal approximation to z.`,
    assumptions: [
      ...stagedAssumptions(plan, design, [plan.everyone]),
      sequential && binds(design) && bindingStops(design, 'Every futility stop is obeyed.'),
    ],
  };
}
