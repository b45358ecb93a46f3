import type { EndpointRole } from '../model/types.ts';
import { planFor, type Plan } from '../setting/plan.ts';
import { DAYS_IN_MONTH } from './dates.ts';
import type { Outcome, Patient } from './record.ts';

/** Days within which two moments are the same: a tenth of a millisecond. */
export const SAME_MOMENT = 1e-9;

/** Whether a date, which may stand for its whole day, is within data that end at `end`. */
const isWithin = (date: number, end: number): boolean => date < end - SAME_MOMENT;

/** Days by which a time may differ from its dates: for rounding in another unit, or for not counting its first day. */
const SLACK = 3;

export const fitsItsDate = ({ value, date }: Outcome, entry: number): boolean =>
  Math.abs(date! - entry - value!) <= SLACK;

const dueDate = (plan: Plan, entry: number): number => entry + plan.conduct.delayMonths * DAYS_IN_MONTH;

function cutOutcome(plan: Plan, outcome: Outcome, entry: number, end: number): Outcome {
  const { value, date } = outcome;
  if (!plan.survival)
    return isWithin(date ?? dueDate(plan, entry), end) ? outcome : { ...outcome, value: null, date: null };
  if (value === null) return outcome;
  const followed = end - entry;
  // The date says on which side of the cut-off an event lies, however its time was counted.
  const within = date !== null && fitsItsDate(outcome, entry) ? isWithin(date, end) : value <= followed + SAME_MOMENT;
  return within ? outcome : { value: Math.min(value, followed), event: false, date: null };
}

/** The data as they stood at `end`: without those who entered later, censored there, and without later outcomes. */
export function cutAt(plan: Plan, patients: Patient[], end: number): Patient[] {
  return patients
    .filter(({ entry }) => isWithin(entry!, end))
    .map(({ main, early, ...patient }) => ({
      ...patient,
      main: cutOutcome(plan, main, patient.entry!, end),
      ...(early && { early: cutOutcome(plan.early!, early, patient.entry!, end) }),
    }));
}

/** Where data without a cut-off end; null if they have no dates. */
export function latestDate({ survival }: Plan, patients: Patient[]): number | null {
  if (patients[0]!.entry === null) return null;
  const ends = ({ entry, main }: Patient) => Math.max(entry!, survival ? entry! + (main.value ?? 0) : (main.date ?? 0));
  return patients.reduce((latest, patient) => Math.max(latest, ends(patient)), 0);
}

/**
 * Whether nothing more will be learnt of a patient. An outcome that is blank and has no date is missing once the planned
 * delay has passed. A simulated trial dates those that are missing, and censors nobody before the cut-off unless lost.
 */
export function dueTest(study: Plan, role: EndpointRole, end: number | null, simulated: boolean) {
  const plan = planFor(study, role);
  return (patient: Patient): boolean => {
    const { value, event, date } = patient[role]!;
    if (plan.survival) return event || (simulated && end !== null && patient.entry! + (value ?? Infinity) < end - 1e-6);
    if (value !== null || date !== null) return true;
    if (simulated) return false;
    return end === null ? plan.conduct.delayMonths === 0 : dueDate(plan, patient.entry!) <= end;
  };
}
