import { InstantCohort } from '../../trial/monitored/instant.ts';
import type { MonitoredTrial } from '../../trial/trial.ts';

/**
 * Most looks decide nothing. Where outcomes come at once, a design can coast past those that provably would not, and
 * make the next real look with its one set of rules. A replay makes every look, and tests hold the two to the same trial.
 */
export function coastingCohort({ cohort, recorder }: MonitoredTrial): InstantCohort | null {
  return cohort instanceof InstantCohort && !recorder ? cohort : null;
}
