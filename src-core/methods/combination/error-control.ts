import type { Guarantee } from '../../design/error-control.ts';
import { stagedAssumptions, STAGES_LARGE_ENOUGH } from '../../design/staged/error-control.ts';
import type { Plan } from '../../setting/plan.ts';
import { candidatesOf, type CombinationDesign } from './design.ts';

export const combinationGuarantee = (plan: Plan, design: CombinationDesign): Guarantee => ({
  status: 'asymptotic',
  basis:
    "Closed testing with fixed-weight combination tests gives strong control under any selection rule. Each stage's p-values rest on the normal approximation to z.",
  assumptions: [
    ...stagedAssumptions(plan, design, candidatesOf(plan, design)),
    STAGES_LARGE_ENOUGH,
    plan.survival && 'The selection uses only the log-rank scores.',
  ],
});
