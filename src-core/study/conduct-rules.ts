import { needsCalendar } from '../design/staged/timing.ts';
import { hasPlannedLooks } from '../methods/index.ts';
import { conductOf } from '../model/conduct.ts';
import { LIMITS } from '../model/limits.ts';
import type { Violation } from '../model/problems.ts';
import { planAsMet } from '../setting/mix.ts';
import { planOf } from '../setting/plan.ts';
import { formatValue } from '../text/format.ts';
import type { AccrualPiece, Conduct, Scenario, Study } from './types.ts';

type Path = Violation['path'];

const SLOWEST = 0.001;

function* periodRules(path: Path, periods: AccrualPiece[]): Generator<Violation> {
  for (const [index, { fromMonth }] of periods.entries()) {
    const before = periods[index - 1]?.fromMonth;
    if (before === undefined ? fromMonth !== 0 : fromMonth <= before) {
      const allowed = before === undefined ? '0 in the first period' : `later than ${before}, the period before`;
      yield { path: [...path, index, 'fromMonth'], found: `is ${fromMonth}`, allowed };
    }
  }
  const { rate } = periods.at(-1)!;
  const last = { path: [...path, periods.length - 1, 'rate'], found: `is ${rate}` };
  if (periods.every((period) => period.rate === 0)) yield { ...last, allowed: 'above 0 in some period' };
  else if (rate > 0 && rate < SLOWEST)
    yield { ...last, allowed: `at least ${SLOWEST} in the last period, or 0 to end accrual` };
}

export function* conductRules(study: Study, path: Path, conduct: Conduct): Generator<Violation> {
  const accrual = conduct.accrualPerMonth;
  const at = [...path, 'accrualPerMonth'];
  if (accrual === null) {
    const need =
      (study.endpoint.type === 'survival' && 'a survival endpoint') ||
      (conduct.delayMonths > 0 && 'a delay to the outcome') ||
      (study.designs.some((design) => hasPlannedLooks(design) && needsCalendar(design)) &&
        'a look that is timed in months');
    if (need) yield { path: at, allowed: `the patients screened a month, since ${need} needs calendar time` };
  } else if (Array.isArray(accrual)) yield* periodRules(at, accrual);
  else if (accrual < SLOWEST) yield { path: at, allowed: `a number of patients a month of at least ${SLOWEST}` };
}

/** With chance in screening, each patient screened is drawn and kept. Asked only of a study that is otherwise valid. */
export function* screeningRules(study: Study): Generator<Violation> {
  const plan = planOf(study);
  const patients = Math.max(...study.designs.map(({ maxPatients }) => maxPatients));
  const tooMany = (scenario: Scenario): number | false => {
    const screened = patients * Math.max(...planAsMet(plan, scenario).spacing);
    return screened > LIMITS.screened && screened;
  };
  for (const [key, otherwise] of [
    ['arrivals', 'even'],
    ['membership', 'scheduled'],
  ] as const) {
    const index = study.scenarios.findIndex((each) => conductOf(study, each)[key] === 'random' && tooMany(each));
    const scenario = study.scenarios[index];
    if (!scenario) continue;
    const [screened, most] = [Number(tooMany(scenario)), LIMITS.screened].map((count) =>
      formatValue('patients', count),
    );
    yield {
      path: [...(scenario.conduct?.[key] ? ['scenarios', index] : []), 'conduct', key],
      allowed: `"${otherwise}": filling the largest trial from the rarest subgroup would screen ${screened} patients, and at most ${most} can be drawn at random`,
    };
  }
}
