import type { EndpointRole } from '../../model/types.ts';
import type { SubgroupSet } from '../../numerics/sets.ts';
import type { Plan } from '../../setting/plan.ts';
import { populationsOf, type Population } from '../../setting/populations.ts';
import { formatNumber } from '../../text/format.ts';
import { viewOf, type Intake, type View } from '../../trial/layout.ts';
import { whole } from '../protocol.ts';

/** Where a population's enrolment ends: at so many patients of its own, in a month, or at the first of the two. */
export interface EnrolmentLimit {
  population: string;
  patients?: number;
  month?: number;
}

type Limits = EnrolmentLimit[] | null | undefined;

/** What a test of these subgroups reads: if they are a population with a limit, only the patients who came before it. */
export function viewFor(plan: Plan, limits: Limits, endpoint: EndpointRole, set: SubgroupSet): View {
  const limited = ({ name, set: own }: Population): boolean =>
    own === set && Boolean(limits?.some(({ population }) => population === name));
  return viewOf(endpoint, populationsOf(plan).findIndex(limited));
}

/** For a trial `ratio` times as large. Months stay. */
export const scaledEnrolment = (limits: EnrolmentLimit[], ratio: number): EnrolmentLimit[] =>
  limits.map((limit) =>
    limit.patients ? { ...limit, patients: Math.max(1, Math.round(limit.patients * ratio)) } : limit,
  );

/** The full population and each that has a hypothesis hold enrolment open. */
export function intakesOf(plan: Plan, design: { enrolment?: Limits; hypotheses?: { population: string }[] | null }) {
  return populationsOf(plan).map(({ name, set }): Intake | null => {
    const own = ({ population }: { population: string }): boolean => population === name;
    const { patients, month } = design.enrolment?.find(own) ?? {};
    return set === plan.everyone || (design.hypotheses?.some(own) ?? true) ? { set, patients, month } : null;
  });
}

export function limitInWords({ patients, month }: EnrolmentLimit): string {
  const ends = [patients && `${whole(patients)} patients`, month && `month ${formatNumber(month)}`].filter(Boolean);
  return ends.length > 1 ? `${ends.join(' or ')}, whichever comes first` : String(ends[0]);
}
