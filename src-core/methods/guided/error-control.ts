import type { Guarantee } from '../../design/error-control.ts';
import { stagedAssumptions, STAGES_LARGE_ENOUGH } from '../../design/staged/error-control.ts';
import { posteriorCandidates } from '../../design/staged/posterior.ts';
import type { Plan } from '../../setting/plan.ts';
import type { GuidedDesign } from './design.ts';

export const guidedGuarantee = (plan: Plan, design: GuidedDesign): Guarantee => ({
  status: 'asymptotic',
  basis:
    "Closed testing with fixed-weight combination tests gives strong control under any selection, futility rule and prior, since each stage's test is fixed before its data. Each stage's p-values rest on the normal approximation to z.",
  assumptions: [
    ...stagedAssumptions(plan, design, posteriorCandidates(plan)),
    STAGES_LARGE_ENOUGH,
    plan.survival && 'The posterior uses only the log-rank scores and their variances.',
  ],
});
