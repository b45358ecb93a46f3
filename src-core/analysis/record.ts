import type { Study } from '../study/types.ts';
import type { View } from '../trial/layout.ts';

/** What a file says of one patient on one endpoint. */
export interface Outcome {
  /** Days to the event or to censoring, 1 or 0, a measurement, or the place of a category. Null if there is none yet, or it is missing. */
  value: number | null;
  /** For a time: whether it ends with the event. */
  event: boolean;
  /** In days since 1970, as all dates here. */
  date: number | null;
}

export interface Patient {
  id: string;
  group: number;
  /** 1 for treated. */
  arm: number;
  entry: number | null;
  main: Outcome;
  early?: Outcome;
}

/** One arm of one subgroup. `sum` is of the events, or of the measurements, ranks or utilities. */
export interface ArmCount {
  patients: number;
  observed: number;
  sum: number;
}

/** One subgroup of a `Strata`. Infinite degrees of freedom are null. */
export interface Comparison {
  score: number;
  weight: number;
  nullVariance: number;
  variance: number;
  freedom: number | null;
  skew: number;
}

/** A look's `Data`, by subgroup, and the counts behind it: under control, and under treatment. */
export interface StoredView {
  view: View;
  all: Comparison[];
  stage: Comparison[];
  outcomes: number[];
  arms: [ArmCount, ArmCount][];
}

/** The running evidence of a design that is monitored all along, by subgroup. */
export type StoredEvidence = Record<'sum' | 'size' | 'count' | 'observedVariance' | 'waiting', number[]>;

export type Decision = 'continue' | 'enrich' | 'claim' | 'futility' | 'end';

/** Where a look's patients came from. */
export interface Source {
  file: string;
  sha256: string;
  description: string;
}

/** All that the step read at a look. It is never worked out again. */
export interface StoredLook {
  /** The planned look whose rules apply, from 0. */
  number: number;
  last: boolean;
  cutShort: boolean;
  cutoff: string | null;
  /** The end of the data: the cut-off, or else their latest date. */
  through: number | null;
  source: Source;
  views: StoredView[];
  evidence?: StoredEvidence;
  /** By view: the patients whose outcome joined this stage. */
  joined: Record<View, string[]>;
  /** The committee's reason for going on past a stop or a closing. */
  overruled?: string;
  /** How the data differ from those of the look before, new patients and longer follow-up aside. */
  changes: string[];
  warnings: string[];
  decision: Decision;
}

export interface TrialRecord {
  /** With the locked design as its only one. */
  study: Study;
  /** For a rehearsal: the replicate. Its boundaries and its draws between ties are then the simulator's. */
  replicate: number | null;
  /** The start of accrual, from which a limit of enrolment in months counts. */
  start: number | null;
  looks: StoredLook[];
  /** As the latest look saw them. */
  patients: Patient[];
}

/** All of a study on which a decision rests. Its name and its scenarios may change while a trial runs. */
export function lockedPart({ designs, endpoint, earlyEndpoint, subgroups, ...study }: Study) {
  const { populations, ordered, alpha, beta, minEffect, conduct } = study;
  return {
    design: designs[0],
    endpoint,
    earlyEndpoint,
    subgroups,
    populations,
    ordered,
    alpha,
    beta,
    minEffect,
    conduct,
  };
}
