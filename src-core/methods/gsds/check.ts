import { canClaimAt } from '../../bounds/spending.ts';
import { canBind, checkFutility } from '../../design/staged/futility-option.ts';
import { checkStaged } from '../../design/staged/options.ts';
import type { Violation } from '../../model/problems.ts';
import type { Plan } from '../../setting/plan.ts';
import { boundariesOfGsds } from './boundaries.ts';
import type { GsdsDesign } from './design.ts';

/** The boundaries integrate over every set that can be kept. */
const MOST_SUBGROUPS = 10;

function* checkGiven(
  design: GsdsDesign,
  { futility, efficacy }: NonNullable<GsdsDesign['boundaries']>,
): Generator<Violation> {
  const looks = design.looks.length;
  const last = efficacy.at(-1);
  const barred = efficacy.findIndex((z, look) => z !== null && !canClaimAt(design, look));
  if (efficacy.length !== looks || last === null) {
    yield {
      path: ['boundaries', 'efficacy'],
      allowed: `a list of ${looks} z values, one for each look; only an interim look may have null`,
    };
  } else if (futility.length < looks - 1 || futility.length > looks || (futility[looks - 1] ?? last) !== last) {
    yield {
      path: ['boundaries', 'futility'],
      allowed: 'one z value for each look; the last equals the last efficacy value or is left out',
    };
  } else if (futility.some((z, look) => (z ?? -Infinity) > (efficacy[look] ?? Infinity))) {
    yield { path: ['boundaries', 'futility'], allowed: 'at most the efficacy boundary at every look' };
  } else if (barred >= 0) {
    yield { path: ['boundaries', 'efficacy', barred], allowed: 'null, since no claim is made at that look' };
  }
}

export function checkGsds(plan: Plan, design: GsdsDesign): Violation[] {
  const violations = [...checkStaged(plan, design)];
  if (plan.groups > MOST_SUBGROUPS) {
    const allowed = `another method: GSDS has a limit of ${MOST_SUBGROUPS} subgroups, and the study has ${plan.groups}`;
    violations.unshift({ path: ['method'], allowed });
  }
  if (design.boundaries) return [...violations, ...checkGiven(design, design.boundaries)];
  if (!canBind(design.futility)) {
    const allowed =
      'left out: the boundaries of GSDS need a threshold on z. Use z values, betaSpending or conditionalPower';
    violations.push({ path: ['futility', 'effect'], allowed });
  }
  return violations.length > 0 ? violations : checkFutility(plan, design, () => boundariesOfGsds(plan, design));
}
