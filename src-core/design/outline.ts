import type { SubgroupSet } from '../numerics/sets.ts';
import type { Plan } from '../setting/plan.ts';
import { populationName } from '../setting/populations.ts';
import { inWords } from '../text/format.ts';

/** What a look can decide, each in a few words. A decision that it cannot take is left out. */
export interface Decisions {
  claim?: string | false;
  futility?: string | false;
  /** What changes for a trial that goes on. */
  adaptation?: string | false;
}

export interface OutlinedLook extends Decisions {
  title: string;
  when: string;
  /** The month expected, where `when` does not say it. */
  about?: string;
}

/** A design at a glance: a paragraph, and what a diagram of its stages shows. The protocol is the exact account. */
export interface Outline {
  /** Sentences about "it". */
  summary: (string | false)[];
  /** Who is enrolled at first. */
  enrolment: string;
  looks: OutlinedLook[];
  note?: string;
  /** What the looks' `about` assumes. */
  basis?: string;
}

const MOST_NAMED = 4;

/** "A, B and C", or their number if they are many. */
export const populationsInBrief = (plan: Plan, sets: SubgroupSet[]): string =>
  sets.length > MOST_NAMED ? `${sets.length} populations` : inWords(sets.map((set) => populationName(plan, set)));

export const allSubgroups = ({ groups }: Plan): string =>
  groups > 1 ? `from ${groups === 2 ? 'both' : `all ${groups}`} subgroups` : '';
