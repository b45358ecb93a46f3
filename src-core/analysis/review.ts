import { sizeInWords } from '../design/rules/wording.ts';
import { estimateScale } from '../endpoints/scale.ts';
import { InputError } from '../model/input-error.ts';
import type { EndpointRole } from '../model/types.ts';
import { has, membersOf, without } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { hypothesisName } from '../setting/hypothesis.ts';
import { planFor, planOf } from '../setting/plan.ts';
import { namesIn, populationLabel, populationsOf } from '../setting/populations.ts';
import { counted } from '../text/counted.ts';
import { inWords } from '../text/format.ts';
import { endpointOf, intakeOf } from '../trial/layout.ts';
import { Course } from './course.ts';
import { DAYS_IN_MONTH } from './dates.ts';
import { stagewiseInference } from './forecast.ts';
import { kaplanMeier } from './log-rank.ts';
import { outcomesToCome, patientsWanted } from './progress.ts';
import type { ArmCount, Decision, Source, TrialRecord } from './record.ts';
import { timesOf } from './statistics.ts';
import { endsWithBindingStop } from './take-look.ts';
import {
  earlierTests,
  hypothesisFigures,
  intersectionFigures,
  limitsShown,
  type HypothesisFigures,
  type IntersectionFigures,
} from './tests.ts';

export interface SubgroupFigures {
  subgroup: string;
  endpoint: EndpointRole;
  /** Set for the patients who entered before this population's limit of enrolment. */
  within?: string;
  control: ArmCount;
  treated: ArmCount;
  /** The subgroup's part of the numerator of z, and of the variance below it. */
  score: number;
  variance: number;
}

/** One look of a running trial, with every figure on the way to its decision. */
export interface LookFigures {
  look: number;
  /** From 1; null for a design without planned looks. */
  plannedLook: number | null;
  cutoff: string | null;
  patients: number;
  /** Or the outcomes due, where the endpoint is no time to an event. */
  events: number;
  decision: Decision;
  ended: boolean;
  /** What to do, for the sponsor too. Its only figure is a reassessed size. */
  recommendation: string;
  grounds: string[];
  /** The committee's reason, and whether going on voids the error control. */
  overruled: { reason: string; voidsControl: boolean } | null;
  /** Whether the trial has gone on past a stop that binds, at this look or before. */
  controlIsVoid: boolean;
  /** While a design with planned looks goes on: the patients to enrol, and the open subgroups' events or outcomes, if its last look waits for those. */
  toCome: { patients: number; events: number | null } | null;
  hypotheses: HypothesisFigures[];
  intersections: IntersectionFigures[];
  subgroups: SubgroupFigures[];
  /** The subgroups that stay open; and for AdaGGI and AdaGCPI, whom to enrol up to the next look, in order. */
  open: string[];
  enrolNext: { subgroup: string; patients: number }[];
  posterior?: { name: string; chance: number }[];
  /** For a trial of all comers that has claimed or made its last look. */
  final?: { p: number; estimate: number; interval: [number, number] | null };
  source: Source;
  changes: string[];
  warnings: string[];
}

/** `known` is the number of claims on each endpoint before the look. */
function adviceOf({ prepared: { plan }, trial, steps, isVoid }: Course, known: [main: number, early: number]): string {
  const { decision, ended, open, narrowed } = steps.at(-1)!;
  const claims = (['main', 'early'] as const).flatMap((endpoint, at) => {
    const log = at === 0 ? trial.claims : trial.earlyClaims;
    return Array.from(
      log.set.subarray(known[at], log.length),
      (set) => `in ${hypothesisName(plan, { set, endpoint })}`,
    );
  });
  const claim = claims.length > 0 ? `A benefit is shown ${inWords(claims)}. ` : '';
  const further = trial.hasClaim ? 'further ' : '';
  if (decision === 'futility') return `Stop the trial for futility. No ${further}benefit is shown.`;
  if (decision === 'end') return `The trial is complete. No ${further}benefit is shown.`;
  if (ended) return `${claim}End the trial.`;
  const closed = namesIn(plan, without(open, trial.active));
  if (closed.length > 0)
    return `${claim}Close ${inWords(closed)}, and continue with ${inWords(namesIn(plan, trial.active))}.`;
  const intakes = populationsOf(plan).filter((_, at) => has(trial.closedIntakes, at));
  if (narrowed)
    return `${claim}Continue the trial, but enrol no more for the sake of ${inWords(intakes.map(({ name }) => name))}.`;
  return `${claim}Continue the trial${isVoid || trial.size ? '' : ' as planned'}.`;
}

function stillToCome(course: Course): LookFigures['toCome'] {
  const { stored, ended } = course.steps.at(-1)!;
  if (ended || !course.prepared.staged) return null;
  const events = outcomesToCome(course, stored.views[0]!);
  return {
    patients: Math.max(0, patientsWanted(course) - course.trial.cohort.total),
    events: events && Math.max(0, events),
  };
}

/** The sponsor must enrol to a new size, and must know if no claim can rest on the trial. It learns no reason. */
function recommendationOf(course: Course, known: [number, number], toCome: LookFigures['toCome']): string {
  const { size } = course.trial;
  const events = size?.events && toCome?.events ? `${counted(toCome.events, 'event')}, and up to ` : '';
  const more = toCome && events + counted(toCome.patients, 'patient');
  return [
    adviceOf(course, known),
    size && more && `The size is now ${sizeInWords(size)}. Still to come: ${more}.`,
    course.isVoid && 'The trial has departed from its design in a way that voids its error control, for any claim.',
  ]
    .filter(Boolean)
    .join(' ');
}

function figuresAt(course: Course, known: [number, number]): LookFigures {
  const { plan, procedure, staged } = course.prepared;
  const { stored, decision, ended, grounds, voids } = course.steps.at(-1)!;
  const { cutoff, source, changes, warnings, overruled, views } = stored;
  const toCome = stillToCome(course);
  const final = stagewiseInference(course);
  const posterior = procedure
    .posterior?.()
    .map(({ set, chance }) => ({ name: set === 0 ? 'Nobody' : populationLabel(plan, set), chance }));
  return {
    look: course.steps.length,
    plannedLook: staged && stored.number + 1,
    cutoff,
    patients: course.trial.cohort.total,
    events: total(views[0]!.outcomes),
    decision,
    ended,
    recommendation: recommendationOf(course, known, toCome),
    grounds,
    overruled: overruled === undefined ? null : { reason: overruled, voidsControl: voids },
    controlIsVoid: course.isVoid,
    toCome,
    hypotheses: hypothesisFigures(course),
    intersections: intersectionFigures(course),
    subgroups: views.flatMap(({ view, arms, all }) => {
      const population = populationsOf(plan)[intakeOf(view)];
      return membersOf(population?.set ?? plan.everyone).map((group) => ({
        subgroup: plan.subgroups[group]!.name,
        endpoint: endpointOf(view),
        ...(population && { within: population.name }),
        control: arms[group]![0],
        treated: arms[group]![1],
        score: all[group]!.score,
        variance:
          stored.evidence?.observedVariance[group] ??
          course.trial.look.data[view]!.all.testVariance(1 << group, procedure.assumedVariance ?? null),
      }));
    }),
    open: ended ? [] : namesIn(plan, course.trial.active),
    enrolNext: course.enrolNext().map(({ group, patients }) => ({ subgroup: plan.subgroups[group]!.name, patients })),
    ...(posterior && { posterior }),
    ...(final && {
      final: {
        p: final.p,
        estimate: estimateScale(plan.endpoint).effect(final.benefit),
        interval: limitsShown(plan.endpoint, final.limits),
      },
    }),
    source,
    changes,
    warnings: [
      ...warnings,
      ...earlierTests(course),
      ...(course.isVoid
        ? ['The trial has gone on past a futility stop that binds. That voids its error control.']
        : []),
    ],
  };
}

/** Every look of a record, as it was made. */
export function review(record: TrialRecord): LookFigures[] {
  const course = new Course(record);
  return record.looks.map((stored, at) => {
    const known: [number, number] = [course.trial.claims.length, course.trial.earlyClaims.length];
    const { decision } = course.take(stored);
    if (decision !== stored.decision) {
      throw new InputError(
        `The record has "${stored.decision}" at look ${at + 1}, where this version decides "${decision}". Go on with the version that made it.`,
      );
    }
    const figures = figuresAt(course, known);
    if (at === record.looks.length - 1 && endsWithBindingStop(record))
      figures.warnings.push('This stop binds: to go on past it would void the error control.');
    return figures;
  });
}

export interface Curves {
  population: string;
  endpoint: EndpointRole;
  /** Under control, and under treatment: the share without an event, from each month on. */
  arms: [month: number, surviving: number][][];
}

/** Kaplan–Meier curves at the latest look: of everyone, and of each subgroup. */
export function curvesOf({ study, patients }: TrialRecord): Curves[] {
  const plan = planOf(study);
  const sets = new Set([plan.everyone, ...plan.subgroups.map((_, group) => 1 << group)]);
  const roles = (['main', 'early'] as const).filter((role) => patients[0]?.[role] && planFor(plan, role).survival);
  return roles.flatMap((endpoint) =>
    [...sets].map((set) => {
      const times = timesOf(
        patients.filter(({ group }) => has(set, group)),
        endpoint,
      );
      const arms = [0, 1].map((arm) =>
        kaplanMeier(times, arm).map(([days, share]): [number, number] => [days / DAYS_IN_MONTH, share]),
      );
      return { population: populationLabel(plan, set), endpoint, arms };
    }),
  );
}
