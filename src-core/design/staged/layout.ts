import type { Plan } from '../../setting/plan.ts';
import { endpointOf, viewOf, type Layout } from '../../trial/layout.ts';
import { isOnEarly } from '../rules/rule.ts';
import { isCorrected, namedHypotheses, type StagedDesign } from './design.ts';
import { intakesOf, viewFor } from './enrolment.ts';
import { countedIn, setCalled } from './timing.ts';

/** What a design asks of its patients. With `settled`, who enters is fixed at the start, whatever is closed later. */
export function layoutOf(plan: Plan, design: StagedDesign, settled = false): Layout {
  const { enrolment, timing, rules } = design;
  const views = [
    0,
    ...namedHypotheses(plan, design).map(({ population, endpoint = 'main' }) =>
      viewFor(plan, enrolment, endpoint, setCalled(plan, population)),
    ),
    ...(timing ?? []).map((look) => countedIn(plan, look ?? {}, enrolment).view),
  ];
  const early = views.some((view) => endpointOf(view) === 'early') || rules?.some(({ when }) => when.some(isOnEarly));
  return {
    views: [...new Set([...views, ...(early ? [viewOf('early')] : [])])],
    intakes: settled || enrolment ? intakesOf(plan, design) : null,
    corrected: isCorrected(plan, design),
  };
}
