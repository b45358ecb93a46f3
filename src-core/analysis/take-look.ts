import { looksOf } from '../design/staged/design.ts';
import { awaitedSizes, lookSizes } from '../design/staged/information.ts';
import { isTimed } from '../design/staged/timing.ts';
import { futilityBinds } from '../methods/index.ts';
import { InputError } from '../model/input-error.ts';
import { sumOver } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { quoteAll } from '../tables/cells.ts';
import { changesSince } from './changes.ts';
import { Course } from './course.ts';
import { cutAt, latestDate, SAME_MOMENT } from './cut.ts';
import { dateText, endOf, momentText, readMoment } from './dates.ts';
import { departures } from './departures.ts';
import { outcomesToCome } from './progress.ts';
import type { TrialData } from './read-patients.ts';
import type { Patient, Source, StoredLook, TrialRecord } from './record.ts';
import { statisticsOf } from './statistics.ts';

export interface LookRequest {
  cutoff?: string;
  /** Makes this look the last, whatever its number. */
  final?: boolean;
  /** The planned look that this is, from 1, where some before it are left out. */
  look?: number;
  /** The start of accrual, at the first look; if left out, the first patient's entry. */
  start?: string;
}

type Measured = Pick<StoredLook, 'views' | 'evidence'>;

/** A look is off its plan if its outcomes differ from those planned by more than this share. */
const OFF_PLAN = 0.2;

const outcomesOf = ({ views }: Measured): number => total(views[0]!.outcomes);

function refuseOutOfOrder(
  { looks, patients: earlier }: TrialRecord,
  now: Measured,
  through: number | null,
  patients: Patient[],
) {
  const before = looks.at(-1);
  if (!before) return;
  const start = `This look is out of order: look ${looks.length} of the record`;
  if (through !== null && before.through !== null) {
    const end = before.cutoff ?? dateText(before.through - SAME_MOMENT);
    if (through <= before.through + SAME_MOMENT)
      throw new InputError(`${start} has the data up to ${end}. The next needs a later cut-off.`);
  } else if (outcomesOf(now) <= outcomesOf(before)) {
    throw new InputError(`${start} has ${outcomesOf(before)} outcomes, and these data have ${outcomesOf(now)}.`);
  }
  const arms = new Map(patients.map(({ id, arm }) => [id, arm]));
  if (earlier.filter(({ id, arm }) => arms.get(id) === 1 - arm).length > earlier.length / 2)
    throw new InputError(
      `Most patients of look ${looks.length} are now in the other arm. Check which is control (--control VALUE).`,
    );
  const gone = earlier.filter(({ id }) => !arms.has(id)).map(({ id }) => id);
  if (gone.length > earlier.length / 2) {
    throw new InputError(
      `Most patients of look ${looks.length} are not in these data (${quoteAll(gone, 3)}). A look needs all patients so far, under the same identifiers.`,
    );
  }
}

/** Which planned look this is. Data that have all the information planned make it the last. */
function placeOf(course: Course, now: Measured, patients: number, { final, look }: LookRequest) {
  const { prepared, trial, steps } = course;
  const { plan, design, staged, procedure } = prepared;
  const warnings: string[] = [];
  if (!staged) {
    if (look !== undefined)
      throw new InputError('This design has no planned looks, so a look cannot be given a number.');
    const complete =
      !plan.survival &&
      patients + plan.blockSize > design.maxPatients &&
      sumOver(trial.active, now.evidence!.waiting) === 0;
    return { number: steps.length, last: Boolean(final) || complete, cutShort: false, warnings };
  }
  const lastLook = looksOf(staged).length - 1;
  const next = (steps.at(-1)?.stored.number ?? -1) + 1;
  if (look !== undefined && (look <= next || look > lastLook + 1 || (final && look <= lastLook))) {
    const allowed = final || next === lastLook ? `${lastLook + 1}, the last` : `from ${next + 1} to ${lastLook + 1}`;
    throw new InputError(`The planned look is ${look}; it must be ${allowed}.`);
  }
  const counted = plan.survival ? 'events' : 'outcomes';
  const before = steps.at(-1)?.stored.views;
  const isStale = before?.every(({ outcomes }, at) => total(now.views[at]!.outcomes) <= total(outcomes));
  if (isStale && !final && look === undefined) {
    throw new InputError(
      `These data have no more ${counted} than look ${steps.length} of the record. Check the file. To make the look all the same, name it (--look ${next + 1}).`,
    );
  }
  const [outcomes, sizes] = [outcomesOf(now), lookSizes(plan, staged)];
  const toCome =
    isTimed(staged) || awaitedSizes(plan, staged)[0] === Infinity ? null : outcomesToCome(course, now.views[0]!);
  const full = toCome !== null && toCome <= 0 && look === undefined && sizes[next]! < sizes[lastLook]!;
  const number = final || full ? lastLook : look === undefined ? next : look - 1;
  // After a reassessment, only the last look has a size of its own.
  const planned = !trial.size ? sizes[number]! : number === lastLook ? (trial.size.events ?? trial.size.patients) : NaN;
  const reached = (trial.size ? planned : sizes[lastLook]!) - (toCome ?? NaN);
  if (full && !final)
    warnings.push(`The data have all of the ${planned} ${counted} planned, so this look is the last.`);
  else if (Math.abs(reached / planned - 1) > OFF_PLAN) {
    const off = `Look ${number + 1} was planned at ${planned} ${counted}, and has ${reached}.`;
    warnings.push(procedure.offPlan ? `${off} ${procedure.offPlan}` : off);
  }
  if (number > next)
    warnings.push(
      'A planned look was left out. The error control holds only if that did not follow from the effects seen.',
    );
  return { number, last: number === lastLook, cutShort: number === lastLook && outcomes < sizes[lastLook]!, warnings };
}

function startOf(course: Course, record: TrialRecord, patients: Patient[], given?: string): number | null {
  const first = patients[0]!.entry;
  const start = given === undefined ? (record.start ?? first) : readMoment(given, () => 'The start of accrual').day;
  if (record.start !== null && start !== record.start)
    throw new InputError(`The start of accrual is ${given}; the record has ${dateText(record.start)}.`);
  if (given !== undefined && first !== null && first < start!)
    throw new InputError(
      `The start of accrual is ${given}; it must be no later than the first entry, ${dateText(first)}.`,
    );
  if (first === null && course.prepared.layout.intakes?.some((intake) => intake?.month !== undefined))
    throw new InputError(
      'Enrolment has a limit in months, so the patients need their dates of entry (--entry COLUMN).',
    );
  return start;
}

/** The record with one more look. It is refused if it cannot follow those before, and `earlier` is never changed. */
export function takeLook(
  earlier: TrialRecord,
  data: TrialData,
  file: Omit<Source, 'description'>,
  request: LookRequest,
): TrialRecord {
  const course = Course.after(earlier);
  const { prepared } = course;
  const { plan } = prepared;
  if (course.steps.at(-1)?.ended)
    throw new InputError(`This look is out of order: the trial ended at look ${earlier.looks.length} of the record.`);
  const cutoff = request.cutoff === undefined ? null : readMoment(request.cutoff, () => 'The cut-off');
  const first = data.patients[0]!.entry;
  if (cutoff && first === null) throw new InputError("A cut-off needs the patients' dates of entry (--entry COLUMN).");
  const patients = cutoff ? cutAt(plan, data.patients, endOf(cutoff)) : data.patients;
  // A simulated look can come before any event is reported.
  if (patients.length === 0 && prepared.exact)
    throw new InputError(
      `The cut-off is ${request.cutoff}; it must not be before the first entry, ${dateText(first!)}.`,
    );
  const through = cutoff ? endOf(cutoff) : latestDate(plan, patients);
  const record = { ...earlier, start: startOf(course, earlier, data.patients, request.start) };
  const measured = statisticsOf(prepared, record, patients, through);
  refuseOutOfOrder(record, measured, through, patients);

  const { warnings, ...place } = placeOf(course, measured, patients.length, request);
  const look: StoredLook = {
    ...place,
    cutoff: cutoff && momentText(cutoff),
    through,
    source: { ...file, description: data.description },
    ...measured,
    changes: changesSince(
      plan,
      record.patients,
      prepared.exact ? (record.looks.at(-1)?.through ?? null) : null,
      patients,
    ),
    warnings: [...data.warnings, ...warnings, ...departures(course, patients, measured)],
    decision: 'continue',
  };
  look.decision = course.take(look).decision;
  return { ...record, looks: [...record.looks, look], patients };
}

/** Whether the record ends with a stop for futility on which the design's boundaries count. */
export function endsWithBindingStop(record: TrialRecord): boolean {
  const latest = record.looks.at(-1)!;
  if (latest.decision !== 'futility' || !futilityBinds(record.study.designs[0]!)) return false;
  const { voids, ended } = Course.after(record, record.looks.with(-1, { ...latest, overruled: '' })).steps.at(-1)!;
  return voids || ended;
}

/** The record with the committee going on past the stop, or the closing, that its latest look called for. */
export function overrule(record: TrialRecord, reason: string): TrialRecord {
  const latest = record.looks.at(-1)!;
  if (reason.trim() === '') throw new InputError("To overrule the design, give the committee's reason.");
  if (latest.overruled !== undefined) throw new InputError(`Look ${record.looks.length} has been overruled already.`);
  const look = { ...latest, overruled: reason.trim() };
  const looks = [...record.looks.slice(0, -1), look];
  const [ruled, overruled] = [Course.after(record), Course.after(record, looks)];
  const [before, after] = [ruled.steps.at(-1)!, overruled.steps.at(-1)!];
  if (after.ended && after.decision === 'futility' && !latest.last) {
    const why = endsWithBindingStop(record)
      ? 'selects nobody, and that binds. To go on would void the error control, and the design has no test for it'
      : 'leaves no hypothesis that could still be rejected, so there is nothing to go on for';
    throw new InputError(`Look ${record.looks.length} ${why}.`);
  }
  if (
    after.ended ||
    (ruled.trial.active === overruled.trial.active && before.grounds.join() === after.grounds.join())
  ) {
    throw new InputError(
      `Look ${record.looks.length} has no stop for futility and no closing past which the trial could go on. ` +
        'A claim, a selection and the last look cannot be overruled: to depart from them voids the error control.',
    );
  }
  look.decision = after.decision;
  return { ...record, looks };
}
