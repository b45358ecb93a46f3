import { scoresOf } from '../endpoints/ordinal.ts';
import { direction } from '../endpoints/scale.ts';
import { methodOf } from '../methods/index.ts';
import { dropoutByArm } from '../model/conduct.ts';
import type { EndpointRole } from '../model/types.ts';
import { has } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { planFor, type Plan } from '../setting/plan.ts';
import { Arms } from '../trial/arms.ts';
import { blockVariances } from '../trial/block-variance.ts';
import { endpointOf, intakeOf, type Layout, type View } from '../trial/layout.ts';
import { Strata } from '../trial/strata.ts';
import { dueTest } from './cut.ts';
import { DAYS_IN_MONTH } from './dates.ts';
import type { Prepared } from './locked.ts';
import { logRank, type Timed } from './log-rank.ts';
import type { ArmCount, Comparison, Patient, StoredEvidence, StoredLook, StoredView, TrialRecord } from './record.ts';

/** Days by which an entry may pass a limit in months: a second, for the rounding of the dates. */
const GRACE = 1e-5;

/** Those in a view: everyone, or the patients of a population who entered before its limit. */
export function patientsIn({ intakes }: Layout, view: View, patients: Patient[], start: number | null): Patient[] {
  const intake = intakes?.[intakeOf(view)];
  if (!intake) return patients;
  const until = intake.month === undefined ? Infinity : start! + intake.month * DAYS_IN_MONTH + GRACE;
  return patients
    .filter(({ group, entry }) => has(intake.set, group) && (entry ?? 0) <= until)
    .slice(0, intake.patients);
}

export const timesOf = (patients: Patient[], role: EndpointRole): Timed[] =>
  patients.flatMap(({ arm, [role]: own }) =>
    own!.value === null ? [] : [{ time: own!.value, event: own!.event, arm }],
  );

/** An outcome as the engine takes it: larger is better, and a measurement is about its planned mean, to keep its precision. */
function gainOf({ endpoint, subgroups }: Plan, group: number, value: number): number {
  if (endpoint.type === 'ordinal') return scoresOf(endpoint)[value]!;
  if (endpoint.type === 'binary') return direction(endpoint) > 0 ? value : 1 - value;
  return direction(endpoint) * (value - subgroups[group]!.control);
}

const bySubgroup = (plan: Plan, patients: Patient[]): Patient[][] =>
  plan.subgroups.map((_, own) => patients.filter(({ group }) => group === own));

function ofScore(score: number, information: number, skew: number): Comparison {
  return { score, weight: information, nullVariance: information, variance: information, freedom: null, skew };
}

function compareOutcomes(plan: Plan, role: EndpointRole, patients: Patient[]): Comparison[] {
  const arms = new Arms(plan.groups, plan.endpoint);
  for (const { group, arm, [role]: own } of patients) arms.addOne(group, arm, gainOf(plan, group, own!.value!));
  const strata = new Strata(plan.groups);
  arms.analyse(strata, new Strata(plan.groups));
  return plan.subgroups.map((_, group) => ({
    score: strata.score[group]!,
    weight: strata.weight[group]!,
    nullVariance: strata.nullVariance[group]!,
    variance: strata.variance[group]!,
    freedom: strata.freedom[group] === Infinity ? null : strata.freedom[group]!,
    skew: 0,
  }));
}

function countArm({ survival, endpoint }: Plan, role: EndpointRole, patients: Patient[], arm: number): ArmCount {
  const outcomes = patients.filter((patient) => patient.arm === arm).map((patient) => patient[role]!);
  const observed = outcomes.filter(({ value }) => value !== null);
  const scores = scoresOf(endpoint);
  const sum = total(observed.map(({ value, event }) => (survival ? Number(event) : (scores[value!] ?? value!))));
  return { patients: outcomes.length, observed: observed.length, sum };
}

export const enrolledIn = ({ arms }: StoredView): number[] =>
  arms.map(([control, treated]) => control.patients + treated.patients);

/**
 * By subgroup: the outcomes that a rule reads. Where α is spent at the information observed, a missing outcome adds
 * none, so those observed count, each for as many due as the planned dropout takes.
 */
export function outcomesRead({ plan: study, design, exact }: Prepared, { view, outcomes, arms }: StoredView): number[] {
  const { survival, conduct, blockSize } = planFor(study, endpointOf(view));
  if (!exact || survival || !methodOf(design).asObserved) return outcomes;
  const [controlsLost = 0, treatedLost = 0] = dropoutByArm(conduct);
  const kept = 1 - (conduct.allocation[0] * treatedLost + conduct.allocation[1] * controlsLost) / blockSize;
  return arms.map(([control, treated]) => (control.observed + treated.observed) / kept);
}

/** Outcomes form blocks within their subgroup, in order of entry. Those left over wait for partners. */
function blocksOf(plan: Plan, patients: Patient[]) {
  const [treated, control] = plan.conduct.allocation;
  const [controls, treateds] = [0, 1].map((arm) =>
    patients.flatMap((one) =>
      one.arm === arm && one.main.value !== null ? gainOf(plan, one.group, one.main.value) : [],
    ),
  );
  const count = Math.floor(Math.min(treateds!.length / treated, controls!.length / control));
  let [sum, squares, observedVariance] = [0, 0, 0];
  for (let block = 0; block < count; block++) {
    const treatedSum = total(treateds!.slice(block * treated, (block + 1) * treated));
    const controlSum = total(controls!.slice(block * control, (block + 1) * control));
    const difference = treatedSum / treated - controlSum / control;
    sum += difference;
    squares += difference ** 2;
    observedVariance +=
      plan.endpoint.type === 'binary' ? blockVariances(treated, control)[treatedSum + controlSum]! : difference ** 2;
  }
  const variance = count > 1 ? Math.max(0, count * squares - sum * sum) / (count - 1) : 0;
  const comparison = { ...ofScore(sum, variance, 0), weight: count, freedom: Math.max(1, count - 1) };
  return { sum, size: count, count, observedVariance, comparison };
}

/**
 * A look's statistics. A stage of times to an event is the growth of the score since the look before, as that was
 * recorded. Any other stage is the patients whose outcome has joined no stage yet.
 */
export function statisticsOf(
  { plan: study, layout, procedure, exact }: Prepared,
  { looks, start }: TrialRecord,
  everyone: Patient[],
  end: number | null,
): Pick<StoredLook, 'views' | 'joined' | 'evidence'> {
  const joined: StoredLook['joined'] = {};
  const views = layout.views.map((view, at): StoredView => {
    const role = endpointOf(view);
    const plan = planFor(study, role);
    const patients = patientsIn(layout, view, everyone, start);
    const groups = bySubgroup(plan, patients);
    const arms = groups.map((own): StoredView['arms'][number] => [
      countArm(plan, role, own, 0),
      countArm(plan, role, own, 1),
    ]);
    if (plan.survival) {
      const all = groups
        .map((own) => logRank(timesOf(own, role)))
        .map((each) => ofScore(each.score, each.information, each.skew));
      const stage = all.map(({ score, weight, skew }, group) => {
        const before = looks.at(-1)?.views[at]!.all[group] ?? ofScore(0, 0, 0);
        return ofScore(score - before.score, weight - before.weight, skew - before.skew);
      });
      return { view, all, stage, outcomes: arms.map(([control, treated]) => control.sum + treated.sum), arms };
    }
    const used = new Set(looks.flatMap((look) => look.joined[view] ?? []));
    const observed = patients.filter((patient) => patient[role]!.value !== null);
    const fresh = observed.filter(({ id }) => !used.has(id));
    const isDue = dueTest(study, role, end, !exact);
    joined[view] = fresh.map(({ id }) => id);
    const [all, stage] = [compareOutcomes(plan, role, observed), compareOutcomes(plan, role, fresh)];
    return { view, all, stage, outcomes: groups.map((own) => own.filter(isDue).length), arms };
  });
  if (!procedure.monitored) return { views, joined };

  const [main] = views as [StoredView];
  const groups = bySubgroup(study, everyone);
  const running = main.all.map((comparison, group) => {
    const { score: sum, weight: size } = comparison;
    if (!study.survival) return blocksOf(study, groups[group]!);
    return { sum, size, count: main.outcomes[group]!, observedVariance: size, comparison };
  });
  const each = (key: Exclude<keyof StoredEvidence, 'waiting'>) => running.map((own) => own[key]);
  const isDue = dueTest(study, 'main', end, !exact);
  const waiting = groups.map((own) => own.length - own.filter(isDue).length);
  return {
    views: [{ ...main, all: running.map(({ comparison }) => comparison) }],
    joined,
    evidence: {
      sum: each('sum'),
      size: each('size'),
      count: each('count'),
      observedVariance: each('observedVariance'),
      waiting,
    },
  };
}
