import type { SubgroupSet } from '../../numerics/sets.ts';
import { Cohort } from '../cohort.ts';
import type { Cut } from '../cut.ts';
import type { Look } from '../look.ts';

/** The patients of a design with a few planned looks. */
export abstract class StagedCohort extends Cohort {
  /**
   * Enrols the open subgroups as they come, up to the maximum sample size, and follows them until the cut. False if
   * follow-up ends first: the trial then stands at that end.
   */
  abstract reach(cut: Cut, open: SubgroupSet): boolean;

  /** When the cut would be reached, in the cohort's own time: only to be compared with that of another cut. */
  abstract momentOf(cut: Cut, open: SubgroupSet): number;

  /** Compares the arms on all the data so far, and on those since the last call. */
  abstract analyse(look: Look): void;

  /** For a layout with intakes: from now on, nobody enters for the sake of these. */
  close?(intakes: number): void;

  /** For a design that reassesses: from now on, enrolment ends at so many patients, within the maximum. */
  limitTo?(patients: number): void;

  /** What a cut counts in the set so far: events, or patients whose outcome is due. */
  abstract outcomesIn(set: SubgroupSet): number;
}
