import { shapeOf, weibullScale } from '../endpoints/survival.ts';
import { memo } from '../numerics/memo.ts';
import { findRoot } from '../numerics/root.ts';
import { sumOver, type SubgroupSet } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import type { Plan } from '../setting/plan.ts';
import { Accrual } from './accrual.ts';
import { lossHazards } from './dropout.ts';

const pointsOf = ({ rough }: Plan): number => (rough ? 8 : 100);

/** The chance of an observed event within `months`, by the midpoint rule over the event time's own quantiles. */
function chanceOfEvent(months: number, scale: number, shape: number, loss: number, points: number): number {
  const withoutLoss = -Math.expm1(-((months / scale) ** shape));
  if (loss === 0) return withoutLoss;
  let kept = 0;
  for (let point = 0.5; point < points; point++) {
    kept += Math.exp(-loss * scale * (-Math.log1p((-withoutLoss * point) / points)) ** (1 / shape));
  }
  return (withoutLoss * kept) / points;
}

const accrualOf = ({ conduct }: Plan): Accrual => new Accrual(conduct.accrualPerMonth ?? 1);
export const endOfFollowUp = (plan: Plan, patients: number): number =>
  accrualOf(plan).month(patients) + plan.conduct.followUpMonths;

/** Each subgroup's expected events by `month`, if all comers are enrolled and all have this hazard ratio. */
function eventsBy(plan: Plan, patients: number, month: number, hazardRatio: number): number[] {
  const { conduct, blockSize } = plan;
  const accrual = accrualOf(plan);
  const [shape, points] = [shapeOf(plan.endpoint), pointsOf(plan)];
  const entered = findRoot(
    (screened) => accrual.month(screened) - month,
    0,
    Math.min(patients, accrual.capacity),
    1e-6,
  );
  const followed = Array.from({ length: points }, (_, point) =>
    Math.max(0, month - accrual.month((entered * (point + 0.5)) / points)),
  );
  return plan.subgroups.map(({ control }, group) => {
    const byArm = [hazardRatio, 1].map((ratio, arm) => {
      const chances = followed.map((months) =>
        chanceOfEvent(months, weibullScale(control, ratio, shape), shape, lossHazards(conduct)[1 - arm]!, points),
      );
      return (total(chances) * conduct.allocation[arm]!) / blockSize;
    });
    return (entered * plan.prevalence[group]! * total(byArm)) / points;
  });
}

/** Events expected by the end of follow-up, at the weakest relevant hazard ratio. */
export const expectedEvents = memo((plan: Plan, patients: number): number =>
  total(eventsBy(plan, patients, endOfFollowUp(plan, patients), plan.minEffect)),
);

/** Each subgroup's expected share of the first `events` events when treatment has no effect, to four digits. */
export const eventShares = memo((plan: Plan, patients: number, events: number): number[] => {
  const end = endOfFollowUp(plan, patients);
  const month = findRoot((at) => total(eventsBy(plan, patients, at, 1)) - events, 0, end, 1e-4 * end);
  const expected = eventsBy(plan, patients, month, 1);
  return expected.map((own) => Number(Math.max(1e-6, own / total(expected) || 0).toPrecision(4)));
});

/** The longest wait that is worth naming. */
const CENTURY = 1200;

/** The patients screened while the subgroups are enrolled: one number for all, or one for each. */
export type Screened = number | number[];

/** Each subgroup's events expected by a month, at the weakest relevant hazard ratio. */
export function eventsByMonth(plan: Plan, screened: Screened, month: number): number[] {
  if (!Array.isArray(screened)) return eventsBy(plan, screened, month, plan.minEffect);
  const byLimit = new Map([...new Set(screened)].map((limit) => [limit, eventsByMonth(plan, limit, month)]));
  return screened.map((limit, group) => byLimit.get(limit)![group]!);
}

/** When so many events are expected, at the weakest relevant hazard ratio and without an end to follow-up; or never. */
export const monthOfEvents = memo((plan: Plan, screened: Screened, events: number, among?: SubgroupSet): number => {
  const shortfall = (month: number): number =>
    sumOver(among ?? plan.everyone, eventsByMonth(plan, screened, month)) - events;
  const latest = accrualOf(plan).month(Math.max(...[screened].flat())) + CENTURY;
  return shortfall(latest) <= 0 ? Infinity : findRoot(shortfall, 0, latest, 0.01);
});
