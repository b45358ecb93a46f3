import type { EndpointRole } from '../model/types.ts';
import { planFor, type Plan } from '../setting/plan.ts';
import { quoteAll } from '../tables/cells.ts';
import type { Outcome, Patient } from './record.ts';

const MOST_NAMED = 8;
/** Days or units within which two values are the same. */
const CLOSE = 1e-6;

/** A longer follow-up, and an outcome where there was none, are news and not corrections. */
function isCorrected({ survival }: Plan, before: Outcome, now: Outcome): boolean {
  if (before.value === null) return false;
  if (now.value === null) return true;
  if (survival && !before.event) return now.value < before.value + (now.event ? CLOSE : -CLOSE);
  return now.event !== before.event || Math.abs(now.value - before.value) > CLOSE;
}

/** What differs in the patients of the look before, which ended at `through`, as sentences. */
export function changesSince(plan: Plan, earlier: Patient[], through: number | null, patients: Patient[]): string[] {
  const [before, now] = [earlier, patients].map((list) => new Map(list.map((patient) => [patient.id, patient])));
  const differing = (test: (before: Patient, now: Patient) => boolean) =>
    earlier.filter((patient) => now!.has(patient.id) && test(patient, now!.get(patient.id)!));
  const corrected = (role: EndpointRole) =>
    differing((a, b) => a[role] !== undefined && isCorrected(planFor(plan, role), a[role], b[role]!));
  const wasDue = ({ id, entry }: Patient) => !before!.has(id) && (entry ?? Infinity) < (through ?? -Infinity) - CLOSE;
  const kinds: [string, Patient[]][] = [
    ['No longer in the data', earlier.filter(({ id }) => !now!.has(id))],
    ['New, though they entered before that look', patients.filter(wasDue)],
    ['Another arm', differing((a, b) => a.arm !== b.arm)],
    ['Another subgroup', differing((a, b) => a.group !== b.group)],
    [
      'Another date of entry',
      differing((a, b) => a.entry !== null && b.entry !== null && Math.abs(a.entry - b.entry) >= 1),
    ],
    ['Another outcome', corrected('main')],
    ['Another outcome on the early endpoint', corrected('early')],
  ];
  return kinds
    .filter(([, found]) => found.length > 0)
    .map(
      ([kind, found]) =>
        `${kind}: ${found.length} (${quoteAll(
          found.map(({ id }) => id),
          MOST_NAMED,
        )}).`,
    );
}
