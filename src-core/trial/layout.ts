import type { EndpointRole } from '../model/types.ts';
import type { SubgroupSet } from '../numerics/sets.ts';

/** A population that is enrolled up to so many patients of its own, or to a month. With neither, to the maximum. */
export interface Intake {
  set: SubgroupSet;
  patients?: number;
  month?: number;
}

/** The data that a test reads: one endpoint, in all patients or in those whom one intake took. */
export type View = number;

/** `intake` is a place among the study's populations. */
export const viewOf = (endpoint: EndpointRole, intake = -1): View => 2 * (intake + 1) + Number(endpoint === 'early');
export const endpointOf = (view: View): EndpointRole => (view % 2 === 1 ? 'early' : 'main');
export const intakeOf = (view: View): number => (view >> 1) - 1;

/** What a design with planned looks asks of its patients. */
export interface Layout {
  /** The first is the main endpoint in all patients. */
  views: View[];
  /**
   * By the study's populations, with null for one that holds no enrolment open. With intakes, who enters and when is
   * settled at the start, and a closing only takes patients out. Without, the open subgroups fill the places left.
   */
  intakes: (Intake | null)[] | null;
  /** Whether a log-rank z allows for its skew. */
  corrected: boolean;
}

export const ALL_COMERS: Layout = { views: [0], intakes: null, corrected: false };

export const isAllComers = ({ views, intakes }: Layout): boolean => views.length === 1 && intakes === null;

export const readsEarly = ({ views }: Layout): boolean => views.some((view) => endpointOf(view) === 'early');
