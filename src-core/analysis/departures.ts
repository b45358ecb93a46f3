import { lookEveryOf, methodOf } from '../methods/index.ts';
import { has, membersOf, sumOver } from '../numerics/sets.ts';
import { total } from '../numerics/total.ts';
import { inWords } from '../text/format.ts';
import type { Course } from './course.ts';
import { dateText } from './dates.ts';
import { patientsWanted } from './progress.ts';
import type { Patient, StoredLook } from './record.ts';

/** Rarer than this, a run of entries without a subgroup is taken for a closing. */
const NO_CHANCE = 1e-5;
/** Standard errors by which the arms may stray from the allocation. */
const UNBALANCED = 4;
/** The share of the outcomes that may be left outside blocks without a word. */
const LEFT_OVER = 0.1;

/** Data that were enriched at a look which the record does not have. */
function unrecordedClosing({ prepared: { plan, design, layout }, trial: { active } }: Course, patients: Patient[]) {
  // A method that screens, and limits of enrolment, leave open subgroups waiting by design.
  if (methodOf(design).screening || layout.intakes || patients[0]!.entry === null) return false;
  const open = patients.filter(({ group }) => has(active, group));
  const stopped = membersOf(active).flatMap((own) => {
    const last = open.findLastIndex(({ group }) => group === own);
    const chance = (1 - plan.prevalence[own]! / sumOver(active, plan.prevalence)) ** (open.length - 1 - last);
    const since = last < 0 ? '' : ` since ${dateText(open[last]!.entry!)}`;
    return chance < NO_CHANCE ? `${plan.subgroups[own]!.name}${since}` : [];
  });
  return (
    stopped.length > 0 &&
    `Nobody has entered ${inWords(stopped)}, though no look of the record closed that. If a look did, analyse each ` +
      "look in turn, at its own cut-off (--cutoff DATE): taken as one, they give neither the design's decision nor its error control."
  );
}

function imbalance({ prepared: { plan } }: Course, patients: Patient[]) {
  const { allocation } = plan.conduct;
  const [all, treated, share] = [
    patients.length,
    total(patients.map(({ arm }) => arm)),
    allocation[0] / plan.blockSize,
  ];
  return (
    Math.abs(treated - all * share) > UNBALANCED * Math.sqrt(all * share * (1 - share)) &&
    `There are ${treated} treated patients and ${all - treated} controls, and the allocation is ${allocation.join(':')}. Check which arm is control.`
  );
}

/** Where the conduct has left the design, between the course's latest look and these data. */
export function departures(course: Course, patients: Patient[], { evidence }: Pick<StoredLook, 'evidence'>): string[] {
  const { prepared, trial, steps } = course;
  const { plan, design, layout, exact } = prepared;
  const through = steps.at(-1)?.stored.through ?? Infinity;
  const late = patients.filter(({ group, entry }) => exact && !has(trial.active, group) && (entry ?? 0) >= through);
  const blank = patients.filter(({ main }) => main.value === null).length;
  const observed = patients.length - blank;
  const leftOver = evidence && !plan.survival ? observed - plan.blockSize * total(evidence.count) : 0;
  const lookEvery = exact && patients.length < design.maxPatients ? lookEveryOf(design) : null;
  const wanted = patientsWanted(course);
  return [
    patients.length > wanted && `There are ${patients.length} patients, and the design allows ${wanted}.`,
    late.length > 0 &&
      `Patients who entered a closed subgroup after the last cut-off: ${late.length}. No open test counts them.`,
    exact && unrecordedClosing(course, patients),
    exact && imbalance(course, patients),
    plan.survival && blank > 0 && `Patients without a time or a status, who add nothing to the tests: ${blank}.`,
    leftOver > Math.max(LEFT_OVER * observed, plan.groups * plan.blockSize) &&
      `Outcomes that have no partner in the other arm yet, and so are in no test: ${leftOver} of ${observed}.`,
    exact &&
      patients[0]!.entry === null &&
      Boolean(layout.intakes?.some((intake) => intake?.patients !== undefined)) &&
      'Without dates of entry (--entry COLUMN), a limit of enrolment takes the patients in the order of the file.',
    lookEvery !== null &&
      patients.length % lookEvery >= plan.blockSize &&
      `The design looks every ${lookEvery} patients. A boundary that is calibrated to those looks does not hold at others.`,
  ].filter((warning) => warning !== false);
}
