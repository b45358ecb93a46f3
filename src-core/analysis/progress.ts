import { plannedSize } from '../design/staged/design.ts';
import { plannedTotal } from '../design/staged/information.ts';
import { hasTrigger } from '../design/staged/timing.ts';
import { sumOver, without } from '../numerics/sets.ts';
import type { Course } from './course.ts';
import type { StoredView } from './record.ts';
import { enrolledIn } from './statistics.ts';

/** For a design with planned looks: the patients in all, as planned or as last reassessed. */
export const patientsWanted = ({ prepared, trial }: Course): number =>
  trial.size?.patients ?? plannedSize(prepared.design);

/**
 * For the same: the events, or outcomes, that the open subgroups must add to these data of all comers before the last
 * look. Null where that look waits for something else.
 */
export function outcomesToCome({ prepared, trial, steps }: Course, now: StoredView): number | null {
  const { plan, staged, layout } = prepared;
  const { active, size } = trial;
  if (hasTrigger(staged!.timing?.at(-1)) || (layout.intakes && active !== plan.everyone)) return null;
  const planned = plannedTotal(plan, staged!);
  // Patients of closed subgroups have used up places, whereas their later events count for nothing.
  if (!plan.survival) {
    const closed = sumOver(without(plan.everyone, active), enrolledIn(now));
    return (size?.patients ?? planned) - closed - sumOver(active, now.outcomes);
  }
  const looks = [
    ...steps.map(({ open, stored }) => ({ open, events: stored.views[0]!.outcomes })),
    { open: active, events: now.outcomes },
  ];
  const from = steps.findIndex(({ stored }) => stored.number === size?.look) + 1;
  return looks.reduce((left, { open, events }, at) => {
    const counted = at > from ? sumOver(open, looks[at - 1]!.events) : 0;
    return at < from ? left : left - (sumOver(open, events) - counted);
  }, size?.events ?? planned);
}
